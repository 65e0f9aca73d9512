// The galleries and marks on which search is measured. They are made once, and kept in build/bench.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { createRandom } from "../src/core/random.js";
import type { RidgeMap } from "../src/core/ridge-map.js";
import type { Template } from "../src/core/types.js";
import { cropAtRandom } from "../src/evidence/reference/crop.js";
import { createTasks } from "../src/evidence/tasks.js";
import { defaultReference, enrol } from "../src/index.js";
import { MATCHER_VERSION } from "../src/match/match.js";
import { BLOCK_PRINTS, encodeBlock, encodeHeader, joinBytes, packPrint } from "../src/search/blocks.js";
import { type PublicPrint, type PublicSet, publicSets } from "./prints.js";
import { simulateTemplate } from "./simulated-templates.js";

export interface RealPrint {
  name: string;
  set: string;
  finger: string;
  /** Whether nothing was tuned on its person. */
  heldOut: boolean;
  /** Absent if the image was refused. */
  template?: Template;
  /** Kept for the held-out prints. */
  ridges?: RidgeMap;
}

export const SIMULATED = 100_000;
const MINEX = "MINEX III";
// A gallery for timing repeats this many templates, from every eighth donor, so that it is made in seconds.
const TIMING = { templates: 10_000, donorStep: 8 };

/** The path of a file that `make` writes if it is not there yet. Any change to extraction changes the built-in reference. */
function kept(name: string, make: (path: string) => void): string {
  const digest = createHash("sha256").update(JSON.stringify(defaultReference().profile)).digest("hex");
  const folder = `build/bench/search-${digest.slice(0, 8)}`;
  const path = `${folder}/${name}`;
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  make(`${path}.draft`);
  renameSync(`${path}.draft`, path);
  return path;
}

const keptValue = <Value>(name: string, make: () => Value): Value =>
  deserialize(readFileSync(kept(name, (path) => writeFileSync(path, serialize(make())))));

function extracted({ name: set, dpi }: PublicSet, prints: readonly PublicPrint[]): RealPrint[] {
  const { extract } = createTasks();
  return prints.map(({ name, finger, heldOut, read }) => {
    const { template, examined } = extract(read(), name, { dpi, ridgeEvidence: heldOut });
    return { name: `${set}/${name}`, set, finger: `${set}/${finger}`, heldOut, template, ridges: examined?.ridges };
  });
}

export const printsOf = (set: PublicSet): RealPrint[] => keptValue(`${set.name}.bin`, () => extracted(set, set.prints));

/** Every public print that came from a finger. */
export const realPrints = (): RealPrint[] =>
  publicSets()
    .filter(({ synthetic }) => !synthetic)
    .flatMap(printsOf);

const templatesOf = (prints: readonly RealPrint[]): Template[] => prints.flatMap(({ template }) => template ?? []);

export const galleryOf = (prints: readonly RealPrint[]): Uint8Array =>
  enrol(prints.flatMap(({ name, finger, template }) => (template ? { name, finger, print: template } : []))).gallery;

/** The minex templates of the tuning people, from which the simulated ones are drawn. */
export const donorsOf = (prints: readonly RealPrint[]): Template[] =>
  templatesOf(prints.filter(({ set, heldOut }) => set === MINEX && !heldOut));

/** The templates are sound by their making, so they are packed without the checks of an enrolment. */
function simulated(donors: readonly Template[], count: number): Uint8Array {
  const blocks = Array.from({ length: Math.ceil(count / BLOCK_PRINTS) }, (_, block) => {
    const indexes = Array.from({ length: BLOCK_PRINTS }, (_, k) => block * BLOCK_PRINTS + k).filter((k) => k < count);
    const labelOf = (index: number) => ({
      name: `simulated ${index}`,
      source: 0,
      given: false,
      matcher: MATCHER_VERSION,
    });
    return encodeBlock(
      indexes.map((index) => packPrint({ ...labelOf(index), template: simulateTemplate(donors, index) })),
    );
  });
  return joinBytes([encodeHeader(), ...blocks, encodeBlock([])]);
}

/** The file of the simulated templates. */
export const simulatedGallery = (): string =>
  kept("simulated.gallery", (path) => writeFileSync(path, simulated(donorsOf(realPrints()), SIMULATED)));

/** Some minex templates of the tuning people, in order of size. */
export const timingDonors = (): Template[] =>
  keptValue("donors.bin", () => {
    const set = publicSets().find(({ name }) => name === MINEX) as PublicSet;
    // The added step passes through every finger and both cards.
    const some = set.prints.filter(({ heldOut }, k) => !heldOut && (k + (k >> 4)) % TIMING.donorStep === 0);
    return templatesOf(extracted(set, some)).sort((a, b) => a.minutiae.length - b.minutiae.length);
  });

/** The file of a gallery that repeats its templates, which is as much to read and to scan as if all were different. */
export function timingGallery(size: number): string {
  const once = kept("timing.gallery", (path) => writeFileSync(path, simulated(timingDonors(), TIMING.templates)));
  return kept(`timing-${size}.gallery`, (path) => {
    const blocks = readFileSync(once).subarray(encodeHeader().length);
    writeFileSync(path, encodeHeader());
    for (let held = 0; held < size; held += TIMING.templates) appendFileSync(path, blocks);
  });
}

/** The first card's print of each held-out minex finger that has two. */
export function heldOutMarks(prints: readonly RealPrint[]): RealPrint[] {
  const firsts = prints.filter(({ set, heldOut, name }) => set === MINEX && heldOut && name.endsWith("_1"));
  return firsts.filter((mark) => prints.some((other) => other !== mark && other.finger === mark.finger));
}

/** A mark of the `size` minutiae nearest to one at random. */
export const cropped = (template: Template, size: number, stream: number): Template =>
  size < template.minutiae.length ? cropAtRandom(template, size, createRandom(1, stream)) : template;

export const MARK_SIZES = [Infinity, 12];
export const sizeName = (size: number): string => (size === Infinity ? "whole" : `${size} minutiae`);
