import { formatCount } from "../../core/format.js";
import { mirroredImage, mirroredTemplate } from "../../core/mirror.js";
import { contentsOf, type Exhibit } from "../../evidence/examine/exhibit.js";
import type { Candidate, SearchResult } from "../../evidence/search/types.js";
import { candidateRows, SEARCH_CAUTION, searchStatements } from "../../evidence/search/wording.js";
import { facts, figures, paragraphs, section, tableOf } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { candidateChart, printChart } from "./prints.js";

/** The options of `searchReport`. */
export interface SearchReportOptions extends ReportOptions {
  /** The mark, whose image is then drawn. */
  mark?: Exhibit;
}

// An examiner seldom looks further, and each picture of the mark adds its image to the page.
const PICTURED = 3;
const CHANCE_SOURCES: Record<SearchResult["chanceFrom"], string> = {
  prc: "from the chance that one stranger scores as high, and the gallery's size",
  "runners-up": "from the scores of this search's runners-up",
  "likelihood-ratio": "an upper bound, from its likelihood ratio and the gallery's size",
};

function candidateSection(result: SearchResult, candidate: Candidate, given?: Exhibit): Content {
  const { rank, name, detail, warnings, reading } = candidate;
  if (!detail) return [];
  const { print, pairs, alignment } = detail;
  const turned = reading?.mirror ? mirroredTemplate(result.mark) : result.mark;
  const mark = { ...turned, dpi: print.dpi / alignment.scale };
  const own = given && contentsOf(given).image;
  const isMirrored = Boolean(result.mark.mirrored) !== Boolean(reading?.mirror);
  const image =
    own?.width !== mark.width || own.height !== mark.height ? undefined : isMirrored ? mirroredImage(own) : own;
  const paired = (side: "mark" | "print"): number[] => pairs.map((pair) => pair[side]);
  const which = reading?.mirror ? "The mark, turned over" : "The mark";
  return section(
    `Candidate ${rank}: ${name}`,
    paragraphs(warnings.map(({ message }) => message)),
    figures(
      [printChart(mark, { image, paired: paired("mark") }), `${which}. Paired minutiae have the same number in both.`],
      [printChart(print, { paired: paired("print") }), "The candidate. A gallery keeps minutiae, and no image."],
    ),
    figures([
      candidateChart(mark, detail, image),
      "The candidate's minutiae, in orange, laid over the mark's, in blue. A black line joins each pair.",
    ]),
  );
}

/** A search as one self-contained HTML page. It has pictures if the search was made with `details`. */
export function searchReport(result: SearchResult, { mark, provenance }: SearchReportOptions = {}): string {
  const [lead, ...rest] = searchStatements(result);
  const { gallerySize, scored, chanceFrom, reference } = result;
  return page({
    title: "A search of a gallery of prints",
    summary: [markup`<p class="lead">${lead}</p>`, paragraphs(rest)],
    warnings: result.warnings,
    details: [
      section("Candidates", tableOf(candidateRows(result)), paragraphs([SEARCH_CAUTION])),
      result.candidates.slice(0, PICTURED).map((candidate) => candidateSection(result, candidate, mark)),
      section(
        "How it was searched",
        facts([
          ["Mark", `${result.mark.name}, with ${result.mark.minutiae.length} minutiae at ${result.mark.dpi} dpi`],
          [
            "Gallery",
            `${formatCount(gallerySize)} prints, of which the matcher scored ${scored < gallerySize ? `the likest ${formatCount(scored)}` : "all"}`,
          ],
          ["The best's chance", CHANCE_SOURCES[chanceFrom]],
          ["Reference", `${reference.name}; ${reference.fingers} fingers`],
        ]),
      ),
    ],
    provenance,
  });
}
