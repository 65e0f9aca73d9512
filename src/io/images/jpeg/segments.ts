// The segments of a JPEG file (ITU-T T.81, annex B).
import type { JpegChannel, JpegScan, ScanPart } from "../../../../bindings/io/jpeg.js";
import { Cursor, damaged, undecodable } from "../../content/bytes.js";

const [HUFFMAN, END, SCAN, STEPS, INTERVAL, JPEG_LS] = [0xc4, 0xd9, 0xda, 0xdb, 0xdd, 0xf7];
const NOT_FRAMES = [HUFFMAN, 0xc8, 0xcc];
// Encoders write about ten scans. Each costs a pass over the image, however short it is.
const MAX_SCANS = 100;
const MAX_SAMPLING = 4;

interface Segment {
  marker: number;
  content: Uint8Array;
  /** The coded data that follows a scan's header. */
  data: Uint8Array;
}

export interface Header {
  /** The marker of the frame, which tells the coding process. */
  process: number;
  depth: number;
  width: number;
  height: number;
  channels: (JpegChannel & { id: number; stepsId: number })[];
}

export function readSegments(bytes: Uint8Array): { header: Header; segments: Segment[] } {
  const cursor = new Cursor(bytes, "JPEG").skip(2);
  const segments: Segment[] = [];
  const headers: Header[] = [];
  let scans = 0;
  for (let marker = nextMarker(cursor); marker !== END; ) {
    const content = cursor.take(cursor.u16() - 2);
    if (marker === SCAN && ++scans > MAX_SCANS) throw damaged("JPEG", `it has more than ${MAX_SCANS} scans`);
    if (marker === JPEG_LS) throw undecodable("JPEG", "JPEG-LS");
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker)) headers.push(readHeader(marker, content));
    const [start, next] = [cursor.offset, nextMarker(cursor)];
    segments.push({ marker, content, data: bytes.subarray(start, cursor.offset - 2) });
    marker = next;
  }
  if (headers.length !== 1 || scans === 0) throw damaged("JPEG", "it does not hold exactly one image");
  return { header: headers[0], segments };
}

/** Passes over coded data, with its stuffed zeros and restart markers. */
function nextMarker(cursor: Cursor): number {
  const { bytes } = cursor;
  for (let at = bytes.indexOf(0xff, cursor.offset); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker !== 0 && marker !== 0xff && (marker & 0xf8) !== 0xd0) return cursor.seek(at + 1).u8();
  }
  throw damaged("JPEG", "it ends too early");
}

function readHeader(process: number, content: Uint8Array): Header {
  const cursor = new Cursor(content, "JPEG");
  const [depth, height, width] = [cursor.u8(), cursor.u16(), cursor.u16()];
  const channels = Array.from({ length: cursor.u8() }, () => {
    const [id, sampling, stepsId] = cursor.take(3);
    const [across, down] = [sampling >> 4, sampling & 15];
    if (Math.min(across, down) < 1 || Math.max(across, down) > MAX_SAMPLING)
      throw damaged("JPEG", "a channel's sampling does not exist");
    return { id, across, down, stepsId };
  });
  return { process, depth, width, height, channels };
}

/** The scans, each with the tables that were in force. Nothing if a Huffman table is left to the standard's default. */
export function scansOf(segments: readonly Segment[], header: Header, isProgressive: boolean): JpegScan[] | undefined {
  const [tables, allSteps] = [new Map<number, Uint8Array>(), new Map<number, Uint16Array>()];
  const scans: JpegScan[] = [];
  let interval = 0;
  for (const { marker, content, data } of segments) {
    const cursor = new Cursor(content, "JPEG");
    if (marker === INTERVAL) interval = cursor.u16();
    while (marker === HUFFMAN && cursor.remaining > 0) {
      const [id, start] = [cursor.u8(), cursor.offset];
      cursor.skip(cursor.take(16).reduce((sum, count) => sum + count));
      tables.set(id, content.subarray(start, cursor.offset));
    }
    while (marker === STEPS && cursor.remaining > 0) {
      const id = cursor.u8();
      allSteps.set(id & 15, id >> 4 ? new Uint16Array(64).map(() => cursor.u16()) : new Uint16Array(cursor.take(64)));
    }
    if (marker !== SCAN) continue;
    if (tables.size === 0) return undefined;
    const parts: ScanPart[] = [];
    for (let left = cursor.u8(); left > 0; left--) {
      const [id, tableIds] = cursor.take(2);
      // Some writers give all channels one identifier.
      const channel = header.channels.findIndex((one, k) => one.id === id && !parts.some((part) => part.channel === k));
      const steps = allSteps.get(header.channels[channel]?.stepsId);
      if (!steps) throw damaged("JPEG", "a scan names a channel or a table that the file lacks");
      parts.push({
        channel,
        steps,
        firstTable: tables.get(tableIds >> 4),
        restTable: tables.get(16 + (tableIds & 15)),
      });
    }
    // Some phones write zeros here, which a sequential scan does not need.
    const [first, last, bits] = isProgressive ? cursor.take(3) : [0, 63, 0];
    if (parts.length === 0 || first > last || last > 63) throw damaged("JPEG", "a scan's header is not valid");
    scans.push({ parts, first, last, bit: bits & 15, refines: bits >> 4 > 0, interval, data });
  }
  const started = new Set(
    scans.flatMap(({ first, parts }) => (first === 0 ? parts.map(({ channel }) => channel) : [])),
  );
  if (started.size < header.channels.length) throw damaged("JPEG", "one of its channels has no data");
  return scans;
}
