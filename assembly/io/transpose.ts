import { Span } from "../core/span";

/** Writes the `rows` x `columns` block of `source` to `target` with rows and columns exchanged, and nothing else. */
export function transpose(
  source: Span<f32>,
  sourceStride: i32,
  rows: i32,
  columns: i32,
  target: Span<f32>,
  targetStride: i32,
): void {
  const wholeRows = rows & ~3;
  const wholeColumns = columns & ~3;
  for (let row = 0; row < wholeRows; row += 4) {
    for (let column = 0; column < wholeColumns; column += 4) {
      const from = source.from(row * sourceStride + column);
      transposeTile(from, sourceStride, target.from(column * targetStride + row), targetStride);
    }
  }
  for (let row = 0; row < rows; row++) {
    for (let column = row < wholeRows ? wholeColumns : 0; column < columns; column++) {
      target[column * targetStride + row] = source[row * sourceStride + column];
    }
  }
}

function transposeTile(source: Span<f32>, sourceStride: i32, target: Span<f32>, targetStride: i32): void {
  const a = source.vector(0);
  const b = source.vector(sourceStride);
  const c = source.vector(2 * sourceStride);
  const d = source.vector(3 * sourceStride);
  const abLeft = v128.shuffle<f32>(a, b, 0, 4, 1, 5); // a0 b0 a1 b1
  const cdLeft = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const abRight = v128.shuffle<f32>(a, b, 2, 6, 3, 7); // a2 b2 a3 b3
  const cdRight = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  target.setVector(0, v128.shuffle<f64>(abLeft, cdLeft, 0, 2)); // a0 b0 c0 d0
  target.setVector(targetStride, v128.shuffle<f64>(abLeft, cdLeft, 1, 3));
  target.setVector(2 * targetStride, v128.shuffle<f64>(abRight, cdRight, 0, 2));
  target.setVector(3 * targetStride, v128.shuffle<f64>(abRight, cdRight, 1, 3));
}
