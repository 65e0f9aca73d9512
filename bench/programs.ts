import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of a program on the PATH. */
export const findProgram = (name: string): string | undefined =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const chromiumPath = process.env.CHROMIUM ?? findProgram("chromium") ?? findProgram("google-chrome");
