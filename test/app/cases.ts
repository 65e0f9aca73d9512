// A whole case on a photograph with a ruler, which shows 1,350 dpi: its long marks are 10 mm and 531.5 pixels apart.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readCase } from "../../src/index.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import {
  button,
  comparisonOn,
  control,
  downloadOf,
  dropFiles,
  guardsLeaving,
  onScreen,
  region,
  saved,
  settled,
  shows,
  useTool,
} from "./support.js";

const photograph = dataPath("faults/prints/photo-with-ruler.jpg");
const known = dataPath("fvc2002/DB1_B/103_2.tif");
const RULER = [
  [82, 1450],
  [1677, 1450],
];
const CROP = [
  [320, 170],
  [1040, 1160],
];
const SMUDGE = [
  [720, 470],
  [880, 640],
];
const ADDED = [
  [600, 900],
  [600, 980],
];

const within =
  ([[left, top], [right, bottom]], margin) =>
  ({ x, y }) =>
    x > left - margin && x < right + margin && y > top - margin && y < bottom + margin;

/** What both walks must come to. A pixel of the screen is about four of the photograph. */
function expectAnalysed({ mark, log10Lr, conclusive }) {
  expect(Math.abs(mark.dpi - 1350)).toBeLessThan(10);
  expect([mark.dpiSource, mark.origin, conclusive]).toEqual(["given", "edited", true]);
  expect(mark.minutiae.every(within(CROP, 5))).toBe(true);
  expect(mark.minutiae.filter(within(SMUDGE, -5))).toEqual([]);
  const added = mark.minutiae.at(-1);
  expect(Math.hypot(added.x - 600, added.y - 900)).toBeLessThan(5);
  expect([added.type, Math.sin(added.angle) < -0.99]).toEqual(["bifurcation", true]);
  expect(log10Lr.value).toBeGreaterThan(3);
}

/** Presses Tab, or Shift+Tab, until the focus is on the element. */
async function tabTo(element) {
  for (let presses = 0; presses < 80; presses++) {
    const place = await element.evaluate((target) => document.activeElement.compareDocumentPosition(target));
    if (place === 0) return;
    await element.page().keyboard.press(place & 4 ? "Tab" : "Shift+Tab");
  }
  throw new Error(`Tab never reaches ${element}.`);
}

/** Walks the crosshair to a pixel by the arrows, reading where it is as a user would, and presses Enter. */
async function pointAt(pane, goal) {
  const { keyboard } = pane.page();
  const read = async () =>
    /Crosshair at ([\d.]+), ([\d.]+)/
      .exec(await pane.locator(".caption").textContent())
      .slice(1)
      .map(Number);
  for (const [axis, arrows] of [
    ["ArrowLeft", "ArrowRight"],
    ["ArrowUp", "ArrowDown"],
  ].entries()) {
    const before = (await read())[axis];
    await keyboard.press(arrows[1]);
    const now = (await read())[axis];
    const steps = Math.round((goal[axis] - now) / (now - before));
    const arrow = arrows[Number(steps > 0)];
    for (let k = 0; k < Math.floor(Math.abs(steps) / 10); k++) await keyboard.press(`Shift+${arrow}`);
    const rest = Math.round((goal[axis] - (await read())[axis]) / (now - before));
    for (let k = 0; k < Math.abs(rest); k++) await keyboard.press(arrows[Number(rest > 0)]);
  }
  await keyboard.press("Enter");
}

