import type { Warning } from "../../core/types.js";
import { type Child, h, table } from "../ui/dom.js";
import { download, downloadButtons } from "../ui/download.js";
import { warningList } from "../ui/messages.js";
import type { Findings, Plot } from "../worker/scores.js";

function figureOf({ title, caption, address }: Plot): HTMLElement {
  const name = `${title.toLowerCase().replaceAll(" ", "-")}.svg`;
  const link = h("a", { href: address, download: name, "aria-label": `Download the ${title} as SVG` }, "SVG");
  const words = h("figcaption", {}, h("strong", {}, `${title}. `), `${caption} `, link);
  return h("figure", {}, h("img", { src: address, alt: title, decoding: "sync" }), words);
}

/** An analysis as plots, tables and words. It is saved under `name`. Warnings that are `known` are shown elsewhere. */
export function findingsOf(name: string, findings: Findings, known: readonly Warning[]): Child {
  const { plots, panels, sentences, warnings, saved } = findings;
  const tables = panels.map(({ title, rows, note }) => [table(title, rows), note && h("p", { class: "note" }, note)]);
  return [
    h("div", { class: "plots" }, plots.map(figureOf)),
    h("p", {}, sentences.join(" ")),
    warningList(warnings.filter(({ message }) => !known.some((other) => other.message === message))),
    tables,
    saved &&
      downloadButtons(
        () => download(`${name}.html`, saved.report),
        () => download(`${name}.json`, saved.json),
      ),
  ];
}
