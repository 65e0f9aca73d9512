/** HTML or SVG that is safe to insert as it is. Anything else put into a template is escaped. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (typeof content !== "object") return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character]);
  return "markup" in content ? content.markup : content.map(render).join("");
}

/** A template tag for HTML and SVG in which a user's text stays text. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { markup: parts.reduce((text, part, i) => text + render(contents[i - 1]) + part) };
}

/** Marks text that this package wrote, such as a chart's SVG, as safe. */
export function trusted(text: string): Markup {
  return { markup: text };
}
