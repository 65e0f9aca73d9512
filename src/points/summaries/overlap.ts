import type { Lattice } from "../../../bindings/points/process.js";

/** For each row, where its runs of cells inside the window start and end. */
function runsOf({ columns, rows, trend }: Lattice): number[][] {
  return Array.from({ length: rows }, (_, row) => {
    const edges: number[] = [];
    for (let column = 0; column <= columns; column++) {
      const inside = column < columns && !Number.isNaN(trend[row * columns + column]);
      if (inside !== (edges.length % 2 === 1)) edges.push(column);
    }
    return edges;
  });
}

function sharedLength(a: number[], b: number[], shift: number): number {
  let total = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    total += Math.max(Math.min(a[i + 1], b[j + 1] - shift) - Math.max(a[i], b[j] - shift), 0);
    if (a[i + 1] < b[j + 1] - shift) i += 2;
    else j += 2;
  }
  return total;
}

/**
 * Returns the area that the window shares with its copy shifted by (dx, dy). For a window made of cells that is
 * exactly bilinear between shifts of whole cells, which are remembered.
 */
export function overlapOf(lattice: Lattice): (dx: number, dy: number) => number {
  const { columns, rows, cellWidth, cellHeight } = lattice;
  const runs = runsOf(lattice);
  const known = new Map<number, number>();
  function cells(across: number, down: number): number {
    const key = down * (2 * columns + 3) + across;
    let total = known.get(key);
    if (total === undefined) {
      total = 0;
      for (let row = 0; row + down < rows; row++) total += sharedLength(runs[row], runs[row + down], across);
      known.set(key, total);
    }
    return total;
  }
  return (dx, dy) => {
    const x = (dy < 0 ? -dx : dx) / cellWidth;
    const y = Math.abs(dy) / cellHeight;
    const [across, down] = [Math.floor(x), Math.floor(y)];
    const alongRow = (row: number): number =>
      (across + 1 - x) * cells(across, row) + (x - across) * cells(across + 1, row);
    return cellWidth * cellHeight * ((down + 1 - y) * alongRow(down) + (y - down) * alongRow(down + 1));
  };
}
