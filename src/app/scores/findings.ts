import type { Warning } from "../../core/types.js";
import { fileNameOf } from "../../report/plots.js";
import { button, type Child, h, table } from "../ui/dom.js";
import { download, downloadButtons } from "../ui/download.js";
import { warningList } from "../ui/messages.js";
import type { Findings, Plot } from "../worker/scores.js";

function figureOf(prefix: string, { title, caption, address }: Plot): HTMLElement {
  const name = `${prefix}${fileNameOf(title)}.svg`;
  const link = h("a", { href: address, download: name, "aria-label": `Download the ${title} as SVG` }, "SVG");
  const words = h("figcaption", {}, h("strong", {}, `${title}. `), `${caption} `, link);
  return h("figure", {}, h("img", { src: address, alt: title, decoding: "sync" }), words);
}

function saveButtons(name: string, { report, json, model }: NonNullable<Findings["saved"]>): HTMLElement {
  const row = downloadButtons(
    () => download(`${name}.html`, report),
    () => download(`${name}.json`, json),
  );
  if (model) row.append(button("Download the model", () => download(`${name}-model.json`, model)));
  return row;
}

/** An analysis as plots, tables and words. Its files are saved under `prefix`, which keeps them apart from those of another. Warnings that are `known` are shown elsewhere. */
export function findingsOf(findings: Findings, known: readonly Warning[], prefix = ""): Child {
  const { plots, panels, sentences, warnings, saved } = findings;
  const tables = panels.map(({ title, rows, note }) => [table(title, rows), note && h("p", { class: "note" }, note)]);
  return [
    h(
      "div",
      { class: "plots" },
      plots.map((plot) => figureOf(prefix, plot)),
    ),
    h("p", {}, sentences.join(" ")),
    warningList(warnings.filter(({ message }) => !known.some((other) => other.message === message))),
    tables,
    saved && saveButtons(`${prefix}${saved.name}`, saved),
  ];
}
