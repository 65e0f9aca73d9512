import { levelOf } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Warning } from "../../core/types.js";
import { coarsen } from "../input/cells.js";
import { eachGroup, type Group, groupsOf } from "../input/groups.js";
import { picked } from "../input/rows.js";
import { asSimilarities, type CheckedScores, checkedScores, type ScoreColumns } from "../input/scores.js";
import { tallyOf } from "../input/tally.js";
import { type Fingers, fingersBySet } from "../resampling/fingers.js";
import { optionsFor, replicatesOf, runPlan } from "../resampling/plan.js";
import { drawCost, sampleOf } from "../resampling/sample.js";
import { type AucTests, covarianceOf, testAreas } from "./areas.js";
import { compareSystems, createComparisonReplicator } from "./compare.js";
import { REPLICATE_RESOLUTION, type RocOptions, type RocResult, roc } from "./roc.js";

/** The options of `rocByGroup`. */
export interface RocByGroupOptions extends RocOptions {
  /** The groups hold the same pairs in the same order, as where each is one system. Shared fingers need no such option. */
  paired?: boolean;
}

/** A ROC curve for each group of rows, with tests of their AUCs. */
export interface GroupedRoc extends AucTests {
  by: string;
  groups: (RocResult & { name: string })[];
  /** Whether the tests allow for pairs, fingers or subjects that the groups share. */
  paired: boolean;
  warnings: Warning[];
}

function testPaired(groups: readonly Group[], options: RocOptions): AucTests {
  const [{ table, label, rows }] = groups;
  const isAlike = ({ table: { genuine, repeats, weights }, rows: own }: Group): boolean =>
    own.length === rows.length &&
    own.every(
      (_, i) =>
        genuine[i] === table.genuine[i] && repeats?.[i] === table.repeats?.[i] && weights?.[i] === table.weights?.[i],
    );
  const odd = groups.find((group) => !isAlike(group));
  if (odd) {
    const message = `The rows of ${odd.label} do not have the labels of ${label}, in the same order, so they cannot be paired. Sort the table by pair, or leave out --paired.`;
    throw new RidgestatError("invalid-input", message);
  }
  const { pValue, differences } = compareSystems(
    table,
    groups.map(({ name, table: { scores } }) => ({ name, scores })),
    optionsFor("paired", options),
  );
  return { pValue, differences };
}

/** The covariance of the groups' areas, where each replicate draws one set of fingers for them all. */
function sharedCovariance(
  all: CheckedScores,
  groups: readonly Group[],
  sides: readonly Fingers[],
  options: RocOptions,
): number[][] {
  const lists = fingersBySet(all.fingers as Fingers);
  const job = groups.map(({ rows }, k) => {
    const scores = asSimilarities(picked(all.scores, rows), options.distances);
    const table = {
      scores,
      genuine: picked(all.genuine, rows),
      weights: all.weights && picked(all.weights, rows),
      fingers: sides[k],
    };
    return { ...sampleOf(table, coarsen(tallyOf(table), REPLICATE_RESOLUTION), seedOf(options)), lists };
  });
  const cost = job.reduce((total, sample) => total + drawCost(sample), 0);
  const finish = (draws: number[][]) => ({ covariance: covarianceOf(draws), warnings: [] });
  return runPlan({ job, cost, replicates: replicatesOf(options, cost), finish }, createComparisonReplicator).covariance;
}

/** The ROC curve of each group of rows, by the values of a covariate, and tests of whether their AUCs differ. */
export function rocByGroup(input: ScoreColumns, by: string, options: RocByGroupOptions = {}): GroupedRoc {
  const groups = groupsOf(input, by);
  const { results, warnings } = eachGroup(groups, ({ table, label }) => roc(table, optionsFor(label, options)));
  if (options.paired) return { by, groups: results, paired: true, ...testPaired(groups, options), warnings };

  const all = checkedScores(input, { ...options, infinite: true });
  const { fingers, counts } = all;
  const sides = fingers
    ? groups.map(({ rows }) => ({ probe: picked(fingers.probe, rows), gallery: picked(fingers.gallery, rows) }))
    : [];
  const paired = sides.reduce((total, own) => total + fingersBySet(own)[0].length, 0) > (counts.fingers ?? Infinity);
  const covariance = paired
    ? sharedCovariance(all, groups, sides, options)
    : results.map(({ auc }, a) => results.map((_, b) => (a === b ? spreadOf(auc) ** 2 : 0)));
  const areas = results.map(({ name, auc, counts: own }) => ({ name, auc: auc.value, fingers: own.fingers }));
  return { by, groups: results, paired, ...testAreas(areas, covariance, levelOf(options)), warnings };
}

/** Classes that do not overlap have no standard deviation, but their interval still says how unsure the area is. */
const spreadOf = ({ sd, lower, upper }: RocResult["auc"]): number => sd ?? (upper - lower) / 4;
