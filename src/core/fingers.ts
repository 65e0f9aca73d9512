const FINGERS = ["thumb", "index finger", "middle finger", "ring finger", "little finger"];

/** The positions of the fingers: 1 to 5 from the right thumb, and 6 to 10 from the left. */
export const POSITIONS: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** As in "right ring finger", for a position from 1 to 10. */
export const fingerName = (position: number): string =>
  `${position <= 5 ? "right" : "left"} ${FINGERS[(position - 1) % 5]}`;
