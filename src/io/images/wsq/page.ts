// WSQ, the FBI's wavelet scalar quantisation for fingerprints (IAFIS-IC-0110).
import { inverseWavelet, type Region } from "../../../../bindings/io/wavelet.js";
import { damaged } from "../../bytes.js";
import type { Page, Raster } from "../raster.js";
import { Coefficients } from "./entropy.js";
import { readSegments, type WsqFile } from "./segments.js";
import { decompose, LEAST_SIDE } from "./subbands.js";

type CodedBand = Region & { bin: WsqFile["quantisers"]["bins"][number] };

/** The image of a WSQ file. */
export function wsqPage(bytes: Uint8Array): Page {
  const file = readSegments(bytes);
  return { width: file.frame.width, height: file.frame.height, decode: () => decodeWsq(file) };
}

function decodeWsq({ frame, filters, quantisers, runs, dpi }: WsqFile): Raster {
  const { width, height } = frame;
  if (Math.min(width, height) < LEAST_SIDE) {
    throw damaged("WSQ", `it is ${width} x ${height} pixels, and its transform needs ${LEAST_SIDE} a side`);
  }
  const { bands, merges } = decompose(width, height);
  const coded = bands.map((band, i) => ({ ...band, bin: quantisers.bins[i] })).filter(({ bin }) => bin.width > 0);
  // The data must bear out the stated size before the plane is allocated.
  const coefficients = new Coefficients(coded.reduce((sum, band) => sum + band.width * band.height, 0));
  for (const { bytes, code } of runs) coefficients.decode(bytes, code);
  if (coefficients.count < coefficients.expected) throw damaged("WSQ", "it holds too little data for its size");
  const samples = inverseWavelet({ ...frame, ...filters, merges }, (plane) =>
    dequantise(coefficients, coded, quantisers.centre, plane, width),
  );
  return {
    width,
    height,
    samples,
    channels: 1,
    colour: "grey",
    maximum: 255,
    resolution: dpi ? [dpi, dpi] : undefined,
  };
}

function dequantise(
  coefficients: Coefficients,
  bands: CodedBand[],
  centre: number,
  plane: Float32Array,
  stride: number,
): void {
  const [places, values] = [coefficients.places.finish(), coefficients.values.finish()];
  let next = 0;
  let start = 0;
  for (const { left, top, width, height, bin } of bands) {
    const offset = bin.zeroWidth / 2 - centre * bin.width;
    for (let row = 0; row < height; row++, start += width) {
      const shift = (top + row) * stride + left - start;
      for (; next < places.length && places[next] < start + width; next++) {
        plane[places[next] + shift] = values[next] * bin.width + Math.sign(values[next]) * offset;
      }
    }
  }
}
