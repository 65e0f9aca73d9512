import { mirroredImage } from "../../core/mirror.js";
import { cameraOn, cornersOf } from "../../core/plane.js";
import type { VerbalScale } from "../../core/verbal.js";
import { contentsOf, type Exhibit } from "../../evidence/examine/exhibit.js";
import type { Assessment } from "../../evidence/mark/assess.js";
import { assessmentFacts, assessmentSentences } from "../../evidence/mark/wording.js";
import { facts, figures, paragraphs } from "../blocks.js";
import { inPlainWords } from "../comparison/heading.js";
import { withoutFolders } from "../comparison/report.js";
import { SHAPES_EXPLAINED } from "../evidence/glyphs.js";
import { drawPrint } from "../evidence/prints.js";
import { surroundingsOf } from "../evidence/surroundings.js";
import { type Content, markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { drawQuality, extentOf, QUALITY_EXPLAINED } from "./quality.js";

/** The options of `assessmentReport`. */
export interface AssessmentReportOptions extends ReportOptions {
  /** What was assessed, so that its image can be shown. */
  mark?: Exhibit;
  verbalScale?: VerbalScale;
}

const SIZE = { width: 400, height: 440 };

function drawings({ mark, quality }: Assessment, exhibit?: Exhibit): Content {
  if (!mark || !(quality || mark.minutiae.length > 0)) return false;
  const given = exhibit && contentsOf(exhibit).image;
  const image = given && mark.mirrored ? mirroredImage(given) : given;
  const camera = cameraOn(quality ? cornersOf(extentOf(quality)) : surroundingsOf(mark), SIZE, { rotation: 0 });
  const drawn = drawPrint(mark, { image, size: SIZE, camera, numberOf: () => undefined });
  const minutiae: [string, string] = [drawn, `Its minutiae. ${SHAPES_EXPLAINED}`];
  return quality ? figures([drawQuality(quality, SIZE, image), QUALITY_EXPLAINED], minutiae) : figures(minutiae);
}

/** A mark's value, with the map of its quality, as one self-contained HTML page. */
export function assessmentReport(assessment: Assessment, options: AssessmentReportOptions = {}): string {
  const warnings = assessment.warnings.map(inPlainWords);
  const [lead, ...rest] = assessmentSentences({ ...assessment, warnings }, options.verbalScale);
  return page({
    title: "The value of a fingermark",
    summary: markup`<section class="conclusion"><p class="lead"><strong>${lead}</strong></p>${paragraphs(rest)}</section>`,
    warnings: warnings.filter(({ severity }) => severity !== "grave"),
    warningsTitle: "Limits and notes",
    details: [drawings(assessment, options.mark), facts(assessmentFacts(assessment))],
    provenance: withoutFolders(options.provenance),
  });
}
