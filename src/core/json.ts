/** Typed arrays become plain ones, and an infinity becomes text, which JSON would turn into null. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    if (ArrayBuffer.isView(item)) return Array.from(item as Float64Array);
    return item === Infinity || item === -Infinity ? String(item) : item;
  });
}
