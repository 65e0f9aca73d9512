import { RidgestatError } from "../../core/error.js";
import { ascii, concatenate, hasSignature } from "./bytes.js";

// Characters 0x80 to 0x9f. The rest of Windows-1252 is Latin-1. Some versions of Node decode these wrongly.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SNIFFED_BYTES = 512;

/** Windows-1252 is not told from UTF-8 here, since the first sign of it may come anywhere. */
function encodingOf(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (hasSignature(head, "\xff\xfe\0\0")) return undefined;
  if (hasSignature(head, "\xff\xfe")) return "utf-16le";
  if (hasSignature(head, "\xfe\xff")) return "utf-16be";
  const start = head.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length / (start.length / 2);
  if (zerosAt(1) > 0.6 && zerosAt(0) < 0.1) return "utf-16le";
  if (zerosAt(0) > 0.6 && zerosAt(1) < 0.1) return "utf-16be";
  const controls = start.filter((byte) => byte < 32 && (byte < 9 || byte > 13)).length;
  // One is allowed for the end-of-file mark of DOS.
  return controls > 1 + start.length / 50 ? undefined : "utf-8";
}

/** Whether a file starts like text in an encoding that we read. */
export const isText = (head: Uint8Array): boolean => encodingOf(head) !== undefined;

/** Decodes UTF-8, UTF-16 or Windows-1252 as it comes. `head` is the start of the first chunk. */
export function* decodeText(chunks: Iterable<Uint8Array>, head: Uint8Array): Generator<string> {
  const encoding = encodingOf(head);
  if (!encoding)
    throw new RidgestatError(
      "unknown-format",
      "this is neither text in UTF-8, UTF-16 or Windows-1252 nor a kind of file that is expected here.",
    );
  if (encoding === "utf-8") return yield* decodeBytewise(chunks);
  const decoder = new TextDecoder(encoding);
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Each chunk is cut after an ASCII byte, so that no character is split and either encoding can take over. */
function* decodeBytewise(chunks: Iterable<Uint8Array>): Generator<string> {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let isUtf8 = true;
  const decode = (bytes: Uint8Array): string => {
    try {
      if (isUtf8) return utf8.decode(bytes);
    } catch {
      isUtf8 = false;
    }
    return ascii(bytes)
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  };
  let held: Uint8Array[] = [];
  for (const chunk of chunks) {
    const cut = chunk.findLastIndex((byte) => byte < 0x80) + 1;
    if (cut > 0) {
      yield decode(concatenate([...held, chunk.subarray(0, cut)]));
      held = [];
    }
    if (cut < chunk.length) held.push(chunk.slice(cut));
  }
  yield decode(concatenate(held));
}

/** A cell or a value as it is shown in a message. */
export function quote(text: string): string {
  return text === "" ? "empty" : JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
