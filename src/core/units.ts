/** The resolution at which every model length and intensity is stated. */
export const MODEL_DPI = 500;

export const TWO_PI = 2 * Math.PI;

/** The same direction in [0, 2 pi). */
export function wrapAngle(angle: number): number {
  if (angle >= 0 && angle < TWO_PI) return angle;
  return ((angle % TWO_PI) + TWO_PI) % TWO_PI;
}

/** The turn from `b` to `a`, in [-pi, pi). */
export function angleDifference(a: number, b: number): number {
  return wrapAngle(a - b + Math.PI) - Math.PI;
}

/** A pixel coordinate in an image resized by `scale`. The corner of the image stays put, not its first pixel's centre. */
export function rescale(coordinate: number, scale: number): number {
  return (coordinate + 0.5) * scale - 0.5;
}
