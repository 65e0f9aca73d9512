import type { Warning } from "../../core/types.js";
import { byId, type Child, h } from "./dom.js";

/** The label of the control that stands for each flag that the library's messages name. */
export const CONTROLS = {
  dpi: "Resolution (dpi)",
  ridges: "Ridges",
  view: "Print in the file",
  xyt: "xyt convention",
  angles: "Angles",
  convention: "Convention",
  mirror: "Mirror",
  channel: "Colour",
  score: "Score",
  label: "Label",
  probe: "First print",
  gallery: "Second print",
  database: "Set of fingers",
  "genuine-label": "Label of genuine pairs",
  subject: "Subject",
  count: "Count of pairs",
  weight: "Sampling weight",
  ids: "An id names the",
  layout: "Layout",
  genuine: "genuine pairs only",
  impostor: "impostor pairs only",
  "genuine-histogram": "a histogram of genuine scores",
  "impostor-histogram": "a histogram of impostor scores",
  mates: "the labels of the pairs",
  fuse: "Fuse the systems",
  sheet: "Sheet",
  decimal: "Decimal mark",
  "skip-missing": "Skip unusable rows",
  distances: "Lower scores mean more alike",
  independent: "Treat rows as independent",
  covariate: "Covariate",
  categorical: "Treat as categories",
  ordered: "Keep genuine above impostor",
} as const;

/** A message of the library, with each flag of the command line replaced by the page's control for it. */
export function inPageWords(message: string): string {
  return message
    .replace(" (the option `distances`)", "")
    .replace(/--size \w+x\w+/g, "$& on the command line")
    .replace(/--clockwise, or (\S+ \S+) for that file alone/, "$1")
    .replace("--clockwise", "--convention clockwise")
    .replace(/--(mark|print)-(dpi|mirror|convention|channel)/g, "the $1's --$2")
    .replace("--view N, or FILE#N", "--view")
    .replace("pass --no-count", "set --count to none")
    .replace(/give the file with (--\w+-histogram)/, "say that the file holds $1")
    .replace(
      /([Pp])ass (--ids|--layout|--decimal) (\w+)/g,
      (_, p, flag, value) => `${p === "P" ? "Set" : "set"} ${flag} to ${value}`,
    )
    .replace(/or (?:--ids|--decimal) (\w+)/, "or to $1")
    .replace("name their columns, each with --score", "tick their columns")
    .replace(", or give two lists with --genuine and --impostor", ", or say which pairs each file holds")
    .replace(/(?:([Pp])ass |(?<=[ (]))--([a-z-]+)/g, (whole, pass: string | undefined, flag: string) => {
      if (!Object.hasOwn(CONTROLS, flag)) return whole;
      const verb = { P: "Use ", p: "use " }[pass ?? ""] ?? "";
      return `${verb}“${CONTROLS[flag as keyof typeof CONTROLS]}”`;
    });
}

/** Why something could not be done. */
export function problem(error: unknown): HTMLElement {
  const message = error instanceof Error ? error.message : String(error);
  return h("p", { class: "problem", role: "alert" }, inPageWords(message));
}

/** The warnings of a result. They are never folded away. */
export function warningList(warnings: readonly Warning[]): Child {
  const messages = new Set(warnings.map(({ message }) => inPageWords(message)));
  const items = [...messages].map((message) => h("li", {}, message));
  return items.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, items);
}

/** Tells a screen reader of a change that the eye would catch. */
export function announce(message: string): void {
  byId("announcement").textContent = message;
}
