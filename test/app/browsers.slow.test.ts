// The page's main path in the other two engines, on a real ten-print card. SCREENSHOTS names a folder for their pictures.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { startApp } from "../../bench/package/browser.js";
import { readCase } from "../../src/index.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { BROWSERS } from "./drivers.js";

const card = dataPath("formats/nist-itl/type14-tenprint.an2");
// The right middle finger: cut from its slap, and rolled.
const [PLAIN, ROLLED] = [20, 3];
const [DOWN, TAB] = ["\uE015", "\uE004"];
const named = (name) => `[aria-label="${name}"]`;

/** Runs in the page. It keeps what would be downloaded, and every fault. */
function watch() {
  Object.assign(window, { faults: [], files: [] });
  for (const kind of ["error", "unhandledrejection", "securitypolicyviolation"])
    addEventListener(kind, (event) =>
      window.faults.push(event.message ?? String(event.reason ?? event.violatedDirective)),
    );
  const [addressOf, blobs] = [URL.createObjectURL, new Map()];
  URL.createObjectURL = (blob) => [...blobs.set(addressOf(blob), blob).keys()].at(-1);
  HTMLAnchorElement.prototype.click = async function keep() {
    window.files.push(await blobs.get(this.href).text());
  };
}

function userOf(browser) {
  const until = (script, ...args) =>
    vi.waitUntil(() => browser.run(script, ...args), { timeout: 120_000, interval: 300 });
  const shows = (region, text) =>
    until(
      (css, words) =>
        !document.querySelector(".progress:not([hidden])") && document.querySelector(css).textContent.includes(words),
      named(region),
      text,
    );
  async function click(words) {
    const centre = await until((wanted) => {
      const target = [...document.querySelectorAll("button, label")].find(
        (one) => one.textContent === wanted && one.offsetWidth > 0,
      );
      target?.scrollIntoView({ block: "nearest" });
      const box = target?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, words);
    await browser.drag(centre);
  }
  /** By the arrows, as fast as they can be pressed. */
  async function choose(region, view) {
    const presses = await until(
      (css, number) => {
        const menu = document.querySelector(css);
        menu.focus();
        return Math.max(
          0,
          [...menu.options].findIndex(({ text }) => text.startsWith(`${number}: `)),
        );
      },
      `${named(region)} ${named("Print in the file")}`,
      view,
    );
    await browser.press(...Array(presses).fill(DOWN));
  }
  async function save(button) {
    await click(button);
    return until(() => window.files.pop());
  }
  const onMark = (...points) =>
    browser.run(
      (all) =>
        all
          .map(([x, y]) => new DOMPoint(x, y).matrixTransform(document.querySelector(".backdrop > g").getScreenCTM()))
          .map(({ x, y }) => [x, y]),
      points,
    );
  return { shows, click, choose, save, onMark };
}

describeWithData("the page's main path", () => {
  const folder = scratchFolder();

  for (const { name, isThere, needs, start } of BROWSERS) {
    it(`gives the command's numbers in ${name}`, { timeout: 600_000 }, async ({ skip }) => {
      // Not even CI installs these browsers.
      if (!isThere) skip(`needs ${needs}`);
      const app = await startApp();
      onTestFinished(() => void app.stop());
      const browser = await start(folder, (stop) => onTestFinished(async () => void (await stop())));
      const { shows, click, choose, save, onMark } = userOf(browser);
      const picture = async (state) =>
        process.env.SCREENSHOTS &&
        writeFileSync(join(process.env.SCREENSHOTS, `${name}-${state}.png`), await browser.screenshot());
      await browser.resize(1366, 900);
      await browser.go(app.url);
      await browser.run(watch);

      await browser.type(`${named("Mark")} .dropzone input`, card);
      await shows("Mark", "minutiae ·");
      await choose("Mark", PLAIN);
      await browser.type(`${named("Case")} input[type=text]`, `A. N. Examiner${TAB}`);
      await shows("Mark", "minutiae ·");
      await click("Ending");
      await browser.drag(...(await onMark([150, 250], [170, 250], [200, 250])));
      await shows("Mark", "ending at");
      await click("Fix the analysis");
      await browser.type(`${named("Print")} .dropzone input`, card);
      await choose("Print", ROLLED);
      await shows("Result", "support for the same source");
      await picture("compared");

      const [path, text] = [join(folder, `${name}.json`), await save("Save the case")];
      writeFileSync(path, text);
      const { mark, print, saved, steps } = readCase(text);
      expect([mark.analysis.reading.view, print.analysis.reading.view]).toEqual([PLAIN, ROLLED]);
      const [{ x, y, angle }] = mark.analysis.edits.added;
      expect([Math.hypot(x - 150, y - 250) < 3, Math.cos(angle) > 0.99]).toEqual([true, true]);
      expect(new Set(steps.map(({ by }) => by))).toEqual(new Set(["A. N. Examiner"]));
      expectSameNumbers(saved.result, ridgestatJson("compare", "--case", path));
      expect(await save("Download the report")).toMatch(
        /support for the same source.*print 3: right middle finger.*<svg/s,
      );

      await click("New");
      await browser.type(".welcome input", path);
      await shows("Result", "This is the result that was saved in the case.");
      await click("Use all its fingers");
      await shows("Marks by people", "right middle finger");
      await picture("weighed");
      expect(await browser.run(() => window.faults)).toEqual([]);
    });
  }
});
