// A rough mask of where an image has ridges. It needs no network, so the readers of files can afford it.
import { ascending, median, quantileOfSorted } from "../core/summary.js";
import type { GreyImage, Mask } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";

// In pixels at 500 dpi: a cell holds a ridge and its valley, which are half a cell apart.
const CELL = 8;
// Fingers cover more than this share of a slap, so the ripple that it passes is that of ridges.
const BOLD_SHARE = 0.1;
// A blot or a punched hole has no ripple, and differs from the paper by this many grey levels.
const BLOT = 128;

/** For each cell, its mean grey, and how far its pixels stand out from those half a ridge period away. */
function measureCells({ width, height, pixels }: GreyImage, cell: number): { tones: number[]; ripples: number[] } {
  const [half, step] = [Math.round(cell / 2), Math.ceil(cell / CELL) * 2];
  const [tones, ripples]: number[][] = [[], []];
  for (let top = 0; top + cell <= height; top += cell) {
    for (let left = 0; left + cell <= width; left += cell) {
      let [tone, ripple, count] = [0, 0, 0];
      for (let y = Math.max(top, half); y < Math.min(top + cell, height - half); y += step) {
        for (let x = Math.max(left, half); x < Math.min(left + cell, width - half); x += step, count++) {
          const at = y * width + x;
          const around = pixels[at - half] + pixels[at + half] + pixels[at - half * width] + pixels[at + half * width];
          tone += pixels[at];
          ripple += Math.abs(4 * pixels[at] - around);
        }
      }
      tones.push(tone / (count || 1));
      ripples.push(ripple / (count || 1));
    }
  }
  return { tones, ripples };
}

/** Cells with ridges, and the grey of the paper round them. */
export interface Ridged extends Mask {
  /** The side of a cell, in the image's pixels. */
  cell: number;
  ground: number;
}

/** Measures an image, and gives the cells whose ripple passes any share of that of bold ridges. */
export function ridgedCells(image: GreyImage, dpi: number): (share: number) => Ridged {
  const cell = Math.max(2, Math.round((CELL * dpi) / MODEL_DPI));
  const [width, height] = [Math.floor(image.width / cell), Math.floor(image.height / cell)];
  const { tones, ripples } = measureCells(image, cell);
  const near = (values: number[], at: number): number =>
    [at, at - 1, at + 1, at - width, at + width].reduce((sum, other) => sum + (values[other] ?? values[at]), 0) / 5;
  const evened = ripples.map((_, at) => near(ripples, at));
  const bold = quantileOfSorted(ascending(evened), 1 - BOLD_SHARE);
  return (share) => {
    const least = share * bold;
    const paper = tones.filter((_, at) => evened[at] <= least);
    const ground = paper.length > 0 ? median(paper) : 255;
    const values = Uint8Array.from(evened, (ripple, at) =>
      Number(ripple > least || Math.abs(tones[at] - ground) > BLOT),
    );
    return { width, height, values, cell, ground };
  };
}
