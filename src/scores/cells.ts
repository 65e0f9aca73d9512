import { classSizes, emptyTally, type Tally } from "./tally.js";

/** A tally whose neighbouring scores are merged into cells, each at its mean. `edges` has each cell's lowest score. */
export interface Cells extends Tally {
  edges: Float64Array;
}

// Up to this many scores for each unit of resolution, merging would save too little to be worth any error.
const KEEP_ALL = 40;

/**
 * Merges scores so that no cell holds more than 1 / `resolution` of the nearer tail of either class. Every error rate
 * keeps that relative precision, the extreme scores stay as they are, and the size grows as the logarithm of the count.
 * The cells are always new arrays.
 */
export function coarsen(tally: Tally, resolution: number): Cells {
  if (tally.values.length <= KEEP_ALL * resolution) {
    const values = tally.values.slice();
    return { values, genuine: tally.genuine.slice(), impostor: tally.impostor.slice(), edges: values };
  }
  const starts = cellStarts(tally, resolution);
  const cells = { ...emptyTally(new Float64Array(starts.length)), edges: new Float64Array(starts.length) };
  const { values, genuine, impostor } = tally;
  for (let cell = 0; cell < starts.length; cell++) {
    const start = starts[cell];
    const end = cell + 1 < starts.length ? starts[cell + 1] : values.length;
    let genuines = genuine[start];
    let impostors = impostor[start];
    let offset = 0;
    for (let j = start + 1; j < end; j++) {
      genuines += genuine[j];
      impostors += impostor[j];
      offset += (genuine[j] + impostor[j]) * (values[j] - values[start]);
    }
    cells.edges[cell] = values[start];
    cells.values[cell] = values[start] + (offset && offset / (genuines + impostors));
    cells.genuine[cell] = genuines;
    cells.impostor[cell] = impostors;
  }
  return cells;
}

function cellStarts({ values, genuine, impostor }: Tally, resolution: number): number[] {
  const [m, n] = classSizes({ genuine, impostor });
  // Nor may a cell span a wide gap, or its mean would lie where there are no scores. Only the ends can be infinite.
  const widest = Math.min((values[values.length - 2] - values[1]) / (4 * resolution), Number.MAX_VALUE);
  const starts: number[] = [];
  let genuineBelow = 0;
  let impostorBelow = 0;
  for (let j = 0; j < values.length; ) {
    starts.push(j);
    const edge = values[j];
    const genuineLimit = genuineBelow + Math.max(0, Math.min(genuineBelow, m - genuineBelow)) / resolution;
    const impostorLimit = impostorBelow + Math.max(0, Math.min(impostorBelow, n - impostorBelow)) / resolution;
    do {
      genuineBelow += genuine[j];
      impostorBelow += impostor[j++];
    } while (
      j < values.length &&
      genuineBelow + genuine[j] <= genuineLimit &&
      impostorBelow + impostor[j] <= impostorLimit &&
      values[j] - edge <= widest
    );
  }
  return starts;
}
