// The parts of an Office file and the links between them (ECMA-376, part 2).
import { damaged } from "../content/bytes.js";
import { openContent } from "../content/stream.js";
import { decodeText, quote } from "../content/text.js";
import { attribute, elements, type XmlElement } from "./xml.js";
import { openZip } from "./zip.js";

/** A link from one part to another. */
export interface Link {
  id?: string;
  /** The last word of its type, as in "sharedStrings". */
  type?: string;
  path: string;
}

export interface OfficePackage {
  has(path: string): boolean;
  /** The elements of one name in a part. */
  read(path: string, name: string): Iterable<XmlElement>;
  /** The links of a part, or for "" those of the whole package. */
  linksOf(path: string): Link[];
}

/** The path of `target`, which starts from the root or from the folder of the part `from`. */
export function resolvePart(from: string, target: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export function openPackage(bytes: Uint8Array): OfficePackage {
  const members = openZip(bytes);
  const has = (path: string): boolean => members.has(path.toLowerCase());
  const read: OfficePackage["read"] = (path, name) => {
    const member = members.get(path.toLowerCase());
    if (!member) throw damaged("xlsx", `its part ${quote(path)} is missing`);
    const { head, chunks } = openContent(member(), false);
    return elements(decodeText(chunks, head), name);
  };
  const linksOf = (path: string): Link[] => {
    const list = resolvePart(path, `_rels/${path.split("/").at(-1)}.rels`);
    return Array.from(has(list) ? read(list, "Relationship") : [], (link) => ({
      id: attribute(link, "Id"),
      type: attribute(link, "Type")?.split("/").at(-1),
      path: resolvePart(path, attribute(link, "Target") ?? ""),
    }));
  };
  return { has, read, linksOf };
}
