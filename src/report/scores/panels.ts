import { section, table } from "../blocks.js";
import { type Markup, markup } from "../markup.js";
import type { Panel } from "./summary.js";

/** One paragraph for each sentence. */
export function paragraphs(sentences: readonly string[]): Markup[] {
  return sentences.map((sentence) => markup`<p>${sentence}</p>`);
}

/** A panel as a section of a page. */
export function panelSection({ title, rows: [header, ...rows], note }: Panel): Markup {
  return section(title, table(header, rows), note !== undefined && paragraphs([note]));
}
