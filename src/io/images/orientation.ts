import type { Grid } from "../../core/types.js";

/** Turns and mirrors a stored image as its EXIF orientation, 1 to 8, says that it is to be viewed. */
export function upright<Values extends Uint8Array | Float64Array>(stored: Grid<Values>, orientation = 1): Grid<Values> {
  if (!(orientation >= 2 && orientation <= 8)) return stored;
  const transposed = orientation >= 5;
  const columnsReversed = [2, 3, 7, 8].includes(orientation);
  const rowsReversed = [3, 4, 6, 7].includes(orientation);
  const { width, height } = stored;
  const values = stored.values.slice() as Values;
  for (let row = 0; row < height; row++) {
    const down = rowsReversed ? height - 1 - row : row;
    for (let column = 0; column < width; column++) {
      const across = columnsReversed ? width - 1 - column : column;
      values[transposed ? across * height + down : down * width + across] = stored.values[row * width + column];
    }
  }
  return transposed ? { width: height, height: width, values } : { width, height, values };
}
