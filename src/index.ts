export { type CompareCaseOptions, compareCase } from "./case/compare.js";
export { readCase, type WriteCaseOptions, writeCase } from "./case/file.js";
export { weighCase } from "./case/people.js";
export type { CaseOptions } from "./case/reference.js";
export type {
  Case,
  CaseDetails,
  CaseExhibit,
  CasePerson,
  CaseStep,
  MinutiaEdits,
  PrintAnalysis,
} from "./case/types.js";
export * from "./characteristic/index.js";
export { type ErrorCode, RidgestatError } from "./core/error.js";
export type * from "./core/types.js";
export { DEFAULT_VERBAL_SCALE, type VerbalScale, verbalEquivalent } from "./core/verbal.js";
export { VERSION } from "./core/version.js";
export type { Impression, PrintSet } from "./evidence/collections/sets.js";
export { type CompareOptions, compare, compareAsync } from "./evidence/compare.js";
export type { Comparison } from "./evidence/comparison.js";
export type { ExaminedMinutia, ExaminedPrint } from "./evidence/examine/examine.js";
export type { EditedPrint, Exhibit } from "./evidence/examine/exhibit.js";
export { examplePrints } from "./evidence/example.js";
export { type Assessment, type AssessOptions, assess } from "./evidence/mark/assess.js";
export type { QualityMap } from "./evidence/mark/quality.js";
export type { Sensitivity } from "./evidence/mark/sensitivity.js";
export type {
  CombinedMarks,
  Finding,
  MarkStatements,
  WeighedFinger,
  WeighedImpression,
  WeighedMark,
  WeighedPerson,
  WeighResult,
} from "./evidence/person/types.js";
export {
  type KnownPrint,
  type Mark,
  type NamedPrint,
  type Person,
  type WeighOptions,
  weigh,
  weighAsync,
} from "./evidence/person/weigh.js";
export type { ReferenceOptions } from "./evidence/reference/assemble.js";
export { buildReference, buildReferenceAsync } from "./evidence/reference/build.js";
export { defaultReference } from "./evidence/reference/default.js";
export { populationOf } from "./evidence/reference/population.js";
export { parseReference } from "./evidence/reference/saved.js";
export type { Reference } from "./evidence/reference/types.js";
export { type DuplicateOptions, findDuplicates, findDuplicatesAsync } from "./evidence/search/duplicates/find.js";
export { type Duplicate, type Duplicates, mergeDuplicates } from "./evidence/search/duplicates/result.js";
export { type EnrolOptions, type EnrolResult, enrol, enrolAsync } from "./evidence/search/enrol.js";
export type { GalleryPrint } from "./evidence/search/enrolment.js";
export {
  type GalleryListing,
  listGallery,
  type Removal,
  removeFromGallery,
  type Selection,
} from "./evidence/search/keep.js";
export { mergeSearches } from "./evidence/search/merge.js";
export { search, searchAsync } from "./evidence/search/search.js";
export type { Candidate, SearchOptions, SearchResult } from "./evidence/search/types.js";
export { withValidation } from "./evidence/validate/carry.js";
export type {
  Criteria,
  CriterionResult,
  ValidateOptions,
  ValidationImpression,
  ValidationResult,
  ValidationSet,
} from "./evidence/validate/types.js";
export { validate, validateAsync } from "./evidence/validate/validate.js";
export { type Verifiable, type Verification, type VerifyOptions, verify } from "./evidence/verify.js";
export { type AlignedCorrespondence, alignedCorrespondence } from "./evidence/weigh/prc.js";
export type { Correspondence } from "./evidence/weigh/types.js";
export { type FingerFile, type FingerPrint, readFingers, readFingersAsync } from "./io/prints/fingers.js";
export {
  type PrintEntry,
  type PrintFile,
  readImage,
  readPrint,
  readPrintAsync,
  readTemplate,
} from "./io/prints/read.js";
export type { MarkedImage, PrintFormat, PrintOptions } from "./io/prints/source.js";
export { type PreparedTemplate, prepareTemplate } from "./match/prepare.js";
export type { Population } from "./population/index.js";
export type { Extraction } from "./ridges/extract.js";
export { extractMinutiae } from "./ridges/extract.js";
export type { GalleryReader, GallerySource } from "./search/gallery.js";
