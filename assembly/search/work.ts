// The mark as the scan sees it, and the print in hand. Lengths are pixels at 500 dpi from the centroid, with y up, and
// angles are in 256ths of a turn. src/search/ makes both and gives their layouts.
import { Span } from "../core/span";

export const MOST_MARK_MINUTIAE = 48;
const MOST_PRINT_MINUTIAE = 256;

@unmanaged
export class Work {
  /** The mark's minutiae, rounded up to whole vectors of 16. */
  width: i32;
  /** For each key of a neighbour, a row of `width` bytes: the evidence that it gives for each minutia of the mark. */
  table!: Span<u8>;
  /** For each cell of place and direction, the nearest minutia of the mark. */
  grid!: Span<u8>;
  /** x, y, angle and the worth of an exact agreement, for each minutia of the mark. */
  mark!: Span<f32>;

  count: i32;
  /** For each minutia of the print, a row of 48 bytes: how alike its neighbourhood is to each of the mark's. */
  likeness!: Span<u8>;
  /** The highest byte of each row, shifted up by 8 bits over the row's number. */
  peaks!: Span<u16>;
  /** On the way to that, the highest of each row's three vectors. */
  tops!: Span<u8>;
  /** Each minutia's place as its record has it, and then for each 8 of them a vector of x, y, angle and spare lanes. */
  places!: Span<i32>;
  coarse!: Span<i16>;
  xs!: Span<f32>;
  ys!: Span<f32>;
  angles!: Span<i32>;
  /** From 1 to 4, by quality. */
  trusts!: Span<i32>;

  /** The print is turned about its point (printX, printY), which is laid on the mark's (markX, markY). */
  turn: f32;
  cos: f32;
  sin: f32;
  printX: f32;
  printY: f32;
  markX: f32;
  markY: f32;

  /** Where each minutia of the print then lies, its cell of the grid, and the variance of its place. */
  movedXs!: Span<f32>;
  movedYs!: Span<f32>;
  cells!: Span<i32>;
  variances!: Span<f32>;
  hits!: Span<i32>;

  static create(table: Span<u8>, width: i32, grid: Span<u8>, mark: Span<f32>): Work {
    const work = changetype<Work>(Span.allocate<u8>(offsetof<Work>()));
    work.width = width;
    work.table = table;
    work.grid = grid;
    work.mark = mark;
    work.likeness = Span.allocate<u8>(MOST_MARK_MINUTIAE * MOST_PRINT_MINUTIAE);
    work.peaks = Span.allocate<u16>(MOST_PRINT_MINUTIAE);
    work.tops = Span.allocate<u8>(16 * (MOST_PRINT_MINUTIAE + 8));
    work.places = Span.allocate<i32>(MOST_PRINT_MINUTIAE);
    work.coarse = Span.allocate<i16>(4 * MOST_PRINT_MINUTIAE);
    work.xs = Span.allocate<f32>(MOST_PRINT_MINUTIAE);
    work.ys = Span.allocate<f32>(MOST_PRINT_MINUTIAE);
    work.angles = Span.allocate<i32>(MOST_PRINT_MINUTIAE);
    work.trusts = Span.allocate<i32>(MOST_PRINT_MINUTIAE);
    work.movedXs = Span.allocate<f32>(MOST_PRINT_MINUTIAE);
    work.movedYs = Span.allocate<f32>(MOST_PRINT_MINUTIAE);
    work.cells = Span.allocate<i32>(MOST_PRINT_MINUTIAE);
    work.variances = Span.allocate<f32>(MOST_PRINT_MINUTIAE);
    work.hits = Span.allocate<i32>(MOST_PRINT_MINUTIAE);
    return work;
  }
}
