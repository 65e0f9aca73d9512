// Extraction, matching and the convolution under them.
import { blur, type Plane, resample } from "../../bindings/ridges/filters.js";
import { KNOWN_CLUTTER } from "../../datasets/clutter.js";
import { hasData } from "../../datasets/data.js";
import { fvcPrints } from "../../datasets/fvc.js";
import { createRandom } from "../../src/core/random.js";
import type { GreyImage } from "../../src/core/types.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { preparePrint } from "../../src/match/prepare.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import { readImage } from "../../src/ridges/read.js";
import { ridgeMapOf } from "../../src/ridges/ridge-map.js";
import { inverted } from "../../src/ridges/survey/polarity.js";
import type { Job } from "../job.js";
import { runPeer } from "../peer.js";
import { plainBlur } from "../prints/plain-blur.js";

const SIDE = 512;
const SIGMA = 7;
const OPENCV = `
import cv2, numpy, timeit
cv2.setNumThreads(1)
image = numpy.random.rand(${SIDE}, ${SIDE}).astype("float32")
times = timeit.repeat(lambda: cv2.GaussianBlur(image, (0, 0), ${SIGMA}, borderType=cv2.BORDER_REPLICATE), number=1, repeat=500)
print(1000 * numpy.median(times))`;

function noise(scale: number): Plane {
  return {
    width: SIDE,
    height: scale * SIDE,
    values: Float32Array.from({ length: scale * SIDE * SIDE }, createRandom(1)),
  };
}

/** One image of `count` copies, one below the other. */
function stacked(image: GreyImage, count: number): GreyImage {
  const pixels = new Uint8Array(count * image.pixels.length);
  for (let copy = 0; copy < count; copy++) pixels.set(image.pixels, copy * image.pixels.length);
  return { ...image, height: count * image.height, pixels };
}

const onRealPrints: Job[] = [
  {
    name: "Extract a DB1 print from its pixels",
    units: 80,
    targetMs: 15,
    prepare(scale) {
      const images = fvcPrints("DB1_B").map(({ image }) => stacked(image, scale));
      return () => images.map((image) => extractMinutiae(image));
    },
  },
  {
    name: "Extract a hard print: lettered over, light on dark, at 1,200 dpi and none stated",
    targetMs: 150,
    prepare(scale) {
      const [{ image }] = fvcPrints("DB1_B");
      const hard = stacked(resample(inverted(KNOWN_CLUTTER.Lettering(image, 1, image)), 2.4), scale);
      return () => extractMinutiae(hard);
    },
  },
  {
    name: "Prepare a DB1 template",
    units: 80,
    targetMs: 0.1,
    prepare(scale) {
      const templates = fvcPrints("DB1_B").map(({ image }) => extractMinutiae(image));
      return () => {
        for (let round = 0; round < scale; round++) for (const template of templates) prepareTemplate(template);
      };
    },
  },
  {
    name: "Match a pair of prepared DB1 templates",
    units: (80 * 79) / 2,
    targetMs: 0.06,
    prepare(scale) {
      const prints = fvcPrints("DB1_B").map(({ image }) => prepareTemplate(extractMinutiae(image)));
      return () => {
        for (let round = 0; round < scale; round++) {
          for (let i = 0; i < prints.length; i++) for (let j = 0; j < i; j++) matchTemplates(prints[i], prints[j]);
        }
      };
    },
  },
  {
    name: "Match a pair of prepared DB1 prints with their ridges",
    units: (40 * 39) / 2,
    targetMs: 0.3,
    prepare(scale) {
      const reads = fvcPrints("DB1_B").flatMap(({ image }, i) => (i % 2 ? [] : readImage(image, {})));
      const prints = reads.map((read) => preparePrint(read.template, ridgeMapOf(read)));
      return () => {
        for (let round = 0; round < scale; round++) {
          for (let i = 0; i < prints.length; i++) for (let j = 0; j < i; j++) matchTemplates(prints[i], prints[j]);
        }
      };
    },
  },
];

export const jobs: Job[] = [
  {
    name: "Gaussian blur, 512 x 512, sigma 7",
    prepare(scale) {
      const plane = noise(scale);
      return () => blur(plane, SIGMA);
    },
    plain() {
      const plane = noise(1);
      return () => plainBlur(plane, SIGMA);
    },
    // Debian's OpenCV is installed for the system's Python, which may not be the first on the PATH.
    peer: {
      name: "OpenCV",
      measure: () => runPeer("python3", ["-c", OPENCV]) ?? runPeer("/usr/bin/python3", ["-c", OPENCV]),
    },
  },
  ...(hasData ? onRealPrints : []),
];
