/** The chance that Student's t lies within sqrt(degrees) tan(angle) of 0 (Abramowitz and Stegun 26.7.3 and 26.7.4). */
function coverage(angle: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  let series = 0;
  for (let power = degrees % 2, term = isOdd ? Math.cos(angle) : 1; power < degrees - 1; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}

/** The half-width of the central interval that holds `level` of Student's t distribution. */
export function studentCritical(level: number, degrees: number): number {
  let angle = 0;
  for (let step = Math.PI / 4; step > 1e-15; step /= 2) if (coverage(angle + step, degrees) < level) angle += step;
  return Math.sqrt(degrees) * Math.tan(angle);
}
