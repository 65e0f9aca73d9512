import { randomTemplate, retake } from "../../support/prints.js";

/** A mark and a print of two fingers of each person, numbered from `first`. */
export const peopleFrom = (first, count, { kept = 0.7, size = 20 } = {}) =>
  Array.from({ length: 2 * count }, (_, k) => 2 * first + k).flatMap((seed) =>
    ["mark", "print"].map((role, take) => ({
      ...{ name: `${seed}-${role}`, subject: `p${seed >> 1}`, finger: `f${seed % 2}`, role },
      print: retake(randomTemplate(seed, size), 2 * seed + take, { kept: role === "mark" ? kept : 1, jitter: 2 }),
    })),
  );

export const codes = ({ warnings }) => warnings.map(({ code }) => code);
