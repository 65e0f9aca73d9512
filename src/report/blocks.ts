import { type Content, type Markup, markup, trusted } from "./markup.js";
import type { Panel } from "./summary.js";

export function section(title: string, ...contents: Content[]): Markup {
  return markup`<section><h2>${title}</h2>${contents}</section>`;
}

type Drawing = [svg: string, caption: Content];

export const captioned = ([svg, caption]: Drawing): Markup =>
  markup`<figure>${trusted(svg)}<figcaption>${caption}</figcaption></figure>`;

/** Drawings with their captions, side by side where there is room. */
export function figures(...drawings: Drawing[]): Markup {
  return markup`<div class="figures">${drawings.map(captioned)}</div>`;
}

/** Drawings of one kind, which stay side by side even in a report of large plots. */
export function smallMultiples(...drawings: Drawing[]): Markup {
  return markup`<div class="figures small-multiples">${drawings.map(captioned)}</div>`;
}

/** What few readers need. It opens with a click, and is printed only if it is open. */
export function folded(title: string, ...contents: Content[]): Markup {
  return markup`<details><summary>${title}</summary>${contents}</details>`;
}

// A table of no more rows is kept on one printed page. A longer one would leave much of a page empty.
const ROWS_ON_A_PAGE = 30;

export function table(header: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const head = header.map((cell) => markup`<th scope="col">${cell}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="table${rows.length <= ROWS_ON_A_PAGE && " whole"}"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** Named values, one to a line. */
export function facts(entries: readonly (readonly [name: Content, value: Content])[]): Markup {
  return markup`<dl>${entries.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

/** A table whose first row is its header. */
export const tableOf = ([header, ...rows]: readonly (readonly string[])[]): Markup => table(header, rows);

/** One paragraph for each sentence. */
export function paragraphs(sentences: readonly string[]): Markup[] {
  return sentences.map((sentence) => markup`<p>${sentence}</p>`);
}

/** A panel as a section of a page. */
export function panelSection({ title, rows, note }: Panel): Markup {
  return section(title, tableOf(rows), note !== undefined && paragraphs([note]));
}
