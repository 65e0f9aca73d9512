import { readdirSync, readFileSync } from "node:fs";
import type { GreyImage } from "../src/core/types.js";
import { readPrint } from "../src/io/prints/read.js";
import { dataPath } from "./data.js";

export const DATABASES = ["DB1_B", "DB2_B", "DB3_B", "DB4_B"] as const;
export type Database = (typeof DATABASES)[number];

export interface FvcPrint {
  name: string;
  finger: string;
  image: GreyImage;
}

/** DB2's sensor is not at 500 dpi, and its files do not say so. */
export const dpiOf = (database: Database): number => (database === "DB2_B" ? 569 : 500);

/** The 80 prints of one FVC2002 set. */
export function fvcPrints(database: Database): FvcPrint[] {
  return readdirSync(dataPath("fvc2002", database))
    .sort()
    .map((file) => {
      const image = readPrint(readFileSync(dataPath("fvc2002", database, file)), { dpi: dpiOf(database) })
        .print as GreyImage;
      return { name: file.replace(".tif", ""), finger: file.split("_")[0], image };
    });
}
