import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seal } from "../../src/core/digest.js";
import { parseSaved } from "../../src/core/shape.js";
import { learnPriors, parsePriors } from "../../src/points/index.js";
import { fitPopulation, parsePopulation } from "../../src/population/index.js";
import { randomTemplate } from "../support/prints.js";
import { expectRefusal } from "./support.js";

const KIND = { noun: "model", version: 1, makers: "fit", remedy: "Fit it again." };
const parse = (value) => parseSaved(value, KIND, () => {});
const made = () => seal({ format: "ridgestat-model", version: 1, name: "a", line: { slope: 1.25, at: [3, 4] } });
const saved = (model) => JSON.parse(JSON.stringify(model));

it("a digest is the SHA-256 of the fields as sorted JSON", () => {
  const text = '{"format":"ridgestat-model","line":{"at":[3,4],"slope":1.25},"version":1}';
  expect(made().digest.sha256).toBe(createHash("sha256").update(text).digest("hex"));
});

it("a model opens after any layout of its file, and without its digest", () => {
  const reversed = (_key, item) =>
    item?.constructor === Object ? Object.fromEntries(Object.entries(item).reverse()) : item;
  fc.assert(
    fc.property(fc.jsonValue(), (content) => {
      const model = seal({ format: "ridgestat-model", content });
      expect(parse(JSON.parse(JSON.stringify(model, reversed, 3))).digest).toEqual(model.digest);
    }),
  );
  expect(parse({ ...saved(made()), version: 0, digest: undefined }).version).toBe(0);
});

it("no changed bit of a file gives other numbers", () => {
  const file = Buffer.from(JSON.stringify(made()));
  let refused = 0;
  for (let bit = 0; bit < 8 * file.length; bit++) {
    const damaged = Buffer.from(file);
    damaged[bit >> 3] ^= 1 << (bit & 7);
    let opened = made();
    try {
      opened = parse(JSON.parse(damaged.toString()));
    } catch (error) {
      refused += /does not match its digest/.test(error.message);
    }
    expect(opened.line).toEqual(made().line);
  }
  expect(refused).toBeGreaterThan(100);
});

it("a program may change a model that it holds, and may save one with another name or more fields", () => {
  expect(parse({ ...made(), line: { slope: 2 } }).line.slope).toBe(2);
  expect(parse({ ...parse(saved(made())), line: { slope: 2 } }).line.slope).toBe(2);
  expect(parse(saved({ ...made(), name: "b", note: "ours" })).name).toBe("b");
  expectRefusal(() => parse(saved({ ...made(), line: { slope: 2 } })), "malformed-file", /delete its field "digest"/);
});

it("a fitted population and learned priors are sealed", () => {
  const prints = Array.from({ length: 10 }, (_, seed) => randomTemplate(seed + 1, 12));
  const population = saved(fitPopulation(prints, { chains: 2, minSweeps: 64, maxSweeps: 64 }));
  const domain = { x: [0, 180], y: [0, 180] };
  const priors = saved(learnPriors(prints.map(({ minutiae }) => ({ points: minutiae, domain, radius: 20 }))));
  expect([parsePopulation(saved(population)), parsePriors(saved(priors))]).toEqual([population, priors]);
  population.draws[0][0].components[0].mean[0] += 1;
  priors.priors.beta.shape += 1;
  expectRefusal(() => parsePopulation(population), "malformed-file", /population file does not match its digest/);
  expectRefusal(() => parsePriors(priors), "malformed-file", /priors file does not match its digest/);
});
