// Claims end where the data end.
import fc from "fast-check";
import { expect, it } from "vitest";
import { plainWarning } from "../../src/evidence/state/plain.js";
import {
  comparisonFacts,
  lrFigures,
  lrStatement,
  lrWords,
  prcFigures,
  prcStatement,
} from "../../src/evidence/state/wording.js";
import { compare, defaultReference } from "../../src/index.js";
import { randomTemplate, retake } from "../support/prints.js";

const numberIn = (text) => Number(/[\d,.]*\d/.exec(text)[0].replaceAll(",", ""));
const within = (min, max) => fc.double({ min, max, noNaN: true });

it('says "at least" and "at most" of nothing beyond the near end of the interval', () => {
  fc.assert(
    fc.property(within(0.5, 6), within(0, 0.45), fc.constantFrom(1, -1), (bound, width, sign) => {
      const [lower, upper] = [sign * bound, sign * (bound - width)].sort((a, b) => a - b);
      const ratio = { log10Lr: { value: sign * bound, lower, upper }, bounds: { lower: -bound, upper: bound } };
      const most = 10 ** (bound - width) * (1 + 1e-8);
      expect(numberIn(lrStatement(ratio).split("at least")[1] ?? "1")).toBeLessThanOrEqual(most);
      expect(lrFigures(ratio).value).toMatch(sign > 0 ? /^at least \d/ : /^at most -\d/);
      expect(numberIn(lrFigures(ratio).value)).toBeLessThanOrEqual(Math.log10(most));
    }),
  );
});

it("takes its words from the figure that it states, and keeps to one direction", () => {
  const bounds = { lower: -3, upper: 4.2 };
  expect(lrWords({ log10Lr: { value: 4.2, lower: 3.9, upper: 4.2 }, bounds })).toBe(
    "strong support for the same source",
  );
  const against = { log10Lr: { value: -2, lower: -2.1, upper: Math.log10(0.5) }, bounds };
  expect(lrStatement(against)).toMatch(
    /100 times less probable if the mark and the print come from the same finger than/,
  );
  expect(lrFigures(against, true)).toEqual({ value: "1/100", interval: "1/130 to 1/2" });
});

it("states no PRC beyond what was checked, nor beyond its own interval", () => {
  const stated = (value, lower, upper) => {
    const log10Prc = { value: Math.log10(value), lower: Math.log10(lower), upper: Math.log10(upper) };
    return prcFigures({ prc: { value, lower, upper }, log10Prc, leastCheckedPrc: 1 / 12_763 });
  };
  expect(stated(5e-20, 1e-26, 5e-15)).toEqual({ value: "rarer than 1 in 12,000" });
  expect(stated(5e-5, 1e-6, 2e-4)).toEqual({ value: "rarer than 1 in 5,000" });
  expect(stated(2e-4, 1e-5, 1e-3)).toEqual({ value: "1 in 5,000", interval: "rarer than 1 in 12,000 to 1 in 1,000" });
  const known = randomTemplate(1);
  const result = compare(retake(known, 1), known);
  expect(result.prc.value).toBeLessThan(1e-8);
  expect(`${prcStatement(result)} ${comparisonFacts(result)}`).toMatch(/^(?!.*\de-\d).*rarer than 1 in/);
});

it("quotes the errors of marks like the one compared", () => {
  const [known, { validation }] = [randomTemplate(1, 45), defaultReference()];
  const quoted = (count) => compare({ ...known, minutiae: retake(known, 1).minutiae.slice(0, count) }, known).reference;
  const { minutiae, cllr, misleading } = validation.partial[0];
  expect(quoted(6)).toMatchObject({ markMinutiae: minutiae, cllr, misleading });
  expect([quoted(45).cllr, quoted(45).markMinutiae]).toEqual([validation.cllr, undefined]);
  expect(cllr).toBeGreaterThan(5 * validation.cllr);
});

it("pays for a print that is larger than any of its reference, but not against one finger", () => {
  const [known, other] = [randomTemplate(1, 120), randomTemplate(2, 120)];
  const near = (a, b) => Math.hypot(a.x - 270, a.y - 270) - Math.hypot(b.x - 270, b.y - 270);
  const mark = { ...known, minutiae: retake(known, 1).minutiae.sort(near).slice(0, 7) };
  const under = (most, print) => {
    const reference = defaultReference();
    reference.calibration.paysAbove = reference.correspondence.sample.minutiae.most = most;
    for (const curve of [reference.calibration, ...reference.calibration.draws])
      curve.bounds = curve.bounds.map(() => ({ lower: -9, upper: 9 }));
    return compare(mark, print, { reference });
  };
  const [free, paid] = [under(120, known), under(40, known)];
  expect(free.log10Lr.value - paid.log10Lr.value).toBeCloseTo(Math.log10(3), 9);
  expect(paid.prc.value / free.prc.value).toBeCloseTo(3, 9);
  expect(under(40, other).log10Lr.value).toBe(under(120, other).log10Lr.value);
});

it("tells a lay reader what is wrong, without the advice or the folder", () => {
  const message =
    "cases/7/mark.png: The scale is in doubt. It was read at 500 dpi. Give the true one. If so, use --dpi.";
  expect(plainWarning({ message })).toBe("mark.png: The scale is in doubt. It was read at 500 dpi.");
  const named = "The reference (a/b) is not for casework: it is small.";
  expect(plainWarning({ message: named })).toBe(named);
});
