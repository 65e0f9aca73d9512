import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { encodePng } from "../../src/io/index.js";
import { scratchFolder } from "../support/cli.js";
import { impression } from "../support/prints.js";

const file = join(scratchFolder(), "people.gallery");

it("the example service enrols, verifies, searches, finds a duplicate and erases", async () => {
  const service = spawn(process.execPath, ["examples/service.mjs", file, "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => service.kill());
  const address = String(await once(service.stdout, "data")).trim();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
  async function call(method, path, finger, take) {
    const body = finger && encodePng(impression(finger, take));
    return (await fetch(`${address}/${path}`, { method, body })).json();
  }
  expect(await call("PUT", "people/ada/1", 2, 1)).toMatchObject({ enrolled: 1 });
  expect(await call("PUT", "people/ada/1", 1, 1)).toMatchObject({ replaced: 1, gallerySize: 1 });
  expect(await call("POST", "people/ada", 1, 2)).toEqual({ match: true });
  expect(await call("POST", "people/ada", 2, 2)).toEqual({ match: false });
  expect(await call("POST", "people/ada", 1, 1)).toEqual({ match: false });
  expect(await call("POST", "people", 1, 2)).toMatchObject({ subject: "ada" });
  await call("PUT", "people/alias/1", 1, 3);
  expect(await call("GET", "duplicates")).toMatchObject([{ prints: [{ subject: "ada" }, { subject: "alias" }] }]);
  await call("DELETE", "people/alias");
  expect([await call("GET", "people"), readFileSync(file).includes("alias")]).toEqual([["ada/1"], false]);
  expect((await fetch(`${address}/people/ada/2`, { method: "PUT", body: "no print" })).status).toBe(400);
});
