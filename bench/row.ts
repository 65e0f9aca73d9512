// One row of the timing table, as text.
import { formatNumber } from "../src/core/format.js";
import type { Job } from "./job.js";

export interface Measurement {
  ms: number;
  peakMegabytes?: number;
}

export interface Row {
  ours: Measurement;
  /** Undefined where the peer could not be run. */
  peerMs?: number;
  plainMs?: number;
  tenfold?: Measurement;
}

export function duration(ms: number): string {
  const [unit, size] = ms >= 1000 ? ["s", 1000] : ms >= 1 ? ["ms", 1] : ms >= 1e-3 ? ["µs", 1e-3] : ["ns", 1e-6];
  return `${formatNumber(ms / size)} ${unit}`;
}

const withPeak = ({ ms, peakMegabytes }: Measurement): string =>
  peakMegabytes === undefined ? duration(ms) : `${duration(ms)}, peak ${Math.round(peakMegabytes)} MB`;

export function formatRow({ name, targetMs, peer }: Job, { ours, peerMs, plainMs, tenfold }: Row): string {
  const beside = (ms: number): string => `${duration(ms)}, ${formatNumber(ms / ours.ms)} times ours`;
  const parts = [withPeak(ours)];
  if (targetMs !== undefined) parts.push(`target ${duration(targetMs)}, ${ours.ms <= targetMs ? "met" : "MISSED"}`);
  if (peer && peerMs !== undefined) parts.push(`${peer.name}: ${beside(peerMs)}`);
  else if (peer?.publishedMs) parts.push(`${peer.name}, as they published it: ${beside(peer.publishedMs)}`);
  else if (peer) parts.push(`${peer.name}: could not be run`);
  if (plainMs !== undefined) parts.push(`plain TypeScript: ${beside(plainMs)}`);
  if (tenfold) parts.push(`ten times the size: ${withPeak(tenfold)}`);
  return `${name}\n  ${parts.join(" | ")}`;
}
