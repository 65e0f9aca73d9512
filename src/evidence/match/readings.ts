// The other ways in which two prints might have been meant, and the matching of the prints in any of them.
import { combined, reread } from "../../core/convention.js";
import { isCrowded, relativeSpacing } from "../../core/spacing.js";
import { looksExtracted } from "../../core/template.js";
import type { Warning } from "../../core/types.js";
import { TWO_PI } from "../../core/units.js";
import { type PreparedTemplate, preparePrint } from "../../match/prepare.js";
import { type Examination, type ExaminedPrint, mirrored } from "../examine/examine.js";
import { DOUBTS } from "../state/doubts.js";
import { type Pair, type ScalePlan, SIDES } from "./scale.js";

export interface Change {
  dpi?: number;
  mirror?: boolean;
  convention?: string;
}

export interface Reading extends Partial<Pair<Change>> {
  /** How often an input has this slip. It is a judgement, which sets how well the reading must fit to be named. */
  chance: number;
  doubt(): Warning;
}

// Of an image, and of a list of minutiae, which is also mirrored by a slip in its axes.
const MIRROR_CHANCE = { image: 0.005, list: 0.05 };
const SCALE_CHANCE = { image: 0.01, list: 0.1 };
// Image libraries, graphs, compasses, NBIS, matrices and the two standards' own steps. Any other mixture is rare.
const CONVENTION_CHANCES: Record<string, number> = {
  ...{ clockwise: 0.1, "y-up": 0.1, "clockwise,north": 0.05, north: 0.03, west: 0.03, "y-up,west": 0.03 },
  ...{ "swap-axes": 0.05, "256-steps": 0.1, "180-steps": 0.1, mm: 0.5 },
};
const RARE_CHANCE = 0.015;
// Minutiae that ridgestat found are seldom written down in another way.
const OWN_SHARE = 0.2;
// Beyond this many minutiae strangers seldom agree at all, so another reading is named on less. Clean strangers then
// lose 2 or 3 results in 100.
const SMALL_MARK = 12;

/** The matcher takes any rotation, so each mixture of axes and angles is the same to it as one of these. */
function conventionsOf(print: ExaminedPrint): string[] {
  const axes = combined(["", "y-up"], ["", "clockwise"], ["", "north", "west", "south"])
    .filter((convention) => convention !== "" && convention !== "y-up,clockwise")
    .map((convention) => (convention === "y-up,north" ? "swap-axes" : convention));
  const largest = Math.max(...print.minutiae.map(({ angle }) => (360 * angle) / TWO_PI));
  const steps = [256, 180].flatMap((turn) => (largest < turn ? `${turn}-steps` : []));
  return isCrowded(relativeSpacing(print)) ? ["mm", "mm,y-up", "mm,clockwise"] : [...axes, ...steps];
}

/** Every reading but the given one. */
export function otherReadings(prints: Pair<ExaminedPrint>, plans: readonly ScalePlan[]): Reading[] {
  const given = SIDES.filter((side) => prints[side].origin !== "extracted");
  const isForeign = given.some((side) => !looksExtracted(prints[side]));
  const kind = isForeign ? "list" : "image";
  const bySize = Math.max(1, Math.min(prints.mark.minutiae.length, prints.print.minutiae.length) / SMALL_MARK);
  const mirror = { chance: MIRROR_CHANCE[kind] * bySize, doubt: DOUBTS.mirror };
  const readings: Reading[] = [{ ...mirror, mark: { mirror: true } }];
  for (const { side, trials, doubt, unknown } of plans) {
    for (const { dpi, chance } of trials) {
      const named = (): Warning => DOUBTS.scale(side, dpi, prints[side].dpi);
      const isSearched = doubt > 0 && unknown !== undefined;
      if (isSearched) readings.push({ ...mirror, mark: { mirror: true }, [side]: { dpi, mirror: side === "mark" } });
      else
        readings.push({ [side]: { dpi }, chance: chance * (unknown ? 1 : SCALE_CHANCE[kind] * bySize), doubt: named });
    }
  }
  for (const side of given) {
    const share = looksExtracted(prints[side]) ? OWN_SHARE : bySize;
    for (const convention of conventionsOf(prints[side])) {
      const chance = share * (CONVENTION_CHANCES[convention] ?? RARE_CHANCE);
      readings.push({ [side]: { convention }, chance, doubt: () => DOUBTS.convention(side, convention) });
    }
  }
  // The same slip in both cancels out, unless it sets the angles against the axes.
  const [both, chance] = [{ convention: "clockwise" }, CONVENTION_CHANCES.clockwise * (isForeign ? 1 : OWN_SHARE)];
  if (given.length === 2)
    readings.push({ mark: both, print: both, chance, doubt: () => DOUBTS.convention("both", "clockwise") });
  return readings;
}

// A loop over pairs meets each print many times. This many prepared forms take some tens of megabytes.
const MOST_KEPT = 4096;
let kept = { forms: /* @__PURE__ */ new WeakMap<Examination, Map<string, PreparedTemplate>>(), count: 0 };

/** A print as the matcher takes it. Minutiae in another convention have left their ridges behind. */
export function preparedAs(examined: Examination, change: Change = {}, withRidges = true): PreparedTemplate {
  const { dpi, mirror, convention } = change;
  const key = `${dpi} ${mirror === true} ${convention} ${withRidges}`;
  const known = kept.forms.get(examined)?.get(key);
  if (known) return known;
  const { print, ridges } = mirror ? mirrored(examined) : examined;
  const template = { ...print, dpi: dpi ?? print.dpi };
  const prepared = convention
    ? preparePrint(reread(template, convention))
    : preparePrint(template, withRidges ? ridges : undefined);
  if (++kept.count > MOST_KEPT) kept = { forms: new WeakMap(), count: 1 };
  kept.forms.set(examined, (kept.forms.get(examined) ?? new Map()).set(key, prepared));
  return prepared;
}
