import { readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium, startApp } from "../../bench/package/browser.js";
import { readCase } from "../../src/index.js";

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
    const context = await running.browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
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

/** The path of the file that an action saves. */
export async function downloadOf(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return download.path();
}

/** The text of the file that a button in the region saves. */
export async function saved(scope, name) {
  await settled(scope.page());
  return readFileSync(await downloadOf(scope.page(), () => button(scope, name).click()), "utf8");
}

export const savedJson = async (scope) => JSON.parse(await saved(scope, "Download the JSON"));

/** The comparison on the page, once it has one. */
export const comparisonOn = (page) => savedJson(region(page, "For the report"));

/** The case on the page, as it is saved. */
export const caseOn = async (page) => readCase(await saved(region(page, "Case"), "Save the case"));

/** Whether the page asks before it is left. */
export const guardsLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

/** Waits for the region to show text that matches. */
export const shows = (scope, text) => scope.getByText(text).first().waitFor();

export const overflowsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

/** A comparison without its warnings' words, which name the files. */
export const numbersOf = ({ warnings, ...rest }) => ({ ...rest, warnings: warnings.map(({ code }) => code) });

export const control = (scope, name) => scope.getByLabel(name, { exact: true });

/** Where a pixel of a pane's image is on the screen, by the browser's own account of how the image is drawn. */
export const onScreen = (pane, point) =>
  pane.locator(".backdrop > g").evaluate((image, { x, y }) => {
    const screen = new DOMPoint(x, y).matrixTransform(image.getScreenCTM());
    return [screen.x, screen.y];
  }, point);

/** Drags through points of the screen. */
export async function drag(page, from, ...through) {
  await page.mouse.move(...from);
  await page.mouse.down();
  for (const point of through) await page.mouse.move(...point, { steps: 3 });
  await page.mouse.up();
}

/** Drags through pixels of a pane's image, each given as [x, y], with a tool. */
export async function useTool(pane, tool, ...points) {
  await control(pane.page(), tool).check();
  await pane.locator(".drawing").scrollIntoViewIfNeeded();
  await drag(pane.page(), ...(await Promise.all(points.map(([x, y]) => onScreen(pane, { x, y })))));
}

/** The rules of axe-core that the page breaks seriously, each with the first place where it does. */
export async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
