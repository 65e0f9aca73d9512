import { RidgestatError } from "../core/error.js";
import { requireIntact } from "../core/shape.js";

/** Throws unless `model` is a saved model of this format, in a version that can be read, and matches its digest. */
export function requireModel(model: { format: string; version: number }, format: string, maker: string): void {
  if (model?.format !== format) {
    throw new RidgestatError("invalid-input", `The model is not a ${format} model. Pass one from ${maker}.`);
  }
  if (model.version !== 1 && model.version !== 2) {
    throw new RidgestatError(
      "newer-version",
      `The model has version ${model.version}; expected 1 or 2. Update ridgestat.`,
    );
  }
  requireIntact(model, "model");
}
