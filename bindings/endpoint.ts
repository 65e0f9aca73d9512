import type { Endpoint } from "comlink";
// @ts-expect-error comlink has no declarations for this file.
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";

type WorkerThreads = typeof import("node:worker_threads");

/** Node's threads, asked for at run time so that no browser bundler meets a `node:` import. */
export function nodeThreads(): WorkerThreads | undefined {
  // workerd imitates Node's modules, but cannot start a thread.
  if (globalThis.navigator?.userAgent === "Cloudflare-Workers") return undefined;
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}

/** A Node worker or port, as comlink wants it. */
export const toEndpoint = nodeEndpoint as (port: object) => Endpoint;
