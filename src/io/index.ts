export { type ErrorCode, RidgestatError } from "../core/error.js";
export { MAX_FILE_BYTES, MAX_MINUTIAE, MAX_PIXELS, MAX_POINTS, MAX_SCORES } from "../core/limits.js";
export type * from "../core/types.js";
export type { Bytes } from "./content/bytes.js";
export { readJson } from "./content/json.js";
export type { Content } from "./content/stream.js";
export { encodePng, type RgbaImage } from "./images/encode.js";
export { type FieldOptions, readField } from "./patterns/field.js";
export { type MaskOptions, readMask } from "./patterns/mask.js";
export { type PatternOptions, type PatternPoint, type Patterns, readPatterns, readPoints } from "./patterns/points.js";
export { type FingerFile, type FingerPrint, readFingers, readFingersAsync } from "./prints/fingers.js";
export {
  listPrints,
  type PrintEntry,
  type PrintFile,
  readImage,
  readPrint,
  readPrintAsync,
  readTemplate,
} from "./prints/read.js";
export type { MarkedImage, PrintFormat, PrintOptions } from "./prints/source.js";
export type { ReadScores, ScoreColumns, ScoreFile, ScoreOptions } from "./scores/options.js";
export { previewTable, type TablePreview } from "./scores/preview.js";
export { readScores } from "./scores/read.js";
export { type ReadSystems, readSystems } from "./scores/systems.js";
export type { TableOptions } from "./tables/table.js";
export { type CsvCell, csvRow } from "./tables/write.js";
export { type TemplateFormat, writeTemplate } from "./templates/write.js";
