/** As in "27 minutiae". */
export const describeCount = (count: number): string => `${count} ${count === 1 ? "minutia" : "minutiae"}`;
