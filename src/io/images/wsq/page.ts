// WSQ, the FBI's wavelet scalar quantisation for fingerprints (IAFIS-IC-0110).
import { expandWsq, type WsqFault } from "../../../../bindings/io/wsq.js";
import { damaged } from "../../content/bytes.js";
import type { Page, Raster } from "../raster.js";
import { readSegments, type WsqFile } from "./segments.js";
import { decompose, LEAST_SIDE } from "./subbands.js";

const FAULTS: Record<WsqFault, string> = {
  "unknown-code": "its data holds a code that its table lacks",
  "ends-early": "a block ends within a code",
  "too-many": "it holds more data than its size allows",
  "too-few": "it holds too little data for its size",
};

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
  const coded = bands.flatMap((band, i) => {
    const { width: step, zeroWidth } = quantisers.bins[i];
    return step > 0 ? { ...band, step, offset: zeroWidth / 2 - quantisers.centre * step } : [];
  });
  const samples = expandWsq({ ...frame, ...filters, runs, bands: coded, merges });
  if (typeof samples === "string") throw damaged("WSQ", FAULTS[samples]);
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
