// The page on a laptop, on a phone and in the dark, and the report on paper.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { compareCase, readCase } from "../../src/index.js";
import { caseReport } from "../../src/report/index.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import {
  button,
  comparisonOn,
  control,
  numbersOf,
  onScreen,
  overflowsSideways,
  region,
  seriousFindings,
  shows,
} from "./support.js";

const isInView = (element) =>
  element.evaluate((target) => {
    const { top, bottom, left, right, width } = target.getBoundingClientRect();
    return width > 0 && top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
  });

/** The pairs of numbers in a drawing that touch, as the browser has set them. */
const collisions = (drawing) =>
  drawing.locator(".label").evaluateAll((labels) => {
    const boxes = labels.map((label) => label.getBBox());
    const touch = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 11;
    return boxes.flatMap((a, i) => boxes.slice(0, i).flatMap((b, j) => (touch(a, b) ? `${i} and ${j}` : [])));
  });

/** A case that fills every part of its report with more than a laboratory is likely to write. */
function fullestCase() {
  const held = readCase(readFileSync("test/fixtures/case/case-v1.json"));
  const words = (length) => "Wm mew ".repeat(length).slice(0, length);
  const line = words(100);
  const later = { ...held.steps[0], kind: "change", text: words(130) };
  return {
    ...held,
    details: {
      number: line,
      examiner: line,
      markExhibit: line,
      printExhibit: line,
      date: line,
      verifier: line,
      population: line,
      notes: words(1000),
    },
    mark: { ...held.mark, name: words(60) },
    print: { ...held.print, name: words(60), search: { gallery: words(40), size: 1e6, rank: 1, chance: 0.02 } },
    steps: [...held.steps, ...Array(300).fill(later)],
    saved: { ...held.saved, result: { ...held.saved.result, score: 0 } },
  };
}

export function describeLayout(open) {
  const folder = scratchFolder();

  describe("the layout", () => {
    it.each(["light", "dark"])(
      "has the verdict and the tools in view at 1366 x 768, and passes axe-core: %s",
      async (colorScheme) => {
        const page = await open({ colorScheme });
        const mark = region(page, "Mark");
        expect(await seriousFindings(page)).toEqual([]);
        const [red] = /\d+/.exec(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor));
        expect(Number(red) < 60).toBe(colorScheme === "dark");
        await button(page, "Try an example").click();
        await shows(region(page, "Result"), "support for");
        await mark.locator(".drawing").press("n");
        const wanted = [".verdict", ".figure", ".toolbar", ".values"].map((name) => page.locator(name).first());
        for (const element of [
          ...wanted,
          button(page, "Save the case"),
          ...(await page.locator(".viewer, .adjustments").all()),
        ])
          expect(await isInView(element), String(element)).toBe(true);
        expect(await mark.locator(".label").count()).toBeGreaterThanOrEqual(await mark.locator(".paired").count());
        expect(await collisions(mark)).toEqual([]);

        await control(page, "Ruler").check();
        for (const x of [50, 250]) await page.mouse.click(...(await onScreen(mark, { x, y: 200 })));
        await page.locator("details").evaluateAll((all) => all.map((details) => details.toggleAttribute("open", true)));
        expect(await seriousFindings(page)).toEqual([]);

        await page.getByRole("tab", { name: "Analyse scores" }).click();
        expect(await seriousFindings(page)).toEqual([]);
      },
    );

    it("runs from its static files on a disk, on a phone, by touch", async () => {
      expect(ridgestat("app", "--out", join(folder, "site")).status).toBe(0);
      const url = pathToFileURL(join(folder, "site/index.html")).href;
      const page = await open({ url, viewport: { width: 340, height: 700 }, hasTouch: true, isMobile: true });
      const mark = region(page, "Mark");
      expect(await overflowsSideways(page)).toBe(false);
      await button(page, "Try an example").tap();
      await page.getByRole("link", { name: "support for the same source" }).waitFor();
      expect(await isInView(page.locator(".strip"))).toBe(true);
      for (const name of ["Characteristic", "Say how much rests on the markup"]) await control(page, name).tap();
      expectSameNumbers(numbersOf(await comparisonOn(page)), numbersOf(ridgestatJson("demo", "--out", folder)));

      await control(page, "Ending").tap();
      await mark.locator(".viewer").evaluate((viewer) => viewer.scrollIntoView({ block: "center" }));
      for (const x of [150, 200]) await page.touchscreen.tap(...(await onScreen(mark, { x, y: 200 })));
      const added = (await comparisonOn(page)).mark.minutiae.at(-1);
      expect([added.type, Math.hypot(added.x - 150, added.y - 200) < 3]).toEqual(["ending", true]);
      expect(await overflowsSideways(page)).toBe(false);
      expect(await seriousFindings(page)).toEqual([]);
    });

    it("prints the fullest report on at most five pages of A4 or Letter, and it passes axe-core", async () => {
      const held = fullestCase();
      const result = compareCase(held);
      expect(result.warnings.length).toBeGreaterThanOrEqual(7);
      const page = await open({ url: "about:blank" });
      await page.setContent(caseReport(held, result));
      for (const format of ["A4", "Letter"]) {
        const pages = (await page.pdf({ format })).toString("latin1").match(/\/Type\s*\/Page\b/g);
        expect(pages.length, format).toBeGreaterThan(1);
        expect(pages.length, format).toBeLessThanOrEqual(5);
      }
      expect(await seriousFindings(page)).toEqual([]);
    });
  });
}
