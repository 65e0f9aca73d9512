import fc from "fast-check";
import { expect, it } from "vitest";
import { flattened, scoreOf } from "../../reproduce/prints/ridge-fit.js";
import { withinDisc } from "../../reproduce/prints/ridge-trials.js";
import { stretched } from "../../reproduce/prints/stretch.js";
import { mirroredImage, mirroredTemplate } from "../../src/core/mirror.js";
import { distance } from "../../src/core/plane.js";
import { createRandom } from "../../src/core/random.js";
import { croppedRidges, mirroredRidges } from "../../src/core/ridge-map.js";
import { mean, sum } from "../../src/core/summary.js";
import { angleDifference } from "../../src/core/units.js";
import { alignPoint, followUnder, matchBriefly, matchTemplates } from "../../src/match/match.js";
import { RIDGE_MODEL } from "../../src/match/model.js";
import { preparePrint } from "../../src/match/prepare.js";
import { readImage } from "../../src/ridges/read.js";
import { ridgeMapOf } from "../../src/ridges/ridge-map.js";
import { failure, impression, randomTemplate, ridgeImage } from "../support/prints.js";

function readingOf(image, dpi = 500) {
  const read = readImage(image, { dpi });
  return { template: read.template, ridges: ridgeMapOf(read) };
}

const readings = new Map();
function taken(finger, take) {
  const key = `${finger} ${take}`;
  if (!readings.has(key)) readings.set(key, readingOf(impression(finger, take, { rotation: 0.4 * take })));
  return readings.get(key);
}

const prepared = ({ template, ridges }) => preparePrint(template, ridges);
const match = (mark, print, options) => matchTemplates(prepared(mark), prepared(print), options);
const middleOf = ({ ridges }) => ({
  x: ridges.x + (ridges.step * ridges.width) / 2,
  y: ridges.y + (ridges.step * ridges.height) / 2,
});

/** Each cell of the finger: its place, its wave in periods a pixel, and the height of the ridge at its centre. */
function cellsOf({ x, y, step, width, cells }) {
  const signed = new Int8Array(cells);
  return Array.from({ length: cells.length / 4 }, (_, k) => ({
    x: x + step * (k % width),
    y: y + step * Math.floor(k / width),
    waveX: signed[4 * k + 1] / 128 / step,
    waveY: signed[4 * k + 2] / 128 / step,
    height: Math.cos((Math.PI * signed[4 * k]) / 128),
  })).filter((_, k) => cells[4 * k + 3] > 0);
}

it.each([500, 800])("maps the phase and the wave of known ridges at %i dpi, in the image's own pixels", (dpi) => {
  const [waveX, waveY] = [45 / dpi, -30 / dpi];
  const phase = (x, y) => waveX * x + waveY * y;
  const { ridges } = readingOf(ridgeImage(phase, 0.4 * dpi), dpi);
  const cells = cellsOf(croppedRidges(ridges, { x: 0.2 * dpi, y: 0.2 * dpi }, 0.12 * dpi));
  expect(cells.length / (Math.PI * 15 ** 2)).toBeCloseTo(1, 1);
  for (const cell of cells) {
    expect(Math.abs(cell.height - Math.cos(2 * Math.PI * phase(cell.x, cell.y)))).toBeLessThan(0.25);
    expect((cell.waveX * cell.waveY) / (waveX * waveY)).toBeCloseTo(1, 0);
  }
});

it("mirrors a map as the image would be mirrored", () => {
  const { template, ridges } = taken(1, 0);
  const mirrored = { template: mirroredTemplate(template), ridges: mirroredRidges(ridges) };
  const { alignment, terms } = match(mirrored, readingOf(mirroredImage(impression(1, 0, { rotation: 0 }))));
  expect(distance(alignPoint(middleOf(mirrored), alignment), middleOf(mirrored))).toBeLessThan(0.5);
  expect(terms.ridges).toBeGreaterThan(10);
  expect(mirroredRidges(mirrored.ridges)).toEqual(ridges);
});

