import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { RidgestatError } from "../../core/error.js";

export const DEFAULT_PORT = 8642;

const LOOPBACK = "127.0.0.1";
const ANY_FREE_PORT = 0;
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const CAUSES: Record<string, string> = { EADDRINUSE: "it is in use", EACCES: "permission is denied" };

/** Answers from memory, so no address can reach the disk. */
function answerWith(files: ReadonlyMap<string, Uint8Array>): RequestListener {
  return ({ method, url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const content = files.get(name);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!content) response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    else {
      const type = `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`;
      response.writeHead(200, { "content-type": type, "cache-control": "no-cache" }).end(content);
    }
  };
}

/** Serves the files on loopback, and returns their address. A port that is named must be free. */
export async function serveFiles(files: ReadonlyMap<string, Uint8Array>, port?: number): Promise<string> {
  // Loading node:http would slow the start of every other command.
  const { createServer } = await import("node:http");
  const listen = (on: number): Promise<string> =>
    new Promise((resolve, reject) => {
      const server = createServer(answerWith(files));
      server.on("error", (cause: NodeJS.ErrnoException) => {
        const message = `Cannot listen on port ${on}: ${CAUSES[cause.code ?? ""] ?? cause.message}. Choose another with --port.`;
        reject(new RidgestatError("invalid-option", message, { cause }));
      });
      server.listen(on, LOOPBACK, () => resolve(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`));
    });
  return port === undefined ? listen(DEFAULT_PORT).catch(() => listen(ANY_FREE_PORT)) : listen(port);
}
