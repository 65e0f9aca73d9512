// The public sets of prints, and which of their people the extractor and the matcher may be fitted on.
import { readdirSync, readFileSync } from "node:fs";
import type { GreyImage } from "../src/core/types.js";
import { readPrint } from "../src/io/prints/read.js";
import { dataPath } from "./data.js";

export interface PublicPrint {
  /** As in "101_3". */
  name: string;
  finger: string;
  subject: string;
  /** Whether nothing was trained or tuned on this person. */
  heldOut: boolean;
  /** The image, with its true resolution. */
  read(): GreyImage;
}

export interface PublicSet {
  name: string;
  /** Within the data's folder. */
  folder: string;
  dpi: number;
  synthetic: boolean;
  prints: PublicPrint[];
}

const nobody = (): boolean => false;
const everybody = (): boolean => true;

const SETS: [name: string, folder: string, dpi: number, isFitted: (subject: number) => boolean][] = [
  ["FVC2002 DB1", "fvc2002/DB1_B", 500, everybody],
  ["FVC2002 DB2", "fvc2002/DB2_B", 569, nobody],
  ["FVC2002 DB3", "fvc2002/DB3_B", 500, everybody],
  ["FVC2002 DB4", "fvc2002/DB4_B", 500, nobody],
  ["FVC2004 DB1", "fvc2004/DB1_B", 500, nobody],
  ["FVC2000 DB3", "fvc2000/DB3_B", 500, nobody],
  ["MINEX III", "minex", 500, (subject) => subject <= 20],
  ["U.are.U", "uareu", 512, (subject) => subject <= 22],
];

export function publicSets(): PublicSet[] {
  return SETS.map(([name, folder, dpi, isFitted]) => ({
    name,
    folder,
    dpi,
    synthetic: name === "FVC2002 DB4",
    prints: readdirSync(dataPath(folder))
      .sort()
      .map((file) => {
        // "12-10_3.png" is person 12, finger 10. FVC's "101_3.tif" names no person, so its finger stands for one.
        const [finger] = file.split("_");
        const [subject] = finger.split("-");
        const read = (): GreyImage => readPrint(readFileSync(dataPath(folder, file)), { dpi }).print as GreyImage;
        return { name: file.replace(/\.\w+$/, ""), finger, subject, heldOut: !isFitted(Number(subject)), read };
      }),
  }));
}

/** The sets with only their held-out people, or with only the others. */
export function splitSets(heldOut: boolean): PublicSet[] {
  return publicSets()
    .map((set) => ({ ...set, prints: set.prints.filter((print) => print.heldOut === heldOut) }))
    .filter(({ prints }) => prints.length > 0);
}
