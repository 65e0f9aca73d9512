// The ridge frequency of Wieditz (2021, Algorithm 6.6), after Hong, Wan and Jain (1998).
import { Span } from "../core/span";

// The oriented window is 33 pixels across the ridges and 17 along them.
const HALF_ACROSS = 16;
const HALF_ALONG = 8;
const LENGTH = 2 * HALF_ACROSS + 1;
/** No sample of a window lies further from its centre. */
const REACH = 20;
// Orientations are rounded to this many, which moves the ends of a window by a fifth of a pixel at most.
const TURNS = 128;
const DEPTH = 2 * HALF_ALONG + 1;

/** The image with a margin of 0, so that no window needs a check. */
function padded(ridges: Span<u8>, width: i32, height: i32): Span<u8> {
  const stride = width + 2 * REACH;
  const image = Span.allocate<u8>(stride * (height + 2 * REACH));
  for (let y = 0; y < height; y++) image.from((y + REACH) * stride + REACH).copy(ridges.from(y * width), width);
  return image;
}

/** For each orientation, where a window's samples lie in the image, from the pixel above and left of its centre. */
function windowOffsets(stride: i32): Span<i32> {
  const offsets = Span.allocate<i32>(TURNS * LENGTH * DEPTH);
  for (let turn = 0, i = 0; turn < TURNS; turn++) {
    const dx = Math.cos((Math.PI * turn) / TURNS);
    const dy = -Math.sin((Math.PI * turn) / TURNS);
    for (let across = -HALF_ACROSS; across <= HALF_ACROSS; across++) {
      for (let along = -HALF_ALONG; along <= HALF_ALONG; along++) {
        const x = <i32>Math.floor(1 + dx * along - dy * across);
        offsets[i++] = <i32>Math.floor(1 + dy * along + dx * across) * stride + x;
      }
    }
  }
  return offsets;
}

/** The ridge pixels along the ridge, at each place across it. */
function fillSignature(corner: Span<u8>, offsets: Span<i32>, signature: Span<i32>): void {
  for (let across = 0; across < LENGTH; across++) {
    const line = offsets.from(across * DEPTH);
    let total: i32 = corner[line[0]];
    for (let i = 1; i < DEPTH; i += 4) {
      const four = line.from(i);
      total += <i32>corner[four[0]] + <i32>corner[four[1]] + <i32>corner[four[2]] + <i32>corner[four[3]];
    }
    signature[across] = total;
  }
}

/** One over the mean distance between the peaks, or 0 with fewer than two. A flat peak lies at its middle. */
function peakFrequency(signature: Span<i32>): f32 {
  let peaks = 0;
  // Twice the positions of the first and the last.
  let first = 0;
  let last = 0;
  for (let i = 1, risen = 0; i < LENGTH; i++) {
    if (signature[i] > signature[i - 1]) risen = i;
    if (signature[i] >= signature[i - 1] || risen === 0) continue;
    last = risen + i - 1;
    if (peaks++ === 0) first = last;
    risen = 0;
  }
  const gaps: f32 = <f32>(peaks - 1);
  return peaks < 2 ? 0 : (2 * gaps) / <f32>(last - first);
}

/**
 * The frequency at each site. A site is the x and y of a pixel of the image, and an orientation; its window is centred
 * on that pixel's lower right corner. `ridges` holds 1 on a ridge and 0 elsewhere.
 */
export function countPeaks(
  ridges: Span<u8>,
  width: i32,
  height: i32,
  sites: Span<f32>,
  count: i32,
  frequencies: Span<f32>,
): void {
  const stride = width + 2 * REACH;
  const image = padded(ridges, width, height).from(REACH * stride + REACH);
  const offsets = windowOffsets(stride);
  const signature = Span.allocate<i32>(LENGTH);
  for (let i = 0; i < count; i++) {
    const site = sites.from(3 * i);
    const turn = <i32>nearest<f64>((<f64>site[2] * TURNS) / Math.PI) & (TURNS - 1);
    fillSignature(image.from(<i32>site[1] * stride + <i32>site[0]), offsets.from(turn * LENGTH * DEPTH), signature);
    frequencies[i] = peakFrequency(signature);
  }
}
