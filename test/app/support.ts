import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium, startApp } from "../../bench/package/browser.js";

export { dropFiles } from "../../bench/package/browser.js";

/**
 * Starts the command `app` and a browser for the calling suite, and returns the function that opens the page.
 * Every test then also fails if its page makes a request after loading, throws, or breaks its own policy.
 */
export function usePage() {
  const running = {};
  beforeAll(async () => {
    [running.browser, running.app] = await Promise.all([launchChromium(), startApp()]);
  });
  afterAll(async () => {
    running.app?.stop();
    await running.browser?.close();
  });
  return async ({ url = running.app.url, ...options } = {}) => {
    const context = await running.browser.newContext({ viewport: { width: 1400, height: 1100 }, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(url);
    // A blob is text that the page already holds, from which it starts a worker.
    context.on("request", (request) => request.url().startsWith("blob:") || faults.push(`Requested ${request.url()}`));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return page;
  };
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Waits until no work is in hand. */
export const settled = (page) => page.waitForFunction(() => !document.querySelector(".progress:not([hidden])"));

/** The text of the file that a button in the region saves. */
export async function saved(scope, name) {
  await settled(scope.page());
  const [download] = await Promise.all([scope.page().waitForEvent("download"), button(scope, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

export const savedJson = async (scope) => JSON.parse(await saved(scope, "Download the JSON"));

/** Waits for the region to show text that matches. */
export const shows = (scope, text) => scope.getByText(text).first().waitFor();

export const overflowsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
