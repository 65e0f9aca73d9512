// Skin that was pushed sideways or twisted while it was pressed, done to a reading so that no image need be read again.
import { type Random, randomNormal } from "../../src/core/random.js";
import { trimmedRidges } from "../../src/core/ridge-map.js";
import { clamp } from "../../src/core/summary.js";
import type { Point } from "../../src/core/types.js";
import type { Reading } from "./readings.js";

// Stretched skin may reach so many cells beyond the map.
const MARGIN = 12;

/** Where each point came from: an even stretch and shear of deviation `strain`, and three long waves that add as much. */
function sourceOf(centre: Point, strain: number, random: Random): (point: Point) => Point {
  const [stretch, shear, growth] = [1, 1, 0.3].map((share) => share * strain * clamp(randomNormal(random), -2, 2));
  const waves = [0, 1, 2].map(() => {
    const [heading, towards, phase] = [0, 1, 2].map(() => 2 * Math.PI * random());
    const rate = (2 * Math.PI) / (300 + 400 * random());
    const [size, kx, ky] = [strain / rate, rate * Math.cos(heading), rate * Math.sin(heading)];
    return { kx, ky, phase, x: size * Math.cos(towards), y: size * Math.sin(towards) };
  });
  return ({ x, y }) => {
    const [u, v] = [x - centre.x, y - centre.y];
    const from = { x: x + (growth + stretch) * u + shear * v, y: y + (growth - stretch) * v + shear * u };
    for (const wave of waves) {
      const swing = Math.sin(wave.kx * u + wave.ky * v + wave.phase) - Math.sin(wave.phase);
      from.x += swing * wave.x;
      from.y += swing * wave.y;
    }
    return from;
  };
}

/** Turns a point about a centre that sticks, by the whole of `turn` from 170 pixels out. */
function twisted({ x, y }: Point, centre: Point, turn: number): Point {
  const [u, v] = [x - centre.x, y - centre.y];
  const angle = turn * (0.5 - 0.5 * Math.cos(Math.PI * clamp((Math.sqrt(u * u + v * v) - 30) / 140, 0, 1)));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: centre.x + cos * u - sin * v, y: centre.y + sin * u + cos * v };
}

export function stretched({ template, ridges }: Reading, strain: number, turn: number, random: Random): Reading {
  const { x, y, step } = ridges;
  const centre = {
    x: x + step * ridges.width * (0.35 + 0.3 * random()),
    y: y + step * ridges.height * (0.35 + 0.3 * random()),
  };
  const source = sourceOf(centre, strain, random);
  const [width, height] = [ridges.width + 2 * MARGIN, ridges.height + 2 * MARGIN];
  const [cells, signed] = [new Uint8Array(4 * width * height), new Int8Array(ridges.cells)];
  const places = Array.from({ length: (width + 1) * (height + 1) }, (_, k) => {
    const place = { x: x + step * ((k % (width + 1)) - MARGIN), y: y + step * (Math.floor(k / (width + 1)) - MARGIN) };
    const from = source(twisted(place, centre, turn));
    return { x: (from.x - x) / step, y: (from.y - y) / step };
  });
  for (let cell = 0; cell < width * height; cell++) {
    const k = cell + Math.floor(cell / width);
    const [here, right, below] = [places[k], places[k + 1], places[k + width + 1]];
    const [column, row] = [Math.round(here.x), Math.round(here.y)];
    if (column < 0 || row < 0 || column >= ridges.width || row >= ridges.height) continue;
    const at = 4 * (row * ridges.width + column);
    const gain = (to: Point, fromX: number, fromY: number): number =>
      signed[at + 1] * (to.x - fromX) + signed[at + 2] * (to.y - fromY);
    cells[4 * cell] = Math.round(signed[at] + 2 * gain(here, column, row));
    cells[4 * cell + 1] = Math.round(clamp(gain(right, here.x, here.y), -127, 127));
    cells[4 * cell + 2] = Math.round(clamp(gain(below, here.x, here.y), -127, 127));
    cells[4 * cell + 3] = signed[at + 3];
  }
  function target(fromX: number, fromY: number): Point {
    const to = { x: fromX, y: fromY };
    for (let round = 0; round < 20; round++) {
      const from = source(to);
      to.x += 0.7 * (fromX - from.x);
      to.y += 0.7 * (fromY - from.y);
    }
    return twisted(to, centre, -turn);
  }
  const minutiae = template.minutiae.map((minutia) => {
    const place = target(minutia.x, minutia.y);
    const ahead = target(minutia.x + Math.cos(minutia.angle), minutia.y - Math.sin(minutia.angle));
    return { ...minutia, ...place, angle: Math.atan2(place.y - ahead.y, ahead.x - place.x) };
  });
  const map = { ...ridges, x: x - MARGIN * step, y: y - MARGIN * step, width, height, cells };
  return { template: { ...template, minutiae }, ridges: trimmedRidges(map) };
}
