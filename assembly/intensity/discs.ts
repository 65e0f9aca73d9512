import { Span } from "../core/span";

/** The sums over the cells within `radius` of each cell. A cell has four numbers, and each has its own lane. */
export function sumDiscs(cells: Span<f32>, width: i32, height: i32, radius: f64, sums: Span<f32>): void {
  const reach = <i32>radius;
  // Running totals along a row, which carry on for `reach` places past either end.
  const totals = Span.allocate<f32>(4 * (width + 2 * reach + 1)).from(4 * reach);
  for (let row = 0; row < height; row++) {
    let total = f32x4.splat(0);
    for (let x = 0; x < width + reach; x++) {
      if (x < width) total = f32x4.add(total, cells.vector(4 * (row * width + x)));
      totals.setVector(4 * (x + 1), total);
    }
    for (let y = max(row - reach, 0); y <= min(row + reach, height - 1); y++) {
      const half = <i32>Math.sqrt(radius * radius - <f64>((y - row) * (y - row)));
      const out = sums.from(4 * y * width);
      for (let x = 0; x < width; x++) {
        const chord = f32x4.sub(totals.vector(4 * (x + half + 1)), totals.vector(4 * (x - half)));
        out.setVector(4 * x, f32x4.add(out.vector(4 * x), chord));
      }
    }
  }
}
