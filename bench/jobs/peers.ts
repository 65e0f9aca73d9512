// ridgestat beside NBIS, SourceAFIS, OpenCV and another of its own releases.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dataPath, hasData } from "../../datasets/data.js";
import { fvcPrints } from "../../datasets/fvc.js";
import { SIMULATED, timingDonors } from "../../datasets/galleries.js";
import { simulateTemplate } from "../../datasets/simulated-templates.js";
import { formatCount } from "../../src/core/format.js";
import type { Template } from "../../src/core/types.js";
import { encodePng } from "../../src/io/images/encode.js";
import { encodeHeader } from "../../src/search/blocks.js";
import type { Job } from "../job.js";
import { openCvCommand, runPeer } from "../peer.js";
import { asProcesses, entryOf, FOLDER, named, releases, sourceAfis, warmInNode } from "../peers/runners.js";
import type { Race } from "../race.js";

const PRINTS = 80;

function written(name: string, content: string | Uint8Array): string {
  mkdirSync(`${FOLDER}/${name.replace(/[^/]*$/, "")}`, { recursive: true });
  writeFileSync(`${FOLDER}/${name}`, content);
  return `${FOLDER}/${name}`;
}

const extracting: Race = {
  name: `Extract a print: whole processes on the ${PRINTS} DB1 prints as PNG files`,
  units: PRINTS,
  turns: 3,
  prepare() {
    const files = fvcPrints("DB1_B").map(({ image }, i) => written(`png/${i >> 3}_${i % 8}.png`, encodePng(image)));
    const loop = `for file; do "$0" "$file" ${FOLDER}/mindtct || exit; done`;
    return [
      ...asProcesses("extract", `${FOLDER}/png`, "--out", `${FOLDER}/xyt`, "--to", "xyt", "--workers", "0"),
      named("NBIS mindtct, a process for each print", "MINDTCT", (program) => ["sh", "-c", loop, program, ...files]),
    ];
  },
};

const scoring: Race = {
  name: "Score a pair: whole processes on NBIS's xyt files of those prints",
  units: (PRINTS * (PRINTS - 1)) / 2,
  turns: 3,
  prepare() {
    const folder = dataPath("fvc2002-xyt", "DB1_B");
    const files = readdirSync(folder).map((name) => `${folder}/${name}`);
    const loop = 'while [ $# -gt 1 ]; do "$0" -p "$@" || exit; shift; done';
    return [
      ...asProcesses("score", folder, "--workers", "0"),
      named("NBIS bozorth3, a process for each probe", "BOZORTH3", (program) => ["sh", "-c", loop, program, ...files]),
      sourceAfis("SourceAFIS", ["score", ...files]),
      { ...sourceAfis("SourceAFIS, without its start and its reading", ["score", ...files]), timesItself: true },
    ];
  },
};

function comparing(name: string, env: Record<string, string>): Race {
  return {
    name,
    turns: 7,
    prepare() {
      const files = ["101_1.tif", "101_2.tif"].map((file) => dataPath("fvc2002", "DB1_B", file));
      const [ours, baseline] = asProcesses("compare", ...files);
      return [
        { name: "An empty start of Node", command: [process.execPath, "--eval", "0"] },
        ours,
        { ...ours, name: "ridgestat, with no cached bytecode", env: { NODE_DISABLE_COMPILE_CACHE: "1" } },
        baseline,
      ].map((runner) => ({ ...runner, env: { ...runner.env, ...env } }));
    },
  };
}

// The gallery repeats so many templates, which is as much to scan as if all were different. SourceAFIS's time grows
// with the gallery, so it is timed on a share of it, and scaled.
const SEARCH = { distinct: 2000, peerShare: 0.1 };

const xytOf = ({ height, minutiae }: Template): string =>
  minutiae.map(({ x, y, angle }) => [x, height - y, (angle * 180) / Math.PI].map(Math.round).join(" ")).join("\n");

const searching: Race = {
  name: `Search ${formatCount(SIMULATED)} templates for a whole mark with a mate, in a warm program`,
  turns: 3,
  prepare() {
    const donors = timingDonors();
    const mark = donors[donors.length >> 1];
    const others = Array.from({ length: SEARCH.distinct }, (_, index) => simulateTemplate(donors, index));
    const mate = { ...mark, minutiae: mark.minutiae.slice(1) };
    const templates = written("templates.json", JSON.stringify({ mark, mate, others }));
    const copies = SIMULATED / SEARCH.distinct;
    // Each release makes its own gallery, in memory as SourceAFIS has it.
    const setup = (cli: string): string => `import { enrol, search } from "${entryOf(cli, "index.js")}";
      const { mark, mate, others } = JSON.parse(readFileSync("${templates}", "utf8"));
      const galleryOf = (prints) => enrol(prints.map((print, k) => ({ name: "print " + k, print }))).gallery;
      const blocks = galleryOf(others).subarray(${encodeHeader().length});
      const gallery = Buffer.concat([galleryOf([mate]), ...Array(${copies}).fill(blocks)])`;
    const work = 'if (!(search(mark, gallery).candidates[0].score > 10)) throw new Error("The mate was missed.")';
    const files = [mark, ...others].map((template, k) => written(`gallery/${k}.xyt`, xytOf(template)));
    const peer = sourceAfis("SourceAFIS, scaled from a tenth", ["search", `${copies * SEARCH.peerShare}`, ...files]);
    return [...releases((cli) => warmInNode(setup(cli), work)), { ...peer, scale: 1 / SEARCH.peerShare }].map(
      (runner) => ({ ...runner, timesItself: true }),
    );
  },
};

const decoding: Race = {
  name: "Decode a JPEG print of 388 x 374, in a warm program",
  turns: 3,
  prepare() {
    const path = dataPath("formats/images/probe.jpeg");
    const [program, ...args] = openCvCommand(path);
    const setup = (cli: string): string =>
      `import { readPrint } from "${entryOf(cli, "io.js")}"; const bytes = readFileSync(${JSON.stringify(path)})`;
    return [
      ...releases((cli) => warmInNode(setup(cli), "readPrint(bytes)")),
      { name: "OpenCV", command: runPeer(program, args) ? [program, ...args] : undefined, needs: "Python's cv2" },
    ].map((runner) => ({ ...runner, timesItself: true }));
  },
};

const { NODE_EXTRA_CA_CERTS } = process.env;
const withCertificates = NODE_EXTRA_CA_CERTS
  ? [comparing("The same with NODE_EXTRA_CA_CERTS, which slows every start of Node", { NODE_EXTRA_CA_CERTS })]
  : [];

export const jobs: Job[] = [];

export const races: Race[] = hasData
  ? [
      extracting,
      scoring,
      comparing("compare two DB1 prints: whole processes", {}),
      ...withCertificates,
      searching,
      decoding,
    ]
  : [];
