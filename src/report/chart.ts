import { type PlotOptions, plot } from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { markup, trusted } from "./markup.js";

export interface LegendEntry {
  label: string;
  colour: string;
  dashed?: boolean;
}

const WIDTH = 460;
const HEIGHT = 340;
const LEGEND_ROW = 18;

/**
 * An Observable Plot chart as a standalone SVG document, in any runtime. `description` is read to those who cannot
 * see it. The legend is ours, because Plot's own is HTML and would not survive in an SVG file.
 */
export function chart(description: string, options: PlotOptions, legend: readonly LegendEntry[] = []): string {
  const { width = WIDTH, height = HEIGHT } = options;
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const drawing = plot({
    grid: true,
    marginLeft: 54,
    marginBottom: 42,
    marginTop: 28,
    ...options,
    width,
    height,
    document,
  });
  drawing.setAttribute("font-size", "12");
  const entries = legend.map(({ label, colour, dashed }, row) => {
    const y = height + LEGEND_ROW * (row + 0.5);
    return markup`<path d="M54 ${y}h24" stroke="${colour}" stroke-width="3"${dashed === true && trusted(' stroke-dasharray="5 3"')}/><text x="86" y="${y + 4}">${label}</text>`;
  });
  const total = height + LEGEND_ROW * legend.length;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${description}" width="${width}" height="${total}" viewBox="0 0 ${width} ${total}" font-family="system-ui, sans-serif" font-size="12" color="#111"><rect width="100%" height="100%" fill="#fff"/>${trusted(drawing.outerHTML)}${entries}</svg>`
    .markup;
}
