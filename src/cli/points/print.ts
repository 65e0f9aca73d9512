import { separateMinutiaeAsync } from "../../characteristic/separate-async.js";
import type { MinutiaeSeparation } from "../../characteristic/types.js";
import { RidgestatError } from "../../core/error.js";
import { named, naming } from "../../core/naming.js";
import { isTemplate } from "../../core/template.js";
import type { GreyImage, Minutia, Warning } from "../../core/types.js";
import { analyseRidges } from "../../ridges/analyse.js";
import { runOptions } from "../flags.js";
import { loadMask } from "../inputs/patterns.js";
import { loadPrint } from "../inputs/prints.js";
import { methodOptions, type SeparateFlags } from "./flags.js";

function loadMinutiae(path: string, image: GreyImage, flags: SeparateFlags, warnings: Warning[]): Minutia[] {
  const { width, height } = image;
  // An xyt file counts its rows from the bottom of the image, which it does not describe.
  const file = loadPrint(path, { ...flags, size: { width, height }, view: undefined });
  if (!isTemplate(file.print))
    throw new RidgestatError("invalid-input", `${path}: this is an image; expected a file of minutiae.`);
  warnings.push(...file.warnings);
  if (file.print.width !== width || file.print.height !== height) {
    const sizes = `The minutiae are of an image of ${file.print.width} x ${file.print.height}, and this one is ${width} x ${height}`;
    warnings.push({ code: "size-mismatch", message: `${path}: ${sizes}. Check that they belong together.` });
  }
  return file.print.minutiae;
}

/** The separation of the image at `path`, with the flags' minutiae and region if there are any. */
export async function separatePrint(path: string, flags: SeparateFlags): Promise<MinutiaeSeparation> {
  const options = { ...methodOptions(flags), ...runOptions(flags), hardCore: flags.hardCore, radius: flags.radius };
  const { print, warnings } = loadPrint(path, flags);
  if (isTemplate(print)) {
    const cause = `${path}: this is a list of minutiae, and the necessary intensity comes from the ridges`;
    throw new RidgestatError("invalid-input", `${cause}. Give the image, and this file as --minutiae.`);
  }
  const minutiae = flags.minutiae === undefined ? undefined : loadMinutiae(flags.minutiae, print, flags, warnings);
  const { inside, decimal, sheet } = flags;
  const region = flags.roi === undefined ? undefined : loadMask(flags.roi, { inside, decimal, sheet, print });
  const analysis = naming(path, () => analyseRidges(print, flags));
  const result = await separateMinutiaeAsync(analysis, { ...options, minutiae, roi: region?.mask });
  warnings.push(...(region?.warnings ?? []), ...named(path, [...analysis.warnings, ...result.warnings]));
  return { ...result, warnings };
}
