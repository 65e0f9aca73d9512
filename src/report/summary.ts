// A result in words and tables, which the terminal, the report and the web page all show. Nothing here loads a chart.

/** A table under a title. Its first row is the header. */
export interface Panel {
  title: string;
  rows: string[][];
  /** How to read it. */
  note?: string;
}

/** What a result rests on, in sentences, and then its figures. */
export interface Summary {
  sentences: string[];
  panels: Panel[];
}
