// The menus above a print: which exhibit of the case is in view, and which print of its file.
import { fileName, marksOf, personOf, printsOf } from "../../case/exhibits.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import { fingerName } from "../../io/prints/positions.js";
import { button, group, h, type Part, shownIf } from "../ui/dom.js";
import { type Choice, liveMenu } from "../ui/live.js";
import { CONTROLS } from "../ui/messages.js";
import type { Intake } from "./intake.js";
import type { Controls } from "./tools.js";

/** A file's name, with which of its prints is meant if that was chosen. */
export function exhibitName({ name, analysis }: CaseExhibit): string {
  const { view } = analysis?.reading ?? {};
  return view ? `${fileName(name)}, print ${view}` : fileName(name);
}

function markChoices(held: Case): Choice<string | undefined>[] {
  return marksOf(held).flatMap((mark, k, all): Choice<string | undefined>[] => {
    const name = `${all.length > 1 ? `${k + 1}: ` : ""}${exhibitName(mark)}`;
    return mark.second
      ? [
          [mark.id, name],
          [mark.second.id, `${name}, as ${mark.second.examiner} marked it`],
        ]
      : [[mark.id, name]];
  });
}

function printChoices(held: Case): Choice<string | undefined>[] {
  return printsOf(held).map((print) => {
    const person = personOf(held, print);
    return [
      print.id,
      person
        ? `${person.name}: ${print.finger ? fingerName(print.finger) : "unknown finger"} (${exhibitName(print)})`
        : exhibitName(print),
    ];
  });
}

export function createChoosers({ bench, slot }: Controls, intake: Intake): Part {
  const { side } = slot;
  /** A person's print and a second markup are each of one print of their file. */
  const hasChoice = (): boolean =>
    !!slot.exhibit &&
    (slot.prints?.length ?? 0) > 1 &&
    !personOf(bench.held, slot.exhibit) &&
    !("examiner" in slot.exhibit);
  const exhibits = liveMenu(
    side === "mark" ? "Mark in view" : "Print in view",
    () => {
      const choices = (side === "mark" ? markChoices : printChoices)(bench.held);
      return choices.length > 1 && !blindMarkup(bench.held) && { choices, chosen: slot.exhibit?.id };
    },
    (id) => bench.attend({ chosen: { ...bench.chosen, [side]: id } }),
  );
  const views = liveMenu(
    CONTROLS.view,
    () => {
      const chosen = slot.exhibit?.analysis?.reading?.view;
      const all = (slot.prints ?? []).map(
        ({ view, description }): Choice<number | undefined> => [view, `${view}: ${description}`],
      );
      // Until one is chosen the first is shown, and choosing it must still be possible.
      return (
        hasChoice() && {
          choices: chosen ? all : [[undefined, "not chosen: the first is shown"] as const, ...all],
          chosen,
        }
      );
    },
    (view) => view && intake.chooseView(side, view),
  );
  const all = shownIf(() => side === "print" && hasChoice(), button("Use all its fingers", intake.takeAllFingers));
  return group(h("div", { class: "choices" }), [exhibits, views, all]);
}
