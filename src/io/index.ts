export { RidgestatError } from "../core/error.js";
export type { Bytes } from "./bytes.js";
export { encodePng, type RgbaImage } from "./images/encode.js";
export { listPrints, type PrintEntry, type PrintFile, readPrint } from "./print.js";
export type { PrintFormat, PrintOptions } from "./source.js";
