// Does a second pattern of like strength hide a true agreement, or make a false one?
import { mapped } from "../../datasets/degrade.js";
import { contourMap, OVERLAYS } from "../../datasets/overlays.js";
import { strangerTo } from "../../datasets/reference-sets.js";
import { formatTable } from "../../src/core/format.js";
import type { GreyImage } from "../../src/core/types.js";
import { settingsOf } from "../../src/evidence/compare.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { comparePair } from "../../src/evidence/stages.js";
import { createTasks } from "../../src/evidence/tasks.js";
import { firstImpressions } from "../marks/impressions.js";

type Examined = Examination | undefined;

const FINGERS_EACH_SET = 20;
// So many fingers in turn lie on the very same pattern.
const SHARING = 4;
const MAPS = 12;
// The pattern is moved along by this many pixels from each of them to the next, as between two photographs.
const SHIFT = 9;

const shifted = (image: GreyImage, by: number): GreyImage =>
  mapped(image, (i) => image.pixels[Math.max(0, i - by * (image.width + 1))]);

export function run(): string {
  const [tasks, settings] = [createTasks(), settingsOf({})];
  const examined = (image: GreyImage): Examined =>
    tasks.extract(image, "", { dpi: image.dpi, ridgeEvidence: true }).examined;
  function rowOf(name: string, pairs: Examined[][]): string[] {
    const results = pairs.map(([mark, print]) => mark && print && comparePair({ mark, print }, settings));
    const stated = results.flatMap((result) => (result?.conclusive ? result.log10Lr.value : []));
    const counts = [stated.filter((value) => value >= 2), stated.filter((value) => value <= -1)];
    return [name, ...[pairs.length, ...counts.map(({ length }) => length), pairs.length - stated.length].map(String)];
  }
  const fingers = firstImpressions(2).flatMap((set) => {
    const other = strangerTo(set);
    const pairs = set.prints.flatMap((print, i) =>
      set.prints[i + 1]?.finger === print.finger ? [[print, set.prints[i + 1]]] : [],
    );
    const step = Math.ceil(pairs.length / FINGERS_EACH_SET);
    return pairs
      .filter((_, k) => k % step === 0)
      .map(([first, second]) => ({ first: first.read(), clean: examined(second.read()), other }));
  });
  const rows = Object.entries(OVERLAYS).flatMap(([name, overlay]) => {
    const groupOf = (k: number): number => Math.floor(k / SHARING);
    const marks = fingers.map(({ first }, k) =>
      examined(shifted(overlay(first, 1000 + groupOf(k), fingers[SHARING * groupOf(k)].other), SHIFT * (k % SHARING))),
    );
    const mated = marks.map((mark, k) => [mark, fingers[k].clean]);
    const strangers = marks.flatMap((mark, k) => marks.slice(SHARING * groupOf(k), k).map((other) => [mark, other]));
    return [
      rowOf(`${name}, against a clean print of the finger`, mated),
      rowOf(`${name}, under two fingers`, strangers),
    ];
  });
  const maps = Array.from({ length: MAPS }, (_, k) => [0, 15].map((shift) => examined(contourMap(1000 + k, shift))));
  const header = ["Pairs", "Number", "LR ≥ 100", "LR ≤ 1/10", "No conclusion, or refused"];
  return formatTable([header, ...rows, rowOf("A contour map, against itself", maps)]);
}
