import { createRandom } from "../../src/core/random.js";
import { syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";

/** An image of dark ridges at 500 dpi whose phase, in turns, is given for each pixel. A ridge's crest is at a whole turn. */
export function ridgeImage(phase, size = 240) {
  const pixels = Uint8Array.from(
    { length: size * size },
    (_, i) => 128 - 90 * Math.cos(2 * Math.PI * phase(i % size, Math.floor(i / size))),
  );
  return { width: size, height: size, pixels };
}

const fingers = new Map();

/** Impression `take` of synthetic finger `finger`. */
export function impression(finger, take, options = {}) {
  if (!fingers.has(finger)) fingers.set(finger, syntheticFinger({ seed: finger }));
  return syntheticImpression(fingers.get(finger), { seed: 100 * finger + take, ...options });
}

/** Minutiae scattered at random, none within 12 pixels of another. */
export function randomTemplate(seed, count = 35) {
  const random = createRandom(seed);
  const side = Math.round(50 * Math.sqrt(count));
  const minutiae = [];
  while (minutiae.length < count) {
    const [x, y] = [side * random(), side * random()];
    if (minutiae.some((other) => Math.hypot(other.x - x, other.y - y) < 12)) continue;
    minutiae.push({
      x,
      y,
      angle: 2 * Math.PI * random(),
      type: random() < 0.5 ? "ending" : "bifurcation",
      quality: 80,
    });
  }
  return { width: side, height: side, dpi: 500, minutiae };
}

/** Another impression of a template: each minutia is kept with the chance `kept`, and moved by up to `jitter` pixels. */
export function retake(template, seed, { kept = 0.8, jitter = 4 } = {}) {
  const random = createRandom(seed, 7);
  const near = (value, reach) => value + reach * (2 * random() - 1);
  const minutiae = template.minutiae
    .filter(() => random() < kept)
    .map((minutia) => ({
      ...minutia,
      x: near(minutia.x, jitter),
      y: near(minutia.y, jitter),
      angle: near(minutia.angle, 0.04 * jitter),
    }));
  return { ...template, minutiae };
}

/** The code and message of the error that `work` throws. */
export function failure(work) {
  try {
    work();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return "no error";
}
