// Driving the web page, for its benchmark and its tests.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { chromiumPath } from "../programs.js";

/** Chromium, headless, with none of its own traffic. Its sandbox does not start in a container. */
export function launchChromium(): Promise<Browser> {
  const args = ["--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** Runs the command `app` of a built command line, on a free port. */
export async function startApp(cli = "dist/cli.js"): Promise<{ url: string; stop(): void }> {
  const child = spawn(process.execPath, [cli, "app", "--port", "0", "--json"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(child.stdout))
    return { url: JSON.parse(line).url, stop: () => child.kill() };
  throw new Error("The command app ended without serving the page.");
}

/** Drops files on the page, or on a part of it, and returns the page's clock at that moment. */
export function dropFiles(target: Page | Locator, ...paths: string[]): Promise<number> {
  const files = paths.map((path) => ({ name: basename(path), base64: readFileSync(path).toString("base64") }));
  return ("goto" in target ? target.locator("main") : target).evaluate((element, contents) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of contents) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
    }
    const now = performance.now();
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    return now;
  }, files);
}
