import { button, h } from "./dom.js";

// A browser reads the address some time after the click, and does not say when.
const KEEP_MS = 60_000;

/** Hands the text to the browser as a file to save. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/** The two buttons under every result. */
export function downloadButtons(saveReport: () => unknown, saveJson: () => unknown): HTMLElement {
  const report = button("Download the report", saveReport, { class: "primary" });
  return h("div", { class: "row" }, report, button("Download the JSON", saveJson));
}
