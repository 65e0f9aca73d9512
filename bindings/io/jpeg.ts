import kernels from "#wasm/io";
import type { Block, Heap } from "../heap.js";
import { type Kernels, withKernels } from "../scope.js";

type Wasm = Kernels<NonNullable<typeof kernels.exports>>;

/** A channel has `across` by `down` blocks in each unit of the image. */
export interface JpegChannel {
  across: number;
  down: number;
}

/** A channel within a scan. A Huffman table is its 16 counts and then its symbols. */
export interface ScanPart {
  channel: number;
  steps: Uint16Array;
  firstTable?: Uint8Array;
  restTable?: Uint8Array;
}

/** A scan holds the coefficients `first` to `last`, down to `bit`. One that `refines` holds that bit alone. */
export interface JpegScan {
  parts: ScanPart[];
  first: number;
  last: number;
  bit: number;
  refines: boolean;
  /** The units between restart markers, or 0. */
  interval: number;
  data: Uint8Array;
}

export interface JpegFrame {
  width: number;
  height: number;
  channels: JpegChannel[];
  isProgressive: boolean;
  scans: JpegScan[];
}

interface Plane extends JpegChannel {
  /** Its size in blocks. */
  pitch: number;
  rows: number;
  pixels: Block<Uint8Array>;
  coefficients?: Block<Int16Array>;
  steps: Block<Int16Array>;
}

/** The densest sampling, which is that of the image itself, and each channel's plane. */
interface Planes extends JpegChannel {
  planes: Plane[];
}

const FAULTS = ["", "it has a code that its tables lack, or a marker out of turn", "its data ends too early"];

function planesOf({ width, height, channels, isProgressive }: JpegFrame, heap: Heap): Planes {
  const [across, down] = (["across", "down"] as const).map((side) => Math.max(...channels.map((one) => one[side])));
  const planes = channels.map((channel): Plane => {
    const [pitch, rows] = [channel.across * Math.ceil(width / 8 / across), channel.down * Math.ceil(height / 8 / down)];
    const coefficients = isProgressive ? heap.allocate(Int16Array, 64 * pitch * rows) : undefined;
    const [pixels, steps] = [heap.allocate(Uint8Array, 64 * pitch * rows), heap.allocate(Int16Array, 64)];
    return { ...channel, pitch, rows, pixels, coefficients, steps };
  });
  return { across, down, planes };
}

function decodeScan(scan: JpegScan, frame: JpegFrame, { across, down, planes }: Planes, wasm: Wasm, heap: Heap): void {
  const built = new Map<Uint8Array | undefined, number>();
  function tableOf(definition?: Uint8Array): number {
    const known = built.get(definition);
    if (known) return known;
    const table = heap.allocate(Int32Array, wasm.TABLE_LENGTH.value).pointer;
    built.set(definition, table);
    if (definition && !wasm.buildTable(heap.copy(Uint8Array, definition).pointer, table))
      throw new Error("a Huffman table has too many codes");
    return table;
  }
  // A channel that is alone in its scan goes block by block, and has only those that touch the image.
  const alone = scan.parts.length === 1 ? planes[scan.parts[0].channel] : undefined;
  const fields = scan.parts.flatMap(({ channel, steps: inTurn, firstTable, restTable }) => {
    const { pitch, pixels, coefficients, steps, ...unit } = planes[channel];
    wasm.arrangeSteps(heap.copy(Uint16Array, inTurn).pointer, steps.pointer);
    const memory = [pixels.pointer, coefficients?.pointer ?? 0, steps.pointer, tableOf(firstTable), tableOf(restTable)];
    return [...(alone ? [1, 1] : [unit.across, unit.down]), pitch, ...memory, 0];
  });
  const columns = Math.ceil((frame.width * (alone?.across ?? 1)) / across / 8);
  const rows = Math.ceil((frame.height * (alone?.down ?? 1)) / down / 8);
  const [data, parts] = [heap.copy(Uint8Array, scan.data), heap.copy(Uint32Array, fields)];
  const { first, last, bit, refines } = scan;
  const layout = [parts.pointer, scan.parts.length, columns, rows, scan.interval || columns * rows] as const;
  const fault = wasm.decodeScan(data.pointer, data.length, ...layout, first, last, bit, refines);
  if (fault) throw new Error(FAULTS[fault]);
}

function greyOf({ width, height }: JpegFrame, { pixels, pitch }: Plane): Uint8Array {
  const view = pixels.view();
  for (let y = 1; y < height && 8 * pitch > width; y++)
    view.copyWithin(y * width, 8 * pitch * y, 8 * pitch * y + width);
  return pixels.read(width * height);
}

function rgbOf({ width, height }: JpegFrame, all: Planes, isYcc: boolean, wasm: Wasm, heap: Heap): Uint8Array {
  const gap = width + 16;
  const [wide, row] = [heap.allocate(Uint8Array, 4 * gap), heap.allocate(Uint8Array, 3 * width)];
  const rgb = new Uint8Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    for (const [k, { pixels, pitch, across, down }] of all.planes.entries()) {
      const start = pixels.pointer + 8 * pitch * Math.floor((y * down) / all.down);
      wasm.widenRow(start, across, all.across, width, wide.pointer + k * gap);
    }
    wasm.toRgb(wide.pointer, gap, all.planes.length, isYcc, width, row.pointer);
    rgb.set(row.view(), 3 * width * y);
  }
  return rgb;
}

/** One byte for each pixel of a grey image, and else three. Throws a plain error that says what is damaged. */
export function decodeHuffmanJpeg(frame: JpegFrame, isYcc: boolean): Uint8Array {
  return withKernels(kernels, (wasm, heap) => {
    const all = planesOf(frame, heap);
    for (const scan of frame.scans) decodeScan(scan, frame, all, wasm, heap);
    for (const { coefficients, steps, pitch, rows, pixels } of all.planes)
      if (coefficients) wasm.finishPlane(coefficients.pointer, steps.pointer, pitch, rows, pixels.pointer);
    const [luma, ...chroma] = all.planes;
    const isWhole = luma.across === all.across && luma.down === all.down;
    const isGrey =
      chroma.length === 0 ||
      (isYcc &&
        isWhole &&
        chroma.length === 2 &&
        chroma.every(({ pixels }) => wasm.isNeutral(pixels.pointer, pixels.length)));
    return isGrey ? greyOf(frame, luma) : rgbOf(frame, all, isYcc, wasm, heap);
  });
}
