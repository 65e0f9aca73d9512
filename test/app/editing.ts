// The tools, and the two views.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mirroredImage } from "../../src/core/mirror.js";
import { compare, extractMinutiae, readPrint, readTemplate } from "../../src/index.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { expectSameNumbers } from "../package/project.js";
import { scratchFolder } from "../support/cli.js";
import { describeWithData } from "../support/needs.js";
import { impression, randomTemplate } from "../support/prints.js";
import { realPrints } from "./prints.js";
import {
  button,
  comparisonOn,
  control,
  downloadOf,
  drag,
  dropFiles,
  onScreen,
  region,
  shows,
  useTool,
} from "./support.js";

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const near = (minutiae, at, reach = 1.5) => minutiae.filter(({ x, y }) => Math.hypot(x - at.x, y - at.y) < reach);

/** Where a pixel of a pane's image is, from the corner of its viewer. */
async function inViewer(pane, point) {
  const [[x, y], box] = [await onScreen(pane, point), await pane.locator(".viewer").boundingBox()];
  return [x - box.x, y - box.y];
}

/** An image turned a quarter turn clockwise. */
function quarterTurned({ width, height, pixels }) {
  const turned = pixels.map((_, i) => pixels[(height - 1 - (i % height)) * width + Math.floor(i / height)]);
  return { width: height, height: width, pixels: turned };
}

