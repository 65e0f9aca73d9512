import { Span } from "../core/span";

/** The values in kernel memory. */
export function spanOf<T>(values: T[]): Span<T> {
  const span = Span.allocate<T>(values.length);
  for (let i = 0; i < values.length; i++) span[i] = values[i];
  return span;
}
