import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { deliver } from "../deliver.js";
import { writeOutput } from "../files.js";
import { type CommonFlags, command, parseCount } from "../flags.js";
import { DEFAULT_PORT, serveFiles } from "./server.js";

interface Flags extends CommonFlags {
  port?: number;
  out?: string;
}

const HIGHEST_PORT = 65_535;

function parsePort(text: string): number {
  const port = parseCount(text);
  if (port > HIGHEST_PORT) throw new InvalidArgumentError(`Expected a port from 0 to ${HIGHEST_PORT}.`);
  return port;
}

/** The page's files, which the build puts in a folder beside the command line. */
function pageFiles(): Map<string, Uint8Array> {
  const folder = new URL("./app/", import.meta.url);
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]));
}

async function run(flags: Flags): Promise<void> {
  const files = pageFiles();
  if (flags.out === undefined) {
    const served = { url: await serveFiles(files, flags.port), warnings: [] };
    return deliver(served, flags, { text: () => `The page is at ${served.url}\nPress Ctrl+C to stop.` });
  }
  for (const [name, content] of files) writeOutput(join(flags.out, name), content);
  const written = { folder: resolve(flags.out), files: [...files.keys()], warnings: [] };
  const text = `Wrote the page to ${flags.out}. Host that folder anywhere, or open its index.html.`;
  return deliver(written, flags, { text: () => text });
}

export function appCommand(): Command {
  return command("app", "Serve the web page to this machine alone, or write its files")
    .option("--port <number>", `port to listen on (default: ${DEFAULT_PORT}, or a free one)`, parsePort)
    .addOption(new Option("--out <folder>", "write the page's static files, and serve nothing").conflicts("port"))
    .action(run);
}
