import { createRandom, DEFAULT_SEED, randomIndex, randomNormal } from "../../core/random.js";
import { csvRow } from "../../io/tables/write.js";

const FINGERS = 25;
const IMPRESSIONS = 4;

/**
 * A simulated table of all pairs of a hundred prints. As with real ones, genuine scores rise with the count of minutiae,
 * and some fingers match themselves better than others.
 */
export function exampleScores(): File {
  const random = createRandom(DEFAULT_SEED);
  const eases = Array.from({ length: FINGERS }, () => randomNormal(random));
  const prints = eases.flatMap((ease, finger) =>
    Array.from({ length: IMPRESSIONS }, (_, k) => ({
      name: `${finger + 1}_${k + 1}`,
      finger,
      ease,
      minutiae: 12 + randomIndex(random, 45),
    })),
  );
  const rows = prints.flatMap((probe, i) =>
    prints.slice(i + 1).map((gallery) => {
      const genuine = probe.finger === gallery.finger;
      const minutiae = Math.min(probe.minutiae, gallery.minutiae);
      const noise = randomNormal(random);
      const score = genuine ? 12 + 0.8 * minutiae + 3 * probe.ease + 7 * noise : 10 + 0.1 * minutiae + 4 * noise;
      return csvRow([probe.name, gallery.name, genuine, Number(score.toFixed(2)), minutiae]);
    }),
  );
  return new File([csvRow(["probe", "gallery", "genuine", "score", "minutiae"]), ...rows], "simulated-scores.csv");
}
