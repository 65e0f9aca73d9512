import { RidgestatError } from "../../core/error.js";
import { ascii, hasSignature } from "../content/bytes.js";

const AS_IMAGE = "Convert it to PNG or TIFF.";
const AS_TABLE = "Save it as CSV or xlsx.";
const XML_HEAD_BYTES = 1024;

const FOREIGN: [signature: string, offset: number, name: string, remedy: string][] = [
  ["GIF8", 0, "a GIF image", AS_IMAGE],
  ["WEBPVP8", 8, "a WebP image", AS_IMAGE],
  ["\0\0\0\x18ftyp", 0, "a HEIF or AVIF image", AS_IMAGE],
  ["\0\0\0\x1cftyp", 0, "a HEIF or AVIF image", AS_IMAGE],
  ["\0\0\0\x20ftyp", 0, "a HEIF or AVIF image", AS_IMAGE],
  ["8BPS", 0, "a Photoshop image", AS_IMAGE],
  ["%PDF-", 0, "a PDF document", "Export its content to a file of its own."],
  ["\xd0\xcf\x11\xe0", 0, "an xls workbook, or another old or encrypted Office file", AS_TABLE],
  ["mimetypeapplication/vnd.oasis", 30, "an OpenDocument file", AS_TABLE],
  ["PAR1\x15", 0, "a Parquet table", AS_TABLE],
  ["\x93NUMPY", 0, "a NumPy array", AS_TABLE],
  ["MATLAB 5.0 MAT", 0, "a MATLAB file", AS_TABLE],
  ["version https://git-lfs", 0, "a Git LFS pointer", "Fetch the file that it stands for with git lfs pull."],
];

/** Throws, naming the format, if the file is of a common kind that we do not decode. */
export function refuseForeign(bytes: Uint8Array): void {
  const head = ascii(bytes.subarray(0, XML_HEAD_BYTES));
  if (/<(\w+:)?BIR[\s>]/.test(head)) {
    const message = "this is a CBEFF record in XML. Save the base64 text of its BDB element as a file of its own.";
    throw new RidgestatError("unsupported", message);
  }
  if (/<(\w+:)?NISTBiometricInformationExchangePackage/.test(head)) {
    const message =
      "this is an ANSI/NIST-ITL transaction in XML. Export it in the traditional encoding, as .an2 or .eft.";
    throw new RidgestatError("unsupported", message);
  }
  const found = FOREIGN.find(([signature, offset]) => hasSignature(bytes, signature, offset));
  if (found) throw new RidgestatError("unsupported", `this is ${found[2]}, which ridgestat does not read. ${found[3]}`);
}
