/** A place in the unit square, and the height there. */
export interface Peak {
  at: [number, number];
  height: number;
}

type Pair = [number, number];

const MAX_STEPS = 150;
// In radians of the angles below; the heights then agree to about its square.
const TOLERANCE = 2e-5;
// Closer to a side than this, a peak is tried on the side itself.
const NEAR_SIDE = 1e-6;

const toSquare = ([a, b]: Pair): Pair => [Math.sin(a) ** 2, Math.sin(b) ** 2];

/**
 * A local maximum in the unit square, by Nelder and Mead's (1965) simplex. It moves in angles whose squared sines are
 * the coordinates: there a maximum on a side is an ordinary smooth one, and the simplex cannot flatten against it.
 */
export function climb(heightAt: (at: Pair) => number, start: Pair, step: number): Peak {
  const measure = (at: Pair): Peak => ({ at, height: heightAt(toSquare(at)) });
  const between = (from: Pair, to: Pair, share: number): Pair => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];
  const [a, b] = start.map((value) => Math.asin(Math.sqrt(value)));
  let simplex = [measure([a, b]), measure([a + step, b]), measure([a, b + step])];
  for (let i = 0; ; i++) {
    const [best, second, worst] = simplex.sort((p, q) => q.height - p.height);
    const size = Math.max(...simplex.map(({ at }) => Math.hypot(at[0] - best.at[0], at[1] - best.at[1])));
    if (size < TOLERANCE || i === MAX_STEPS) return ontoSides(heightAt, { at: toSquare(best.at), height: best.height });
    const middle = between(best.at, second.at, 0.5);
    const along = (share: number): Peak => measure(between(worst.at, middle, share));
    let next = along(2);
    if (next.height > best.height) {
      const further = along(3);
      if (further.height > next.height) next = further;
    } else if (!(next.height > second.height)) {
      next = along(next.height > worst.height ? 1.5 : 0.5);
    }
    simplex =
      next.height > worst.height
        ? [best, second, next]
        : [best, measure(middle), measure(between(best.at, worst.at, 0.5))];
  }
}

function ontoSides(heightAt: (at: Pair) => number, peak: Peak): Peak {
  const at = peak.at.map((value) => (Math.min(value, 1 - value) < NEAR_SIDE ? Math.round(value) : value)) as Pair;
  const height = heightAt(at);
  return height > peak.height - NEAR_SIDE ? { at, height } : peak;
}
