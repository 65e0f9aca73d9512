// A whole case, as a process of its own.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { hasData } from "../../datasets/data.js";
import { DEGRADATIONS } from "../../datasets/degrade.js";
import { publicSets } from "../../datasets/prints.js";
import { createRandom } from "../../src/core/random.js";
import { encodePng } from "../../src/io/images/encode.js";
import type { Job } from "../job.js";

const FOLDER = "build/bench/case";
const MARKS = Array.from({ length: 10 }, (_, k) => `${FOLDER}/mark-${k + 1}.png`);
const CARDS = [`${FOLDER}/first.an2`, `${FOLDER}/second.an2`];

/** A tagged record of ANSI/NIST-ITL. */
function record(type: number, fields: Record<number, string | number>, image?: Uint8Array): Buffer {
  const texts = Object.entries(fields).map(([field, value]) => `\x1d${type}.${field.padStart(3, "0")}:${value}`);
  const rest = Buffer.concat(
    [texts.join(""), image ? `\x1d${type}.999:` : "", image ?? "", "\x1c"].map((part) => Buffer.from(part)),
  );
  const start = (length: number): string => `${type}.001:${String(length).padStart(8, "0")}`;
  return Buffer.concat([Buffer.from(start(start(0).length + rest.length)), rest]);
}

/** Each card has twenty MINEX prints: two impressions of ten fingers, as a rolled and a plain one would be. */
function writeCase(): void {
  const all = publicSets().find(({ name }) => name.startsWith("MINEX"))?.prints ?? [];
  const fingers = [...new Set(all.map(({ finger }) => finger))]
    .map((finger) => all.filter((print) => print.finger === finger))
    .filter(({ length }) => length === 2);
  mkdirSync(FOLDER, { recursive: true });
  for (const [c, path] of CARDS.entries()) {
    const records = fingers.slice(10 * c, 10 * c + 10).flatMap((impressions, f) =>
      impressions.map(({ read }, k) => {
        const image = read();
        const fields = {
          2: 2 * f + k,
          3: k,
          6: image.width,
          7: image.height,
          8: 1,
          9: 500,
          10: 500,
          11: "PNG",
          12: 8,
          13: f + 1,
        };
        return record(14, fields, encodePng(image));
      }),
    );
    const contents = [`1\x1f${records.length}`, ...records.map((_, k) => `14\x1f${k}`)].join("\x1e");
    writeFileSync(path, Buffer.concat([record(1, { 2: "0500", 3: contents, 11: "19.69", 12: "19.69" }), ...records]));
  }
  // Two marks are of each person, and six of neither, which takes longest.
  for (const [k, path] of MARKS.entries())
    writeFileSync(path, encodePng(DEGRADATIONS.partial(fingers[5 * k][0].read(), createRandom(k))));
}

const weighing: Job = {
  name: "weigh as a process on two cores: ten 8 mm marks against two cards of twenty prints",
  targetMs: 5000,
  slow: true,
  fixedSize: true,
  inChildProcess: true,
  setUp: writeCase,
  prepare: () => () => {
    const people = CARDS.flatMap((card) => ["--person", card]);
    const { status, stderr } = spawnSync(process.execPath, [
      "dist/cli.js",
      "weigh",
      ...MARKS,
      ...people,
      "--workers",
      "2",
    ]);
    if (status !== 0) throw new Error(String(stderr));
  },
};

export const jobs: Job[] = hasData ? [weighing] : [];
