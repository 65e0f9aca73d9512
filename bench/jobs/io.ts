import { readFileSync } from "node:fs";
import { dataPath, hasData } from "../../datasets/data.js";
import { formatTable } from "../../src/core/format.js";
import { csvRow, readPrint, readScores } from "../../src/io/index.js";
import { DATABASES, isNearZero, median, nbisMisalignments } from "../io/conventions.js";
import type { Job } from "../job.js";
import { openCvCommand, runPeer, timeInR } from "../peer.js";

const ROWS = 2_000_000;
const CHUNK_ROWS = 10_000;

function imageJob(name: string, file: string, hasPeer = true): Job {
  const path = dataPath("formats", file);
  const [program, ...args] = openCvCommand(path);
  return {
    name,
    fixedSize: true,
    prepare() {
      const bytes = readFileSync(path);
      return () => readPrint(bytes);
    },
    peer: hasPeer ? { name: "OpenCV", measure: () => runPeer(program, args) } : undefined,
  };
}

/** The same chunk again and again, so that the peak of memory is the reader's own. */
function* scoreChunks(rows: number): Generator<Uint8Array> {
  const lines = Array.from({ length: CHUNK_ROWS }, (_, i) =>
    csvRow([(50 + 40 * Math.sin(i)).toFixed(4), i % 10 === 0]),
  );
  const chunk = new TextEncoder().encode(lines.join(""));
  yield new TextEncoder().encode("score,genuine\n");
  for (let done = 0; done < rows; done += CHUNK_ROWS) yield chunk;
}

const R_TABLE = `i <- 1:${ROWS}; path <- tempfile()
write.csv(data.frame(score = round(50 + 40 * sin(i), 4), genuine = +(i %% 10 == 0)), path, row.names = FALSE)`;

const imageJobs = [
  imageJob("Read a WSQ print, 832 x 768", "images/rolled.wsq", false),
  imageJob("Read a PNG print, 388 x 374", "same-print/says-72dpi.png"),
  imageJob("Read a 16-bit PNG print, 388 x 374", "same-print/grey16.png"),
  imageJob("Read a Deflate TIFF print, 388 x 374", "same-print/deflate-bigendian.tif"),
  imageJob("Read an LZW TIFF print, 388 x 374", "same-print/lzw.tif"),
  imageJob("Read a progressive JPEG print, 388 x 374", "same-print/progressive.jpg"),
];

export const jobs: Job[] = [
  ...(hasData ? imageJobs : []),
  {
    name: "Read 2 million scores from CSV",
    slow: true,
    once: true,
    prepare: (scale) => () => readScores(scoreChunks(scale * ROWS)),
    peer: { name: "R read.csv", measure: () => timeInR(R_TABLE, "read.csv(path)") },
  },
];

export async function figures(): Promise<string> {
  if (!hasData) return "";
  const rows = DATABASES.map((database) => {
    const all = nbisMisalignments(database, 8);
    const medians = (["rotation", "shift"] as const).map((field) => median(all.map((one) => one[field])).toFixed(2));
    return [database, ...medians, `${all.filter(isNearZero).length} of ${all.length}`];
  });
  const header = [
    "NBIS's minutiae on ours",
    "Median rotation, degrees",
    "Median shift, px",
    "Within 3 degrees and 5 px",
  ];
  return formatTable([header, ...rows]);
}
