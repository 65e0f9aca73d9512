// A second examiner's markup, and where it differs from the first.
import { mixedImage } from "../../case/examine.js";
import { differencesOf } from "../../case/second.js";
import { fixingOf, timesOf } from "../../case/steps.js";
import { cameraOn } from "../../core/plane.js";
import { lrWords, shortFigure } from "../../evidence/state/wording.js";
import { figures, paragraphs, section } from "../blocks.js";
import { drawPrint } from "../evidence/prints.js";
import { surroundingsOf } from "../evidence/surroundings.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import { formatTime, type SecondOpinion, type Subject } from "./subject.js";

const SIZE = { width: 400, height: 360 };

function history({ exhibit }: SecondOpinion, { held }: Subject): string {
  const { fix, isBlind, later } = fixingOf(held.steps ?? [], exhibit);
  if (!fix) return `${exhibit.examiner} was given the mark to analyse, and has not yet fixed that analysis.`;
  const blind = isBlind
    ? "Until then the page hid the first markup, the print and the result."
    : "By then the first markup had been shown.";
  const since = later.length > 0 ? ` It was changed ${timesOf(later)} after they were shown.` : "";
  return `${exhibit.examiner} analysed the mark too, and fixed that analysis on ${formatTime(fix.time)}. ${blind}${since}`;
}

function outcome({ comparison }: SecondOpinion, { scale }: Subject): string {
  if (!comparison) return "The second markup has too little in it to be compared.";
  if (!comparison.conclusive) return "No conclusion can be drawn from the second markup.";
  return plainNumbers(
    `The second markup gives ${lrWords(comparison, scale)}: its likelihood ratio is ${shortFigure(comparison)}.`,
  );
}

export function secondSection(subject: Subject): Content {
  const { second, prints } = subject;
  if (!second) return false;
  const [{ markups }, { image }] = [second, prints.mark];
  const { sentences, onlyFirst, onlySecond } = differencesOf(...markups);
  const points = markups.flatMap(surroundingsOf);
  const drawings = markups.map((own, k): [string, string] => [
    drawPrint(own, {
      image: image && (mixedImage(image, subject.comparison.mark.channel) ?? image),
      size: SIZE,
      camera: cameraOn(points, SIZE, { rotation: 0 }),
      paired: own.minutiae.flatMap((minutia, place) => ([onlyFirst, onlySecond][k].includes(minutia) ? [] : place)),
      numberOf: () => undefined,
    }),
    `The ${["first", "second"][k]} examiner's markup.`,
  ]);
  return section(
    "The second examiner's markup",
    paragraphs([history(second, subject), `${sentences.join(" ")} ${outcome(second, subject)}`]),
    points.length > 0 && [
      figures(...drawings),
      markup`<p class="small">Both examiners marked the blue minutiae. Only one marked each orange one.</p>`,
    ],
  );
}
