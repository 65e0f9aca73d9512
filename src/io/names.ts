/** The finger and the impression in a name such as 101_3 or prints/101_3.tif. */
export function parsePrintName(name: string): { finger: string; impression: number } | undefined {
  const parts = /^(.+)[_-](\d+)(\.[a-z][a-z\d]*)*$/i.exec(
    name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1),
  );
  return parts ? { finger: parts[1], impression: Number(parts[2]) } : undefined;
}

/** A key under which names sort as people expect, 2_9 before 2_10 before 10_1, whatever the locale. */
export const naturalKey = (name: string): string =>
  `${name.replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;

/** Compares two names by `naturalKey`. */
export function naturalOrder(a: string, b: string): number {
  const [keyA, keyB] = [naturalKey(a), naturalKey(b)];
  return keyA < keyB ? -1 : Number(keyA > keyB);
}
