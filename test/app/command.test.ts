import { readFileSync } from "node:fs";
import { afterAll, describe, expect, it } from "vitest";
import { startApp } from "../../bench/package/browser.js";
import { inPageWords } from "../../src/app/ui/messages.js";
import { ridgestat } from "../support/cli.js";

describe("the command app", async () => {
  const app = await startApp();
  afterAll(app.stop);
  const { hostname, port } = new URL(app.url);

  it("serves the page on loopback, each file with its type", async () => {
    expect(hostname).toBe("127.0.0.1");
    for (const [path, file, type] of [
      ["?from=bookmark", "index.html", "text/html"],
      ["app.js", "app.js", "text/javascript"],
      ["app.css", "app.css", "text/css"],
      ["licences.txt", "licences.txt", "text/plain"],
    ]) {
      const response = await fetch(app.url + path);
      expect(response.headers.get("content-type")).toBe(`${type}; charset=utf-8`);
      expect((await response.text()) === readFileSync(`dist/app/${file}`, "utf8")).toBe(true);
    }
  });

  it("serves nothing else, and takes no upload", async () => {
    expect((await fetch(`${app.url}cli.js`)).status).toBe(404);
    expect((await fetch(app.url, { method: "POST", body: "print" })).status).toBe(405);
  });

  it("refuses a port that is in use or does not exist", () => {
    expect(ridgestat("app", "--port", port)).toMatchObject({ status: 2, stderr: expect.stringContaining("in use") });
    expect(ridgestat("app", "--port", 70_000)).toMatchObject({ status: 2, stderr: expect.stringContaining("65535") });
  });
});

it.each([
  ["Remove the row or pass --skip-missing.", "Remove the row or use “Skip unusable rows”."],
  ["Pass --dpi to set it.", "Use “Resolution (dpi)” to set it."],
  ["order the fit (--ordered).", "order the fit (“Keep genuine above impostor”)."],
  [
    "For raw grey pixels pass --size WIDTHxHEIGHT.",
    "For raw grey pixels pass --size WIDTHxHEIGHT on the command line.",
  ],
  ["a--dpi.png: the file is empty.", "a--dpi.png: the file is empty."],
])("the page words %j for its own controls", (message, words) => {
  expect(inPageWords(message)).toBe(words);
});