it("adds the ridges to the score of one finger and not of two, in terms that add up, whichever is the mark", () => {
  for (const finger of [1, 2, 3]) {
    const [mark, print] = [taken(1, 0), taken(finger, 1)];
    const found = match(mark, print);
    expect(found.ridges.minutiaScore).toBe(matchTemplates(mark.template, print.template).score);
    expect(sum(Object.values(found.terms))).toBeCloseTo(found.score, 2);
    expect(matchTemplates(structuredClone(prepared(print)), prepared(mark)).score).toBe(found.score);
    expect(found.score * (finger === 1 ? 1 : -10)).toBeGreaterThan(20);
    if (finger > 1) continue;
    expect(found.terms.ridges).toBeGreaterThan(10);
    expect(found.ridges.distorted).toBe(false);
    expect(angleDifference(found.alignment.rotation, 0.4)).toBeCloseTo(0, 1);
  }
});

it("keeps to the minutiae unless both prints have ridges", () => {
  const [mark, print] = [taken(1, 0), taken(1, 1)];
  const alone = matchTemplates(mark.template, print.template);
  expect(alone).not.toHaveProperty("ridges");
  expect(matchTemplates(prepared(mark), preparePrint(print.template))).toEqual(alone);
  expect(match({ ...mark, ridges: croppedRidges(mark.ridges, { x: -99, y: -99 }, 5) }, print)).toEqual(alone);
});

it("gives the same figures briefly, with ridges and without", () => {
  for (const finger of [1, 2]) {
    const [mark, print] = [taken(1, 0), taken(finger, 1)];
    for (const pair of [[mark, print].map(prepared), [print, mark].map(({ template }) => preparePrint(template))]) {
      const { score, ridges, pairs, typicality } = matchTemplates(...pair);
      const minutiaScore = ridges?.minutiaScore ?? score;
      expect(matchBriefly(...pair)).toEqual({ score, minutiaScore, paired: pairs.length, typicality });
    }
  }
});

it("weighs a disc of three minutiae by its ridges, and measures the skin that it shares", () => {
  const centre = middleOf(taken(1, 0));
  const disc = withinDisc(taken(1, 0), centre, 75);
  const withOnly = (count) => ({
    ...disc,
    template: { ...disc.template, minutiae: disc.template.minutiae.slice(0, count) },
  });
  const found = match(withOnly(3), taken(1, 1));
  expect(found.score).toBeGreaterThan(Math.log(100));
  expect(found.ridges.sharedArea / (Math.PI * ((75 * 25.4) / 500) ** 2)).toBeCloseTo(1, 0);
  for (const finger of [2, 3]) expect(match(withOnly(3), taken(finger, 1)).score).toBeLessThan(Math.log(10));
  expect(failure(() => prepared(withOnly(2)))).toMatch(/^too-few-minutiae: .* at least 3/);
});

it("shows where the ridges disagree, in the mark's pixels, whichever print has fewer minutiae", () => {
  const whole = taken(1, 0);
  const centre = middleOf(whole);
  // The ridges to the right of the middle are given a quarter turn.
  const cells = whole.ridges.cells.slice();
  for (let at = 0; at < cells.length; at += 4)
    if ((at / 4) % whole.ridges.width > whole.ridges.width / 2) cells.set([cells[at + 2], -cells[at + 1]], at + 1);
  const print = taken(1, 1);
  const fewer = (reading) => ({ ...reading.template, minutiae: reading.template.minutiae.filter((_, i) => i % 2) });
  const spoiled = { ...whole, ridges: { ...whole.ridges, cells } };
  for (const pair of [
    [{ ...spoiled, template: fewer(spoiled) }, print],
    [spoiled, { ...print, template: fewer(print) }],
  ]) {
    const { score, ridges } = match(...pair, { grid: true });
    const { x, step, width, values } = JSON.parse(JSON.stringify(ridges.grid));
    const side = (sign) =>
      values.filter((value, k) => value !== null && sign * (x + step * (k % width) - centre.x) > 20);
    expect(mean(side(-1))).toBeGreaterThan(0.3);
    expect(mean(side(1))).toBeLessThan(-0.3);
    expect(score).toBe(match(...pair).score);
  }
});

