import { withPoints } from "./scope.js";

/** The terms of a log density on a grid in (w, u, v). A cell is one (u, v), with u running faster. */
export interface NodeTerms {
  ofCell: Float64Array;
  ofW: Float64Array;
  /** A row for each v, which is interpolated. */
  logSums: Float64Array;
  /** For each u and each w within it: the first of four entries of such a row, and their weights. */
  cubics: readonly [start: number, weights: number[]][];
}

/** Masses relative to the largest node's. */
export interface NodeMasses {
  /** Of each node, with w running fastest. */
  masses: Float64Array;
  byCell: Float64Array;
  byW: Float64Array;
  /** What rests on each entry of `logSums`. */
  shares: Float64Array;
}

export function weighNodes({ ofCell, ofW, logSums, cubics }: NodeTerms): NodeMasses {
  const uCount = cubics.length / ofW.length;
  const vCount = ofCell.length / uCount;
  return withPoints(({ wasm, heap }) => {
    const doubles = (values: ArrayLike<number>): number => heap.copy(Float64Array, values).pointer;
    const starts = heap.copy(
      Int32Array,
      cubics.map(([start]) => start),
    );
    const lengths = [ofCell.length * ofW.length, ofCell.length, ofW.length, logSums.length];
    const [masses, byCell, byW, shares] = lengths.map((length) => heap.allocate(Float64Array, length));
    wasm.weighNodes(
      doubles(ofCell),
      doubles(ofW),
      doubles(logSums),
      starts.pointer,
      doubles(cubics.flatMap(([, weights]) => weights)),
      ofW.length,
      uCount,
      vCount,
      logSums.length / vCount,
      masses.pointer,
      shares.pointer,
    );
    wasm.sumNodes(masses.pointer, ofW.length, ofCell.length, byCell.pointer, byW.pointer);
    return { masses: masses.read(), byCell: byCell.read(), byW: byW.read(), shares: shares.read() };
  });
}
