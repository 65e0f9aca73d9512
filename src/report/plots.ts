// The drawings of a report as files of their own. Nothing here loads a chart.

/** A standalone SVG document, with a file name that no other drawing of its report has. */
export interface PlotFile {
  name: string;
  svg: string;
}

const LONGEST_NAME = 60;

/** A name that is safe on any file system, as "roc-curve" is for "ROC curve: the true match rate ...". */
export function fileNameOf(description: string): string {
  const [title] = description.replace(/&#?\w+;/g, "").split(/[:,]/);
  const words = title.toLowerCase().match(/[a-z\d]+/g) ?? ["plot"];
  const name = words.join("-").replace(/^(the|a)-/, "");
  return name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME + 1).replace(/-[^-]*$/, "") : name;
}

/** Every drawing of a report that this package wrote. Users' text is escaped there, so each tag is our own. */
export function plotsOf(report: string): PlotFile[] {
  const plots: PlotFile[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: tag, index } of report.matchAll(/<svg\b|<\/svg>/g)) {
    if (tag === "<svg" && depth++ === 0) start = index;
    if (tag === "<svg" || --depth > 0) continue;
    const svg = report.slice(start, index + tag.length);
    const description = /^<svg xmlns=[^>]* aria-label="([^"]*)"/.exec(svg)?.[1];
    if (description === undefined) continue;
    const stem = fileNameOf(description);
    let name = `${stem}.svg`;
    for (let copy = 2; plots.some((plot) => plot.name === name); copy++) name = `${stem}-${copy}.svg`;
    plots.push({ name, svg });
  }
  return plots;
}
