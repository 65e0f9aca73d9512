// The layers of a network, and the maps of features that pass between them.
import { Span } from "../core/span";

/** An activation of 1 is stored as this, which leaves room for the sum of four of 32. A trained network's are less. */
export const UNIT: f32 = 256;

/** Channels for each cell, with a border of zeros one cell wide. */
@unmanaged
export class Features {
  width: i32;
  height: i32;
  channels: i32;
  /** Elements from one row to the next. A row has room for whole blocks of four cells. */
  pitch: i32;
  values!: Span<i16>;

  static zeros(width: i32, height: i32, channels: i32): Features {
    const map = new Features();
    map.width = width;
    map.height = height;
    map.channels = channels;
    map.pitch = (((width + 3) & ~3) + 2) * channels;
    // The last block of a row at stride 2 reads on into the next, so there is a row to spare.
    map.values = Span.allocate<i16>(map.pitch * (height + 3));
    return map;
  }

  @inline at(x: i32, y: i32): Span<i16> {
    return this.values.from((y + 1) * this.pitch + (x + 1) * this.channels);
  }
}

/**
 * A layer as train/export.py writes it: these four numbers, a scale and then a bias for each output, and the weights as
 * bytes. They run by block of eight outputs, row of the window, pair of inputs along that row, output, and input.
 */
@unmanaged
export class Layer {
  size: i32;
  stride: i32;
  inputs: i32;
  outputs: i32;

  @inline get scales(): Span<f32> {
    return changetype<Span<f32>>(changetype<usize>(this) + 16);
  }
  @inline get weights(): Span<i8> {
    return changetype<Span<i8>>(this.scales.from(2 * this.outputs));
  }
  @inline get weightCount(): i32 {
    return this.size * this.size * this.inputs * this.outputs;
  }
  @inline get next(): Layer {
    return changetype<Layer>(this.weights.from(this.weightCount));
  }
}

/** A coarse cell holds the channels of the four cells that it covers, row by row. Adds them to those. */
export function addUnfolded(fine: Features, coarse: Features): void {
  const channels = fine.channels;
  for (let y = 0; y < fine.height; y++) {
    for (let x = 0; x < fine.width; x++) {
      const own = fine.at(x, y);
      const above = coarse.at(x >> 1, y >> 1).from((2 * (y & 1) + (x & 1)) * channels);
      for (let k = 0; k < channels; k += 8) own.setVector(k, i16x8.add_sat_s(own.vector(k), above.vector(k)));
    }
  }
}