export function describeCases(open) {
  const folder = scratchFolder();
  /** A download is deleted with its page. */
  function kept(path, name) {
    copyFileSync(path, join(folder, name));
    return join(folder, name);
  }

  describeWithData("a whole case", () => {
    it("goes from the drop through ruler, crop and edits to a saved case, which reopens to the same result", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      await dropFiles(page, photograph);
      await shows(mark, "dpi, estimated");
      // An edit made before the scale and the crop must outlast both.
      await useTool(mark, "Erase", ...SMUDGE);
      await control(page, "Ruler").check();
      for (const [x, y] of RULER) await page.mouse.click(...(await onScreen(mark, { x, y })));
      await mark.getByLabel("Distance (mm)").fill("30");
      await button(mark, "Set the scale").click();
      await useTool(mark, "Crop", ...CROP);
      await settled(page);
      await useTool(mark, "Bifurcation", ...ADDED);
      await button(mark, "Fix the analysis").click();
      await dropFiles(page, known);
      await shows(result, "fixed before the print was shown, and has not been changed since");
      const fixed = await comparisonOn(page);
      expectAnalysed(fixed);

      const { x, y } = fixed.mark.minutiae[fixed.pairs[3].mark];
      await useTool(mark, "Erase", [x - 25, y - 25], [x + 25, y + 25]);
      await shows(result, "fixed before the print was shown. It was changed once after the print was shown");
      await page.getByLabel("Case number").fill("<i>2026/118</style>");
      const comparison = await comparisonOn(page);
      expect(await guardsLeaving(page)).toBe(true);
      page.once("dialog", (dialog) => dialog.dismiss());
      await button(page, "New case").click();
      const path = kept(await downloadOf(page, () => button(page, "Save the case").click()), "pointer.json");
      await expect.poll(() => guardsLeaving(page)).toBe(false);
      const stored = await page.evaluate(async () => [
        ...[localStorage, sessionStorage, document.cookie].map(({ length }) => length),
        (await indexedDB.databases()).length,
        (await caches.keys()).length,
      ]);
      expect(stored).toEqual([0, 0, 0, 0, 0]);

      expect(readFileSync(photograph).equals(readCase(readFileSync(path)).mark.bytes)).toBe(true);
      expectSameNumbers(ridgestatJson("compare", "--case", path), comparison);
      await button(page, "New case").click();
      await dropFiles(page, path);
      await shows(result, "This is the result that was saved in the case.");
      expect(await comparisonOn(page)).toEqual(comparison);
      expect(await page.getByLabel("Case number").inputValue()).toBe("<i>2026/118</style>");
      const report = await saved(region(page, "Case"), "Download the report");
      expect(report).toContain("<dd>&lt;i&gt;2026/118&lt;/style&gt;</dd>");
      expect(report).toMatch(/measured on 30 mm of a ruler.*Changes made after a print was shown:.*Erased the area/s);
    });

    it("does the same by keyboard alone", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      const drawing = mark.locator(".drawing");
      async function press(name) {
        await tabTo(button(page, name));
        await page.keyboard.press("Enter");
      }
      async function choose(name, path) {
        const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(name)]);
        await chooser.setFiles(path);
      }
      async function use(key, points) {
        await settled(page);
        await tabTo(drawing);
        await page.keyboard.press(key);
        for (const point of points) await pointAt(mark, point);
      }
      const download = (name) => downloadOf(page, () => press(name));
      const resultNow = async () => JSON.parse(readFileSync(await download("Download the JSON"), "utf8"));

      await choose("Choose the mark", photograph);
      await shows(mark, "dpi, estimated");
      await use("s", RULER);
      await page.keyboard.type("30\n");
      await use("c", CROP);
      await use("x", SMUDGE);
      await use("e", ADDED);
      for (const key of ["v", "t", "Shift+ArrowRight", "Shift+ArrowLeft", "r", "Shift+R", "n", "Delete", "Control+z"])
        await page.keyboard.press(key);
      await press("Fix the analysis");
      await choose("Choose the print", known);
      await shows(result, "fixed before the print was shown, and has not been changed since");
      const comparison = await resultNow();
      expectAnalysed(comparison);
      const path = kept(await download("Save the case"), "keyboard.json");
      expect(readCase(readFileSync(path)).steps.map(({ text }) => text.split(" ")[0])).toEqual(
        "Opened Measured Cropped Erased Added Changed Changed Changed Deleted Undid Fixed Opened".split(" "),
      );

      await press("New case");
      await choose("Open a saved case", path);
      await shows(result, "This is the result that was saved in the case.");
      expect(await resultNow()).toEqual(comparison);
      await tabTo(page.getByRole("tab", { name: "Compare prints" }));
      await page.keyboard.press("ArrowRight");
      expect(await button(page, "Choose the scores").isVisible()).toBe(true);
    });
  });
}
