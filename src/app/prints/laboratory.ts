// A laboratory's reference and verbal scale. The case says which are in force; the page only keeps their content.
import { type CaseOptions, wantedReference } from "../../case/reference.js";
import type { Case } from "../../case/types.js";
import { choosingReference, choosingScale } from "../../case/work/statements.js";
import type { VerbalScale } from "../../core/verbal.js";
import type { Reference } from "../../evidence/reference/types.js";
import { button, group, h, type Part, setText } from "../ui/dom.js";
import { fileButton } from "../ui/fields.js";
import type { LoadedReference } from "../worker/references.js";
import type { Workbench } from "./workbench.js";

/** What a new case starts with. */
export type Custom = Pick<Case, "reference" | "verbalScale" | "verbalScaleName">;

export interface Laboratory {
  /** The latest that were loaded. Opening a case that has others does not change them. */
  readonly custom: Custom;
  useReference(loaded: LoadedReference): void;
  /** With no scale, the built-in one. */
  useScale(scale?: VerbalScale, name?: string): void;
  /** Nothing if the case names a reference that has not been loaded. */
  optionsFor(held: Case): CaseOptions | undefined;
}

export function createLaboratory(bench: Workbench): Laboratory {
  const references = new Map<string, Reference | undefined>();
  const custom: Custom = {};
  return {
    custom,
    useReference({ reference, identity }) {
      const wanted = wantedReference(bench.held);
      // What is loaded only to open an old case does not take the place of the laboratory's own.
      const isForOldCase = wanted && !references.has(wanted.sha256) && wantedReference(custom);
      if (!isForOldCase) custom.reference = identity;
      references.set(identity.sha256, reference);
      const isInForce = wanted ? wanted.sha256 === identity.sha256 : identity.builtIn;
      if (isInForce) bench.attend({});
      else bench.act(choosingReference(identity));
    },
    useScale(verbalScale, verbalScaleName) {
      Object.assign(custom, { verbalScale, verbalScaleName });
      bench.act(choosingScale(verbalScale, verbalScaleName));
    },
    optionsFor(held) {
      const wanted = wantedReference(held);
      const reference = wanted && references.get(wanted.sha256);
      return wanted && !reference ? undefined : { reference };
    },
  };
}

const referenceName = (held: Custom): string | undefined => wantedReference(held)?.name;
const scaleName = ({ verbalScale, verbalScaleName = "the case's own" }: Custom): string | undefined =>
  verbalScale && verbalScaleName;

/** What is in force, in a sentence, for wherever a file was refused. */
export const inForce = (held: Case): string =>
  `The case keeps its reference (${referenceName(held) ?? "built-in"}) and its verbal scale (${scaleName(held) ?? "built-in"}).`;

/** Where a case does not use what the laboratory loaded, the words that say so. */
export function departuresOf(held: Case, { custom }: Laboratory): string[] {
  const unlike = (what: string, own: string | undefined, used: string | undefined): string[] =>
    own === undefined
      ? []
      : [
          `This case has ${used ? `the ${what} “${used}”` : `the built-in ${what}`}, and not yours, “${own}”. A new case will have yours.`,
        ];
  const sameReference = wantedReference(held)?.sha256 === wantedReference(custom)?.sha256;
  const sameScale = JSON.stringify(held.verbalScale) === JSON.stringify(custom.verbalScale);
  return [
    ...(sameReference ? [] : unlike("reference", referenceName(custom), referenceName(held))),
    ...(sameScale ? [] : unlike("verbal scale", scaleName(custom), scaleName(held))),
  ];
}

/** `load` takes a file for one of the two, or with no file goes back to the built-in one. */
export function createLaboratoryCard(
  bench: Workbench,
  load: (kind: "reference" | "verbal-scale", file?: File) => void,
): Part {
  const rows = (["reference", "verbal-scale"] as const).map((kind) => {
    const what = kind.replace("-", " ");
    const inUse = h("span", { class: "name" });
    const chooser = fileButton("Load your own", ([file]) => load(kind, file), {
      class: "quiet",
      "aria-label": `Load your own ${what}`,
    });
    const reset = button("Use the built-in", () => load(kind), {
      class: "quiet",
      "aria-label": `Use the built-in ${what}`,
    });
    function render(): void {
      const name = (kind === "reference" ? referenceName : scaleName)(bench.held);
      setText(inUse, name ?? "built-in");
      if (!name && document.activeElement === reset) chooser.querySelector("button")?.focus();
      reset.hidden = !name;
    }
    return {
      element: h("div", { class: "own head" }, h("h3", {}, what), inUse, h("span", {}, reset, chooser)),
      render,
    };
  });
  return group(h("section", { class: "card", "aria-label": "Your laboratory" }), rows);
}
