import { requireNumber } from "../../core/check.js";
import { createRandom, type Random, randomNormal, seedOf } from "../../core/random.js";
import { clamp } from "../../core/summary.js";
import type { GreyImage, Grid, Point, SeedOptions } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { interpolate } from "../cells.js";
import type { SyntheticFinger } from "./finger.js";

/** The options of `syntheticImpression`. */
export interface ImpressionOptions extends SeedOptions {
  /** Radians, counter-clockwise as viewed. Up to 0.25 either way, at random, by default. */
  rotation?: number;
  /** Where the middle of the finger lands, from the middle of the image. Up to 20 pixels each way by default. */
  shift?: Point;
  /** The standard deviation of the skin's smooth displacement, in pixels; 3 by default. */
  distortion?: number;
  /** From 0, clean, to 1, barely legible; 0.3 by default. */
  noise?: number;
}

const WIDTH = 320;
const HEIGHT = 400;
// The ellipse of skin that touches the glass: 14 by 18 mm.
const CONTACT = { x: 138, y: 178 };

/** A smooth random field over the image, with unit variance at its knots, which are `spacing` pixels apart. */
function smoothNoise(random: Random, spacing: number): (x: number, y: number) => number {
  const width = Math.ceil(WIDTH / spacing) + 1;
  const height = Math.ceil(HEIGHT / spacing) + 1;
  const knots: Grid<Float32Array> = {
    width,
    height,
    values: Float32Array.from({ length: width * height }, () => randomNormal(random)),
  };
  return (x, y) => interpolate(knots, x / spacing, y / spacing);
}

/** One touch of a synthetic finger: shifted, turned, stretched, unevenly pressed and noisy. */
export function syntheticImpression(finger: SyntheticFinger, options: ImpressionOptions = {}): GreyImage {
  // A stream of its own, so that an impression does not echo the finger that has the same seed.
  const random = createRandom(seedOf(options), 1);
  const within = (limit: number): number => limit * (2 * random() - 1);
  const drawn = { rotation: within(0.25), shift: { x: within(20), y: within(20) } };
  const { rotation = drawn.rotation, shift = drawn.shift, distortion = 3, noise = 0.3 } = options;
  for (const [name, value] of Object.entries({ rotation, "shift.x": shift.x, "shift.y": shift.y }))
    requireNumber(name, value);
  requireNumber("distortion", distortion, { min: 0 });
  requireNumber("noise", noise, { min: 0, max: 1 });

  const [slipX, slipY, pressure, blotches, grain] = [130, 130, 60, 5, 1.5].map((spacing) =>
    smoothNoise(random, spacing),
  );
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const { ridges } = finger;
  const pixels = new Uint8Array(WIDTH * HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const right = x - WIDTH / 2 - shift.x + distortion * slipX(x, y);
      const down = y - HEIGHT / 2 - shift.y + distortion * slipY(x, y);
      const u = cos * right - sin * down;
      const v = sin * right + cos * down;
      const contact = clamp(8 * (1 - Math.sqrt((u / CONTACT.x) ** 2 + (v / CONTACT.y) ** 2)), 0, 1);
      const height = interpolate(ridges, u + ridges.width / 2, v + ridges.height / 2);
      const ink = clamp(0.5 + 0.55 * height + noise * (0.4 * pressure(x, y) + 0.7 * blotches(x, y)), 0, 1);
      pixels[y * WIDTH + x] = clamp(240 - 205 * contact * ink + noise * (6 + 50 * contact) * grain(x, y), 0, 255);
    }
  }
  return { width: WIDTH, height: HEIGHT, pixels, dpi: MODEL_DPI };
}
