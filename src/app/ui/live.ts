// Controls that show a value which is kept elsewhere. None is ever replaced, so no click, key or focus is lost to a redraw.
import { fill, h, onChange, type Part } from "./dom.js";
import { type Choice, labelled, tick } from "./fields.js";

export type { Choice };

export type Offer<Value> = { choices: readonly Choice<Value>[]; chosen: Value } | false | undefined;

/** A menu. It is hidden while `offer` gives nothing. */
export function liveMenu<Value>(label: string, offer: () => Offer<Value>, onChoose: (value: Value) => unknown): Part {
  const select = h("select", { "aria-label": label });
  const element = labelled(label, select);
  let [choices, place] = [[] as readonly Choice<Value>[], -1];
  function show(): void {
    select.selectedIndex = place;
  }
  const refill = onChange(() =>
    fill(
      select,
      choices.map(([, words]) => h("option", {}, words)),
    ),
  );
  const follow = onChange(show);
  select.addEventListener("change", () => onChoose(choices[select.selectedIndex][0]));
  select.addEventListener("blur", show);
  function render(): void {
    const offered = offer();
    element.hidden = !offered;
    if (!offered) return;
    const words = JSON.stringify(offered.choices);
    [choices, place] = [offered.choices, offered.choices.findIndex(([value]) => value === offered.chosen)];
    refill(words);
    // A choice may take a while to be granted, and the arrows must go on from it meanwhile.
    follow(words, place);
    if (document.activeElement !== select) show();
  }
  return { element, render };
}

interface TextOptions extends Record<string, string | number | boolean | undefined> {
  /** Reports every letter, and not only the finished text. */
  eager?: boolean;
  /** Makes it a box of several lines. */
  rows?: number;
}

/** A box for text. Left empty, it gives `undefined`. The browser does not remember what is typed in it. */
export function liveText(
  label: string,
  read: () => string | undefined,
  onType: (text: string | undefined) => void,
  { eager, ...attributes }: TextOptions = {},
): Part {
  const plain = { autocomplete: "off", spellcheck: "false" };
  const input = attributes.rows
    ? h("textarea", { ...plain, ...attributes })
    : h("input", { type: "text", ...plain, ...attributes });
  const typed = (): string | undefined => input.value.trim() || undefined;
  function show(): void {
    if (typed() !== read()) input.value = read() ?? "";
  }
  input.addEventListener(
    eager ? "input" : "change",
    () => typed() !== read() && input.reportValidity() && onType(typed()),
  );
  // What is being typed gives way only to a value that has changed.
  const follow = onChange(show);
  input.addEventListener("blur", () => document.hasFocus() && input.checkVisibility() && show());
  return { element: labelled(label, input), render: () => follow(read() ?? "") };
}

export function liveTick(label: string, read: () => boolean | undefined, onTick: (checked: boolean) => void): Part {
  const element = tick(label, false, onTick);
  function render(): void {
    (element.control as HTMLInputElement).checked = !!read();
  }
  return { element, render };
}
