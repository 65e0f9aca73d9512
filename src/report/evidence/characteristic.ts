import type { GreyImage } from "../../core/types.js";
import { characteristicMinutiae } from "../../evidence/characteristic/separate.js";
import type { Comparison } from "../../evidence/compare.js";
import { analyseRidges } from "../../ridges/analyse.js";
import { section } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { CHARACTERISTIC_EXPLAINED, separationFigures } from "../points/report.js";
import { describeSeparation } from "../points/wording.js";

/** The separation of each print that has one. A comparison does not keep the maps, so they are made again from the images. */
export function characteristicSection(
  comparison: Comparison,
  images: { mark?: GreyImage; print?: GreyImage },
): Content {
  const { seed, level } = comparison;
  const parts = (["mark", "print"] as const).flatMap((side) => {
    const [print, image] = [comparison[side], images[side]];
    if (!print.separation || !image) return [];
    const { separation } = characteristicMinutiae(analyseRidges(image, print), {
      minutiae: print.minutiae,
      seed,
      level,
    });
    return separation
      ? markup`<h3>The ${side}</h3><p>${describeSeparation(separation)}</p>${separationFigures(separation, seed)}`
      : [];
  });
  const explanation = markup`<p>${CHARACTERISTIC_EXPLAINED} They do not enter the likelihood ratio.</p>`;
  return parts.length > 0 && section("Characteristic minutiae", explanation, parts);
}
