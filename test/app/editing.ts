import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compare, readPrint } from "../../src/index.js";
import { expectSameNumbers } from "../package/project.js";
import { describeWithData } from "../support/needs.js";
import { realPrints } from "./prints.js";
import { button, dropFiles, region, saved, savedJson, settled, shows } from "./support.js";

/** Where a point of the print is on the screen. */
const onScreen = (drawing, point) =>
  drawing.evaluate((svg, { x, y }) => {
    const screen = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
    return [screen.x, screen.y];
  }, point);

const viewOf = async (drawing) => (await drawing.getAttribute("viewBox")).split(" ").map(Number);

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Presses Tab until the focus is on the element. */
async function tabTo(page, element) {
  for (let presses = 0; presses < 60; presses++) {
    if (await element.evaluate((target) => target === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${element}.`);
}

export function describeEditing(open) {
  describeWithData("with a pointer, on FVC2002 prints", () => {
    it("zooms about the pointer and pans; moves, turns, adds and deletes; and the result and report follow", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      const drawing = mark.locator(".drawing");
      await dropFiles(page, ...realPrints);
      await shows(result, "support for");
      const before = await savedJson(result);
      const [moved, deleted] = [8, 12].map((k) => before.pairs[k].mark);
      const target = before.mark.minutiae[moved];

      const [whole, spot] = [await viewOf(drawing), await onScreen(drawing, target)];
      await page.mouse.move(...spot);
      await page.mouse.wheel(0, -350);
      await expect.poll(async () => (await viewOf(drawing))[2], { timeout: 60_000 }).toBeLessThan(0.6 * whole[2]);
      const zoomed = await onScreen(drawing, target);
      expect(Math.hypot(zoomed[0] - spot[0], zoomed[1] - spot[1])).toBeLessThan(2);
      await drag(page, spot, [spot[0] + 20, spot[1]]);
      expect((await onScreen(drawing, target))[0]).toBeCloseTo(zoomed[0] + 20, 0);
      await button(mark, "Fit the whole mark").click();
      expect(await viewOf(drawing)).toEqual(whole);

      await page.getByLabel("Edit minutiae").check();
      const goal = { x: target.x + 25, y: target.y - 10 };
      const end = await onScreen(drawing, goal);
      await drag(page, await onScreen(drawing, target), end);
      // Found and measured in one step: the new result may redraw the handle at any moment.
      const handle = await drawing.evaluate((svg) => svg.querySelector(".handle").getBoundingClientRect().toJSON());
      await drag(page, [handle.x + handle.width / 2, handle.y + handle.height / 2], [end[0], end[1] - 80]);
      await page.mouse.click(...(await onScreen(drawing, before.mark.minutiae[deleted])));
      await button(mark, "Delete").click();
      await page.mouse.dblclick(...(await onScreen(drawing, { x: 20, y: 30 })));

      const after = await savedJson(result);
      const { minutiae, origin } = after.mark;
      expect([origin, after.print.origin]).toEqual(["edited", "extracted"]);
      expect(minutiae).toHaveLength(before.mark.minutiae.length);
      const count = (at) => minutiae.filter(({ x, y }) => Math.hypot(x - at.x, y - at.y) < 1.5).length;
      expect([target, before.mark.minutiae[deleted], goal, { x: 20, y: 30 }].map(count)).toEqual([0, 0, 1, 1]);
      expect(minutiae[moved - Number(deleted < moved)].angle).toBeCloseTo(Math.PI / 2, 1);
      expect(after.score).toBeLessThan(before.score);
      const [image, print] = realPrints.map((path) => readPrint(readFileSync(path)).print);
      const { score, log10Lr, prc } = compare({ image, template: after.mark }, print);
      expectSameNumbers([after.score, after.log10Lr, after.prc], [score, log10Lr, prc]);

      const report = await saved(result, "Download the report");
      expect(report).toContain("The minutiae were edited");
      expect(report).toContain(`at ${Number(target.x.toFixed(1))}, ${Number(target.y.toFixed(1))}, pointing`);
      await button(mark, "Undo all").click();
      expect(await savedJson(result)).toEqual(before);
    });
  });

  describe("by keyboard alone", () => {
    it("runs the example, zooms, edits, undoes, saves and changes tab", async () => {
      const page = await open();
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      const result = region(page, "Result");
      const drawing = region(page, "Print").locator(".drawing");
      async function saveByKeys() {
        await settled(page);
        await tabTo(page, button(result, "Download the JSON"));
        const [download] = await Promise.all([page.waitForEvent("download"), press("Enter")]);
        return JSON.parse(readFileSync(await download.path(), "utf8")).print.minutiae;
      }
      await tabTo(page, button(page, "Try an example"));
      await press("Enter");
      await shows(result, "support for");
      const before = await saveByKeys();

      await tabTo(page, page.getByLabel("Edit minutiae"));
      await press("Space");
      await tabTo(page, drawing);
      const whole = await viewOf(drawing);
      await press("+");
      const zoomed = await viewOf(drawing);
      await press("ArrowDown");
      expect(zoomed[2]).toBeLessThan(whole[2]);
      expect((await viewOf(drawing))[1]).toBeGreaterThan(zoomed[1]);
      await press("0", "n", "Shift+ArrowRight", "ArrowUp", "r", "n", "Delete", "a", "a", "Control+z");

      const after = await saveByKeys();
      const places = (minutiae) => minutiae.map(({ x, y }) => [x, y]);
      expect(after[0].x).toBeCloseTo(before[0].x + 10, 0);
      expect(after[0].y).toBeCloseTo(before[0].y - 1, 0);
      expect(Math.sin(after[0].angle - before[0].angle)).toBeCloseTo(Math.sin((5 * Math.PI) / 180));
      expect(places(after.slice(1, -1))).toEqual(places(before.slice(2)));
      expect(after.at(-1).type).toBe("other");

      await tabTo(page, page.getByRole("tab", { name: "Compare prints" }));
      await press("ArrowRight");
      expect(await button(page, "Choose the scores").isVisible()).toBe(true);
    });
  });
}
