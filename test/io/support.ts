import { expect } from "vitest";
import { RidgestatError } from "../../src/io/index.js";

export const utf8 = (text) => new TextEncoder().encode(text);
export const latin1 = (text) => new Uint8Array(Buffer.from(text, "latin1"));
export const joined = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(part))));
export const u16 = (value) => [(value >> 8) & 255, value & 255];
export const u32 = (value) => [...u16(value >>> 16), ...u16(value)];
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
export const degrees = (radians) => (radians * 180) / Math.PI;

/** Expects our error, with this code and message. */
export function expectRefusal(work, code, message = /./) {
  expect(work).toThrow(RidgestatError);
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}
