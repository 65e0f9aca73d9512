import { seal } from "../../core/digest.js";
import { formatCount } from "../../core/format.js";
import { ascending, quantileOfSorted } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import { sizeOf } from "../pattern.js";
import type { CountProbability, Population } from "../population.js";
import type { Sample } from "../sample/sample.js";
import { groupsOfRows, rowsOf } from "../shared/draws.js";
import type { Group } from "../types.js";
import { type Diagnostics, evenlySpaced, WATCHED, WATCHED_NAMES } from "./diagnostics.js";
import { membershipsOf } from "./members.js";
import type { Run } from "./plan.js";
import type { Prior } from "./prior.js";
import { fromRecord, roundGroups } from "./records.js";

// As many as the paper's intervals rest on.
const SAVED_DRAWS = 1000;
// A draw with shared components holds thousands of weights. These numbers keep a file under about 10 MB.
const SHARED_DRAWS = 400;
const WRITTEN_OUT = 10;
const SAVED_DIGITS = 5;
/** The chains count as converged under this R-hat, and with this many effective draws. */
export const CONVERGED = { rHat: 1.05, effectiveSize: 100 };
// A limit that holds more of the posterior than this has cut it short.
const AT_LIMIT = 0.1;

function distribution(counts: readonly number[]): CountProbability[] {
  return Array.from(new Set(ascending(counts)), (count) => ({
    count,
    probability: counts.filter((other) => other === count).length / counts.length,
  }));
}

function convergenceWarnings({ rHat, effectiveSize, sweeps }: Diagnostics): Warning[] {
  const faults = WATCHED.filter(
    (name) => !(rHat[name] < CONVERGED.rHat && effectiveSize[name] >= CONVERGED.effectiveSize),
  ).map(
    (name) =>
      `the ${WATCHED_NAMES[name]} has R-hat ${rHat[name].toFixed(2)} and ${Math.floor(effectiveSize[name])} effective draws`,
  );
  if (faults.length === 0) return [];
  const message = `The chains had not converged after ${formatCount(sweeps)} sweeps each: ${faults.join("; ")}. R-hat should be under ${CONVERGED.rHat}, with at least ${CONVERGED.effectiveSize} draws. Intervals may be wrong; allow more sweeps.`;
  return [{ code: "not-converged", message }];
}

function limitWarnings(draws: readonly Group[][], occupiedCounts: readonly number[], prior: Prior): Warning[] {
  const { minGroups, maxGroups, minComponents, maxComponents } = prior;
  const warnings: Warning[] = [];
  if (
    minGroups < maxGroups &&
    occupiedCounts.filter((count) => count === maxGroups).length > AT_LIMIT * occupiedCounts.length
  ) {
    const message = `The prints often fill all ${maxGroups} groups that the prior allows. Raise the limit on groups.`;
    warnings.push({ code: "group-limit", message });
  }
  // A group of a print or two says little about K, which then reaches the limit by the prior alone.
  const isFull = ({ weight, components }: Group): boolean => weight > AT_LIMIT && components.length === maxComponents;
  if (minComponents < maxComponents && draws.filter((groups) => groups.some(isFull)).length > draws.length / 2) {
    const message = `A large group mostly uses all ${maxComponents} components that the prior allows. Raise the limit on components.`;
    warnings.push({ code: "component-limit", message });
  }
  return warnings;
}

/** The draws as they are saved. */
function savedDraws({ draws, components, prior, directions }: Run): Pick<Population, "draws" | "shared"> {
  const rounded = (groups: Group[]): Group[] => roundGroups(groups, prior, SAVED_DIGITS);
  if (!components)
    return {
      draws: evenlySpaced(draws, SAVED_DRAWS).map(({ record }) => rounded(fromRecord(record, prior, directions))),
    };
  const shared = {
    components: rounded([{ weight: 1, components }])[0].components,
    draws: evenlySpaced(draws, SHARED_DRAWS).map(({ record }) => rowsOf(record)),
  };
  const written = evenlySpaced(shared.draws, WRITTEN_OUT).map((rows) => rounded(groupsOfRows(rows, shared.components)));
  return { draws: written, shared };
}

/** The result of a run. */
export function summarise({ patterns, members, frame, warnings }: Sample, run: Run): Population {
  const { prior, directions } = run;
  const saved = savedDraws(run);
  const occupiedCounts = run.draws.map(({ labels }) => new Set(labels).size);
  const memberships = membershipsOf(run.draws.map(({ labels }) => labels));
  const sizes = ascending(patterns.map(sizeOf));
  const [least, median, most] = [0, 0.5, 1].map((share) => quantileOfSorted(sizes, share));
  const unconverged = convergenceWarnings(run.diagnostics);
  return seal({
    format: "ridgestat-population",
    version: 1,
    dimension: prior.centre.length,
    directions,
    frame,
    sample: { prints: patterns.length, points: { least, median, most } },
    prior,
    groups: distribution(run.draws.map(({ groups }) => groups)),
    occupiedGroups: distribution(occupiedCounts),
    members: members.map((member, i) => ({ ...member, ...memberships[i] })),
    converged: unconverged.length === 0,
    diagnostics: run.diagnostics,
    covariances: run.covariances,
    ...saved,
    warnings: [...unconverged, ...warnings, ...limitWarnings(saved.draws, occupiedCounts, prior)],
  });
}
