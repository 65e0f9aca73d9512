import fc from "fast-check";
import { expect, it } from "vitest";
import { readPrint } from "../../src/io/index.js";
import { plainXyt } from "../../src/io/templates/xyt.js";

const bytesOf = (text) => new TextEncoder().encode(text);

function outcome(text, options) {
  try {
    return readPrint(bytesOf(text), options);
  } catch ({ code, message }) {
    return { code, message };
  }
}

it("reads a file as mindtct writes it the same by the short way as by the reader of tables", () => {
  const rows = fc
    .tuple(fc.constantFrom(9, 600, 99_999), fc.constantFrom(179, 359, 400), fc.constantFrom(3, 100))
    .chain(([side, angle, quality]) =>
      fc.array(fc.tuple(fc.nat(side), fc.nat(side), fc.nat(angle), fc.nat(quality)), { minLength: 1, maxLength: 40 }),
    );
  const options = fc.constantFrom({}, { xyt: "m1" }, { dpi: 1000 }, { size: { width: 401, height: 503 } });
  fc.assert(
    fc.property(rows, fc.constantFrom("\n", "\r\n"), options, (table, end, given) => {
      const text = table.map((row) => row.join(" ") + end).join("");
      // An empty line is enough to send a file the long way.
      expect(plainXyt(bytesOf(text))).toHaveLength(table.length);
      expect(plainXyt(bytesOf(text + end))).toBeUndefined();
      expect(outcome(text, given)).toEqual(outcome(text + end, given));
    }),
    { numRuns: 300 },
  );
});
