/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
export const COLOURS = {
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  grey: "#6b7280",
} as const;

/** Colours for the series of a chart, in order. */
export const SERIES = /* @__PURE__ */ Object.values(COLOURS);
