// As much XML as a workbook needs: its elements of interest are never nested in themselves.
import { damaged } from "../content/bytes.js";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const MAX_ELEMENT_LENGTH = 2 ** 23;

/** The text of an element's attributes and content, not yet unescaped. */
export interface XmlElement {
  attributes: string;
  inner: string;
}

/** Each element of a name, whatever its namespace prefix, as the text comes in. */
export function* elements(pieces: Iterable<string>, name: string): Generator<XmlElement> {
  const opening = new RegExp(`<((?:\\w+:)?${name})(\\s[^<>]*?)?(/?)>`, "g");
  let text = "";
  for (const piece of pieces) {
    text += piece;
    let kept = Math.max(0, text.lastIndexOf("<"));
    opening.lastIndex = 0;
    for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
      const end = tag[3] ? opening.lastIndex : text.indexOf(`</${tag[1]}>`, opening.lastIndex);
      if (end < 0) {
        kept = tag.index;
        break;
      }
      const inner = text.slice(opening.lastIndex, end);
      opening.lastIndex = end;
      kept = Math.max(kept, end);
      yield { attributes: tag[2] ?? "", inner };
    }
    text = text.slice(kept);
    if (text.length > MAX_ELEMENT_LENGTH) throw damaged("xlsx", `a ${name} element is never closed`);
  }
}

/** The value of an attribute, whatever its namespace prefix. */
export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  for (let at = attributes.indexOf(`${name}=`); at >= 0; at = attributes.indexOf(`${name}=`, at + 1)) {
    const start = at + name.length + 2;
    if (/[\s:]/.test(attributes[at - 1]))
      return unescapeXml(attributes.slice(start, attributes.indexOf(attributes[start - 1], start)));
  }
  return undefined;
}

/** Text with its entities and character references replaced. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(lt|gt|amp|quot|apos));/gi, (whole, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}
