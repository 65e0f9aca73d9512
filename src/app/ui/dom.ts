// The whole of the page's framework. Text goes in as text nodes, so a user's words are never read as markup.

/** What an element may hold. `false` and `undefined` stand for nothing. */
export type Child = Node | string | false | undefined | readonly Child[];

/** A part of the page that brings itself up to date. */
export interface Part {
  element: HTMLElement;
  render(): void;
}

type Attributes = Record<string, string | number | boolean | undefined>;

const nodesOf = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child as Node | string] : [];

/** Replaces the content of an element. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...nodesOf(children));
}

/** Sets an element's words, if they are new. Setting the same ones again would have a screen reader repeat them. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A function that calls `work` if any of the values is not what it was the last time. */
export function onChange(work: () => void): (...values: unknown[]) => void {
  let last: unknown[] = [];
  return (...values) => {
    const hasChanged = values.some((value, k) => value !== last[k]);
    last = values;
    if (hasChanged) work();
  };
}

function dressed<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

/** An HTML element. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return dressed(document.createElement(tag), attributes, children);
}

/** An SVG element. */
export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return dressed(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A button that does something when pressed. */
export function button(label: Child, onPress: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => onPress());
  return element;
}

/** Puts parts into an element, and makes one part of them. */
export function group(element: HTMLElement, parts: readonly Part[]): Part {
  element.append(...parts.map((part) => part.element));
  function render(): void {
    for (const part of parts) part.render();
  }
  return { element, render };
}

/** A part that is there only while the test holds. */
export function shownIf(test: () => unknown, content: Part | HTMLElement): Part {
  const { element, render: inner } = "render" in content ? content : { element: content, render: undefined };
  function render(): void {
    element.hidden = !test();
    if (!element.hidden) inner?.();
  }
  return { element, render };
}

/** An element whose words are kept up to date. */
export const liveWords = (element: HTMLElement, words: () => string): Part => ({
  element,
  render: () => setText(element, words()),
});

/** An element of index.html. */
export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Rows of text as a table that scrolls sideways, by keyboard too, where it is too wide. The first row is the header. */
export function table(title: string, [header, ...rows]: readonly (readonly string[])[]): HTMLElement {
  const heads = header.map((cell) => h("th", { scope: "col" }, cell));
  const cellsOf = (row: readonly string[]): Child => row.map((cell) => h("td", {}, cell));
  const body = rows.map((row) => h("tr", {}, cellsOf(row)));
  const whole = h("table", {}, h("caption", {}, title), h("thead", {}, h("tr", {}, heads)), h("tbody", {}, body));
  return h("div", { class: "table", tabindex: 0, role: "group", "aria-label": title }, whole);
}

/** Runs `redraw`, and gives the focus back to the control of the same name if that was replaced. */
export function keepingFocus(container: HTMLElement, redraw: () => void): void {
  const name = container.contains(document.activeElement) && document.activeElement?.getAttribute("name");
  redraw();
  if (name) container.querySelector<HTMLElement>(`[name="${CSS.escape(name)}"]`)?.focus();
}
