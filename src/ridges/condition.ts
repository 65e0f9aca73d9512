// What a reader should know of the state that a print is in. A clean print gets none of these warnings.
import { total } from "../../bindings/ridges/arithmetic.js";
import { poolMoments } from "../../bindings/ridges/cells.js";
import { above } from "../../bindings/ridges/masks.js";
import { formatPercent } from "../core/format.js";
import type { Warning } from "../core/types.js";
import { meanInside, smooth } from "./cells.js";
import type { SecondPattern } from "./survey/overlap.js";
import type { Survey } from "./survey/survey.js";

// About one public print in fifty has a smaller share of its region sure.
const POOR_SURE_SHARE = 0.5;
// About 20 square millimetres, which hold four minutiae.
const NOTED_FAINT_CELLS = 500;
// A line that is as dark as bold ridges is plainest where it leaves them, so the print's surroundings count too. No
// clean print of the training sensors has this share of both.
const NOTED_CLUTTER_SHARE = 0.0045;
const SURROUNDINGS_SIGMA = 12;
// Past this, too few ridges show between the markings to carry the pattern across them.
const HEAVY_CLUTTER_SHARE = 0.4;
// Skin has a minutia to about 130 cells, and seldom fewer than one to 300. A smooth patch of up to 1,800 cells can have none.
const BARE = { cellsEach: 600, spare: 1800 };
// Less bare lines are not skin if the network doubts them though they are plain. It doubts a poor print too, but that
// agrees less with what is restored of it.
const NOT_SKIN = { logOdds: 2.2, correlation: 0.8, cellsEach: 200 };

const OF_PATTERN: Record<Exclude<SecondPattern, "hint">, Warning> = {
  print: {
    code: "overlaid-prints",
    message:
      "Two prints overlap, or the print lies on a pattern like ridges. The ridges that were read may be of either. Choose a region that shows one print alone, or mark the minutiae.",
  },
  background: {
    code: "patterned-background",
    message:
      "Lines like ridges run on beyond the finger, to the edges of the image, and some of what was read may be theirs. Mark the minutiae or, if it is all skin, give its region.",
  },
};

/** Whether the lines end or fork too seldom for ridges. */
function isNotSkin({ region, network, contrast }: Survey, minutiae: number): boolean {
  if (total(region) > BARE.spare + BARE.cellsEach * minutiae) return true;
  if (meanInside(region, network.finger) > NOT_SKIN.logOdds || minutiae * NOT_SKIN.cellsEach > total(region))
    return false;
  const [restored, shared, own] = poolMoments(network.ridges, contrast.normalised).map((cells) =>
    meanInside(region, cells),
  );
  return shared > NOT_SKIN.correlation * Math.sqrt(restored * own);
}

export function conditionWarnings(survey: Survey, minutiae: number, pattern?: SecondPattern): Warning[] {
  const { region, sureShare, faintCells, network } = survey;
  const warnings: Warning[] = pattern && pattern !== "hint" ? [{ ...OF_PATTERN[pattern] }] : [];
  if (isNotSkin(survey, minutiae)) {
    const message =
      "The lines are unlike the ridges of skin: they may be a map's, or a printed pattern. If it is a print, mark the minutiae.";
    warnings.push({ code: "not-skin", message });
  }
  if (sureShare < POOR_SURE_SHARE) {
    const message = `The ridges are clear in only ${formatPercent(sureShare, 2)} of the print, so some minutiae will be false. Check them by eye.`;
    warnings.push({ code: "poor-quality", message });
  }
  if (faintCells > NOTED_FAINT_CELLS) {
    const message =
      "Some ridges are far fainter than the rest, and were left out as they may be an earlier finger's. If they belong to this one, give its region.";
    warnings.push({ code: "faint-ridges", message });
  }
  const clutter = above(network.clutter, 0);
  const covered = meanInside(region, clutter);
  if (covered > HEAVY_CLUTTER_SHARE) {
    const message = `Lines, writing or other marks cover ${formatPercent(covered, 2)} of the print. They may have made false minutiae and hidden true ones. Choose a clearer region, or mark the minutiae.`;
    warnings.push({ code: "heavy-clutter", message });
  } else if (meanInside(above(smooth(region, SURROUNDINGS_SIGMA), 0.05), clutter) > NOTED_CLUTTER_SHARE) {
    const message = "Lines, writing or other marks lie on or beside the print. The ridges were read round them.";
    warnings.push({ code: "clutter", message });
  }
  return warnings;
}
