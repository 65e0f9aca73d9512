import { RidgestatError } from "../../core/error.js";

/** The content of a file. */
export type Bytes = Uint8Array | ArrayBuffer;

/** A plain view of the content. Node's Buffer is unwrapped, since its `slice` does not copy. */
export function bytesOf(input: Bytes): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new RidgestatError(
    "invalid-input",
    "expected the content of a file, as a Uint8Array or an ArrayBuffer. Read the file first.",
  );
}

/** The error for a file that breaks the rules of its format. */
export function damaged(format: string, fault: string, cause?: unknown): RidgestatError {
  return new RidgestatError("malformed-file", `this ${format} file is damaged: ${fault}. Copy or export it again.`, {
    cause,
  });
}

/** The error for a sound file whose compression we do not decode. */
export function undecodable(format: string, method: string): RidgestatError {
  return new RidgestatError(
    "unsupported",
    `this ${format} image is compressed with ${method}, which ridgestat does not decode. Convert it to PNG.`,
  );
}

/** The error for a sound file whose codec this runtime cannot load within a synchronous call. */
export function needsWaiting(format: string): RidgestatError {
  const message = `this ${format} image needs a codec that is loaded on demand. Read it with readPrintAsync.`;
  return new RidgestatError("unsupported", message);
}

/** Runs a library's decoder, whose failures are not our errors. */
export function decoding<Result>(format: string, decode: () => Result): Result {
  try {
    return decode();
  } catch (cause) {
    if (cause instanceof RidgestatError) throw cause;
    throw damaged(format, `its data cannot be decoded (${cause instanceof Error ? cause.message : cause})`, cause);
  }
}

/** Whether the bytes at `offset` are the character codes of `signature`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  for (let i = 0; i < signature.length; i++) if (bytes[offset + i] !== signature.charCodeAt(i)) return false;
  return true;
}

/** Bytes as text, one character each. */
export function ascii(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 4096));
  return text;
}

/** The parts end to end. A single part is not copied. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Reads unsigned numbers in turn. Reading past the end is our error for a truncated file. */
export class Cursor {
  offset = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly format: string,
    readonly littleEndian = false,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  seek(offset: number): this {
    this.offset = offset;
    return this;
  }

  skip(length: number): this {
    if (!(length >= 0 && length <= this.remaining)) throw damaged(this.format, "it ends too early");
    return this.seek(this.offset + length);
  }

  take(length: number): Uint8Array {
    this.skip(length);
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  unsigned(length: number): number {
    const { bytes, offset } = this.skip(length);
    let value = 0;
    for (let i = 0; i < length; i++)
      value = value * 256 + bytes[this.littleEndian ? offset - 1 - i : offset - length + i];
    return value;
  }

  u8(): number {
    return this.unsigned(1);
  }

  u16(): number {
    return this.unsigned(2);
  }

  u32(): number {
    return this.unsigned(4);
  }
}