export function describeEditing(open) {
  const folder = scratchFolder();
  function file(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  describe("on synthetic prints, with a pointer", () => {
    it("aligns a mirrored and turned mark with the print, moves both together, and lights a pair in both", async () => {
      const page = await open();
      const [mark, print, result] = ["Mark", "Print", "Result"].map((name) => region(page, name));
      const turned = mirroredImage(quarterTurned(impression(2, 1)));
      await dropFiles(page, file("turned.png", encodePng(turned)), file("known.png", encodePng(impression(2, 2))));
      await shows(result, "The mirror image of the mark fits");
      expect(await result.textContent()).toMatch(/^No conclusion/);
      expect(await result.textContent()).not.toMatch(/support for|times as probable/);
      await control(mark, "Mirror").check();
      await shows(result, "support for the same source");

      const comparison = await comparisonOn(page);
      await page.evaluate(() => scrollTo(0, 0));
      const ends = comparison.pairs.map((pair) => {
        const { x, y } = comparison.mark.minutiae[pair.mark];
        return [{ x: turned.width - 1 - x, y }, comparison.print.minutiae[pair.print]];
      });
      const gaps = () =>
        Promise.all(ends.map(async ([own, known]) => apart(await inViewer(mark, own), await inViewer(print, known))));
      const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
      expect(middle(await gaps())).toBeLessThan(6);

      const spot = await onScreen(print, ends[4][1]);
      await page.mouse.move(...spot);
      const weight = `Pair 5 adds ${comparison.pairs[4].share.toFixed(1)} to the score`;
      for (const pane of [mark, print]) {
        await shows(pane, weight);
        expect(await pane.locator(".minutia:has(.light)").getAttribute("data-number")).toBe("5");
      }

      const glyphWidth = async () => (await mark.locator('[data-number="5"] .line').boundingBox()).width;
      const spread = async () => apart(await onScreen(mark, ends[0][0]), await onScreen(mark, ends[4][0]));
      const before = { glyph: await glyphWidth(), spread: await spread() };
      await page.mouse.wheel(0, -350);
      await expect.poll(spread, { timeout: 60_000 }).toBeGreaterThan(1.8 * before.spread);
      expect(apart(await onScreen(print, ends[4][1]), spot)).toBeLessThan(2);
      expect(await glyphWidth()).toBeCloseTo(before.glyph, 0);
      const [x, y] = await onScreen(mark, ends[4][0]);
      await drag(page, [x, y], [x + 40, y]);
      expect((await onScreen(print, ends[4][1]))[0]).toBeCloseTo(spot[0] + 40, -0.5);
      expect(middle(await gaps())).toBeLessThan(12);

      await control(page, "Aligned").uncheck();
      const still = await onScreen(print, ends[4][1]);
      await button(mark, "Zoom in on the mark").click();
      expect(await onScreen(print, ends[4][1])).toEqual(still);
    });

    it("takes minutiae on an image that it refuses, and exports them", async () => {
      const known = randomTemplate(3, 12);
      const { width, height } = known;
      const faint = Uint8Array.from({ length: width * height }, (_, i) => 150 + ((i % width) >> 4));
      const page = await open();
      const mark = region(page, "Mark");
      await dropFiles(
        page,
        file("faint.png", encodePng({ width, height, pixels: faint })),
        file("known.json", writeTemplate(known)),
      );
      await shows(mark.getByRole("alert"), "no fingerprint ridges were found");
      const marked = known.minutiae.slice(0, 8);
      for (const { x, y, angle, type } of marked) {
        const tool = type === "ending" ? "Ending" : "Bifurcation";
        await useTool(mark, tool, [x, y], [x + 20 * Math.cos(angle), y - 20 * Math.sin(angle)]);
      }
      await shows(region(page, "Result"), "support for the same source");
      expect((await comparisonOn(page)).pairs).toHaveLength(marked.length);

      await mark.getByText("Resolution, ridges and export").click();
      const exported = await downloadOf(page, () => button(mark, "Export the minutiae").click());
      const { minutiae } = readTemplate(readFileSync(exported));
      expect(minutiae).toHaveLength(marked.length);
      for (const minutia of marked) {
        const [{ type, angle }] = near(minutiae, minutia);
        expect([type, Math.cos(angle - minutia.angle) > 0.99]).toEqual([minutia.type, true]);
      }
    });

    it("uses only what lies inside a drawn outline, on a view that is turned", async () => {
      const page = await open();
      const [mark, image] = [region(page, "Mark"), impression(3, 1)];
      await dropFiles(page, file("outlined.png", encodePng(image)));
      await shows(mark, "minutiae ·");
      await control(mark, "Rotate").fill("30");
      const [x, y] = [image.width / 2, image.height / 2];
      await useTool(mark, "Outline", [x, y - 130], [x + 130, y], [x, y + 130], [x - 130, y]);
      await dropFiles(page, file("whole.png", encodePng(impression(3, 2))));
      await page.locator(".verdict").waitFor();
      const { minutiae } = (await comparisonOn(page)).mark;
      const reach = (minutia) => Math.abs(minutia.x - x) + Math.abs(minutia.y - y);
      const deep = extractMinutiae(image).minutiae.filter((minutia) => reach(minutia) < 90);
      expect(Math.max(...minutiae.map(reach))).toBeLessThan(135);
      expect(deep.filter((minutia) => near(minutiae, minutia, 4).length > 0).length).toBeGreaterThan(0.7 * deep.length);
    });
  });

  describeWithData("on FVC2002 prints, with a pointer", () => {
    it("moves, turns and deletes minutiae, keeps the edits through a new scale, and undoes and redoes them", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      await dropFiles(page, ...realPrints);
      await shows(result, "support for");
      const before = await comparisonOn(page);
      await page.evaluate(() => scrollTo(0, 0));
      const lone = before.mark.minutiae.filter((minutia) => near(before.mark.minutiae, minutia, 16).length === 1);
      const [moved, deleted] = lone.filter((own) =>
        before.pairs.some((pair) => before.mark.minutiae[pair.mark] === own),
      );
      const goal = { x: moved.x + 25, y: moved.y - 10 };

      await page.mouse.click(...(await onScreen(mark, moved)));
      await drag(page, await onScreen(mark, moved), await onScreen(mark, goal));
      // Found and measured in one step: the new result may redraw the handle at any moment.
      const handle = await mark.evaluate((pane) =>
        pane.querySelector(".minutia .handle").getBoundingClientRect().toJSON(),
      );
      const above = await onScreen(mark, { x: goal.x, y: goal.y - 60 });
      await drag(page, [handle.x + handle.width / 2, handle.y + handle.height / 2], above);
      await page.mouse.click(...(await onScreen(mark, deleted)));
      await button(mark, "Delete").click();

      const counts = ({ mark: { minutiae } }) => [moved, deleted, goal].map((at) => near(minutiae, at, 3).length);
      const after = await comparisonOn(page);
      expect([after.mark.origin, after.print.origin, counts(after)]).toEqual(["edited", "extracted", [0, 0, 1]]);
      expect(near(after.mark.minutiae, goal, 3)[0].angle).toBeCloseTo(Math.PI / 2, 1);
      expect(after.warnings.map(({ code }) => code)).toContain("analysis-not-fixed");
      const [image, print] = realPrints.map((path) => readPrint(readFileSync(path)).print);
      const { score, log10Lr, prc } = compare(image, print, {
        markMinutiae: after.mark.minutiae,
        characteristic: false,
      });
      expectSameNumbers([after.score, after.log10Lr, after.prc], [score, log10Lr, prc]);

      await mark.getByText("Resolution, ridges and export").click();
      await mark.getByLabel("Resolution (dpi)").fill("520");
      await page.keyboard.press("Enter");
      const rescaled = await comparisonOn(page);
      expect([rescaled.mark.dpi, counts(rescaled)]).toEqual([520, [0, 0, 1]]);

      for (let step = 0; step < 4; step++) await button(page, "Undo").click();
      const undone = await comparisonOn(page);
      expect([undone.mark, undone.score]).toEqual([before.mark, before.score]);
      for (let step = 0; step < 3; step++) await button(page, "Redo").click();
      expect((await comparisonOn(page)).mark).toEqual(after.mark);
    });
  });
}
