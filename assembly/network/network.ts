// A U-Net (Ronneberger, Fischer and Brox 2015) on cells of 4 x 4 pixels, as train/model.py defines it. The build turns
// weights.bin into DATA.
import { DATA } from "../../build/data/weights";
import { Span } from "../core/span";
import { convolve } from "./convolve";
import { addUnfolded, Features, Layer, UNIT } from "./layer";
import { rounded } from "./products";

const LEVELS = 4;
const CELL_PIXELS = 16;
/** The outputs that follow a cell's pixels. */
const FIELDS = 6;

function applied(layer: Layer, input: Features): Features {
  const step = layer.stride;
  const out = Features.zeros((input.width + step - 1) / step, (input.height + step - 1) / step, layer.outputs);
  convolve(layer, input, out, true);
  return out;
}

/** Each cell's sixteen pixels of detail, its log strength, and its mean grey from -1 to 1. */
function gather(pixels: Span<u8>, detail: Span<f32>, strength: Span<f32>, width: i32, height: i32): Features {
  const input = Features.zeros(width >> 2, height >> 2, CELL_PIXELS + 2);
  const unit = f32x4.splat(UNIT);
  for (let y = 0, cell = 0; y < input.height; y++) {
    for (let x = 0; x < input.width; x++, cell++) {
      const own = input.at(x, y);
      let grey = 0;
      for (let row = 0, i = 4 * (y * width + x); row < 4; row++, i += width) {
        const four = rounded(f32x4.mul(detail.vector(i), unit));
        v128.store64_lane(own.address(4 * row), i16x8.narrow_i32x4_s(four, four), 0);
        grey += <i32>pixels[i] + <i32>pixels[i + 1] + <i32>pixels[i + 2] + <i32>pixels[i + 3];
      }
      own[CELL_PIXELS] = <i16>nearest(UNIT * (Mathf.log(strength[cell]) / 2 - 1));
      own[CELL_PIXELS + 1] = <i16>nearest(UNIT * (<f32>grey / (128 * 16) - 1));
    }
  }
  return input;
}

function scatter(output: Features, width: i32, ridges: Span<f32>, fields: Span<f32>): void {
  const cells = output.width * output.height;
  const perUnit = f32x4.splat(<f32>1 / UNIT);
  for (let y = 0, cell = 0; y < output.height; y++) {
    for (let x = 0; x < output.width; x++, cell++) {
      const own = output.at(x, y);
      for (let row = 0, i = 4 * (y * width + x); row < 4; row++, i += width)
        ridges.setVector(i, f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(own.address(4 * row))), perUnit));
      for (let k = 0; k < FIELDS; k++) fields[k * cells + cell] = <f32>own[CELL_PIXELS + k] / UNIT;
    }
  }
}

/** `ridges` gets a value for each pixel, and `fields` six planes of cells. */
export function runNetwork(
  pixels: Span<u8>,
  detail: Span<f32>,
  strength: Span<f32>,
  width: i32,
  height: i32,
  ridges: Span<f32>,
  fields: Span<f32>,
): void {
  let layer = changetype<Layer>(DATA);
  const finer = Span.allocate<usize>(LEVELS);
  let map = gather(pixels, detail, strength, width, height);
  // On the way down, a layer of stride 2 starts a level. The first layer of 1 x 1 starts the way up.
  for (let level = 0; layer.size > 1; layer = layer.next) {
    if (layer.stride === 2) finer[level++] = changetype<usize>(map);
    map = applied(layer, map);
  }
  for (let level = LEVELS - 2; level >= 0; level--, layer = layer.next.next) {
    const joined = changetype<Features>(finer[level]);
    addUnfolded(joined, applied(layer, map));
    map = applied(layer.next, joined);
  }
  // The last layer has as many outputs as the finest level has channels.
  const output = changetype<Features>(finer[0]);
  convolve(layer, map, output, false);
  scatter(output, width, ridges, fields);
}