it("follows the same map at another resolution", () => {
  const { template, ridges } = taken(1, 0);
  const minutiae = template.minutiae.map((minutia) => ({ ...minutia, x: 2 * minutia.x, y: 2 * minutia.y }));
  const at = (dpi) => ({
    template: { ...template, dpi, minutiae },
    ridges: { ...ridges, x: 2 * ridges.x, y: 2 * ridges.y, step: 2 * ridges.step },
  });
  expect(match(at(1000), taken(1, 1)).score).toBe(match(taken(1, 0), taken(1, 1)).score);
  expect(match(at(600), taken(1, 1)).score).toBeLessThan(0);
});

it("follows a finger whose rim was turned by 25 degrees, and calls one turned by 60 distorted", () => {
  for (const finger of [1, 2, 3]) {
    const turned = (degrees) => stretched(taken(finger, 0), 0, (degrees * Math.PI) / 180, createRandom(finger));
    expect(match(turned(25), taken(finger, 1)).score).toBeGreaterThan(10);
    expect(match(turned(60), taken(finger, 1)).ridges.distorted).toBe(true);
  }
});

it("gives little for plain stripes that agree everywhere, where the minutiae do not", () => {
  const { ridges } = readingOf(ridgeImage((x, y) => 0.1 * x + 0.03 * y + 1e-4 * y * y, 320));
  for (let seed = 0; seed < 20; seed++) {
    const [mark, print] = [seed, seed + 20].map((own) => {
      const template = randomTemplate(own, 30);
      const along = ({ y, angle }) => Math.atan2(0.1, 0.03 + 2e-4 * y) + (angle > Math.PI ? Math.PI : 0);
      return {
        template: { ...template, minutiae: template.minutiae.map((one) => ({ ...one, angle: along(one) })) },
        ridges,
      };
    });
    expect(match(mark, print).score).toBeLessThan(Math.log(100));
  }
});

it("gives a finite, symmetric score and one-to-one pairs for any minutiae on any map", () => {
  const side = fc.tuple(fc.nat(), fc.integer({ min: 3, max: 40 }), fc.nat(40), fc.nat(40), fc.constantFrom(0.5, 4, 30));
  const made = ([seed, count, width, height, step]) => {
    const random = createRandom(seed);
    const cells = Uint8Array.from({ length: 4 * width * height }, () => (random() < 0.2 ? 0 : 256 * random()));
    return {
      template: randomTemplate(seed, count),
      ridges: { x: 0, y: 0, step, width, height, imageWidth: 99, cells },
    };
  };
  fc.assert(
    fc.property(side, side, (first, second) => {
      const { score, pairs, alignment, terms } = match(made(first), made(second), { grid: true });
      expect([score, ...Object.values(alignment), ...Object.values(terms)].every(Number.isFinite)).toBe(true);
      expect(match(made(second), made(first)).score).toBe(score);
      expect(new Set(pairs.map(({ print }) => print)).size).toBe(pairs.length);
    }),
  );
});

it("is scored by the fit of the weights as it is by the kernel", () => {
  const weights = flattened(RIDGE_MODEL.weights);
  const marks = [
    taken(1, 0),
    withinDisc(taken(2, 0), middleOf(taken(2, 0)), 90),
    stretched(taken(3, 0), 0.1, 0.5, createRandom(1)),
  ];
  for (const mark of marks) {
    for (const finger of [1, 2, 3]) {
      followUnder(RIDGE_MODEL, [mark, taken(finger, 1)].map(prepared), false, ({ score, inputs }) =>
        expect(scoreOf(weights, inputs())[0]).toBeCloseTo(score, 2),
      );
    }
  }
});
