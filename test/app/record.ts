// Nothing that an examiner does on the page loses work, or makes the record false.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { extractMinutiae, readCase } from "../../src/index.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { impression, randomTemplate, retake } from "../support/prints.js";
import {
  button,
  caseOn,
  control,
  drag,
  dropFiles,
  guardsLeaving,
  onScreen,
  region,
  saved,
  savedJson,
  seriousFindings,
  settled,
  shows,
  useTool,
} from "./support.js";

export function describeRecord(open) {
  const folder = scratchFolder();
  function file(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  const png = (finger, take) => file(`${finger}_${take}.png`, encodePng(impression(finger, take)));

  describe("the record", () => {
    it("keeps a marked-up print through wrong files, two files, a replacement and its undoing", async () => {
      const page = await open();
      const [mark, print] = [region(page, "Mark"), region(page, "Print")];
      await dropFiles(page, png(1, 1), png(1, 2));
      await shows(region(page, "Result"), "support for");
      expect(await guardsLeaving(page)).toBe(true);
      await useTool(print, "Ending", [150, 150], [190, 150]);
      await control(print, "Rotate").fill("30");
      await control(print, "Contrast").fill("1");
      await page.getByLabel("Notes").fill(`${"word ".repeat(400)}\n\nend`);
      const before = await caseOn(page);
      expect([await guardsLeaving(page), before.details.notes.length]).toEqual([false, 2005]);

      for (const [name, content] of [
        ["words.csv", "from,words\n2,weak\n"],
        ["paper.pdf", "%PDF-1.4\n"],
        ["comparison.json", JSON.stringify(before.saved.result)],
      ]) {
        await dropFiles(print, file(name, content));
        await shows(page.getByRole("alert"), name);
      }
      await dropFiles(page, png(2, 1), png(2, 2));
      await shows(page, "the case has work in it, so nothing was changed");
      expect([await guardsLeaving(page), await caseOn(page)]).toEqual([false, before]);

      await dropFiles(print, png(2, 2));
      await shows(page, "1_2.png, a print");
      expect((await caseOn(page)).setAside).toEqual([{ ...before.print, side: "print" }]);
      await button(page, "Undo").click();
      expect((await caseOn(page)).print).toEqual(before.print);
      expect(await Promise.all(["Rotate", "Contrast"].map((name) => control(print, name).inputValue()))).toEqual([
        "30",
        "1",
      ]);

      await control(page, "Select").check();
      await mark.locator(".drawing").press("n");
      await control(page, "Minutiae").uncheck();
      for (const key of ["Delete", "n", "Delete"]) await mark.locator(".drawing").press(key);
      expect((await caseOn(page)).mark).toEqual(before.mark);
    });

    it("crops round a turned finger, takes the click after a typed resolution, and leaves the ruler by Esc", async () => {
      const page = await open();
      const [mark, image] = [region(page, "Mark"), impression(3, 1)];
      await dropFiles(page, png(3, 1));
      await shows(region(page, "Result"), "A print of the true finger would be expected to give");
      await control(mark, "Rotate").fill("45");
      await button(mark, "Fit the mark").click();
      await control(page, "Crop").check();
      const { x, y, width, height } = await mark.locator(".viewer").boundingBox();
      await drag(page, [x + 2, y + 2], [x + width - 2, y + height - 2]);
      await settled(page);
      expect((await caseOn(page)).mark.analysis.region).toHaveLength(4);
      expect(await mark.locator(".minutia").count()).toBe(extractMinutiae(image).minutiae.length);

      await mark.getByText("Resolution, ridges and export").click();
      await mark.getByLabel("Resolution (dpi)").fill("510");
      await button(mark, "Remove the crop").click();
      await mark.getByLabel("Resolution (dpi)").fill("520");
      await page.keyboard.press("Tab");
      await shows(mark, "520 dpi, given");
      expect(await control(mark, "Ridges").evaluate((menu) => menu === document.activeElement)).toBe(true);
      expect((await caseOn(page)).mark.analysis).toEqual({ dpi: 520 });

      await control(page, "Ruler").check();
      await mark.locator(".drawing").scrollIntoViewIfNeeded();
      for (const along of [100, 200]) await page.mouse.click(...(await onScreen(mark, { x: along, y: 200 })));
      await mark.getByLabel("Distance (mm)").press("Escape");
      expect([await mark.getByLabel("Distance (mm)").isVisible(), await control(page, "Select").isChecked()]).toEqual([
        false,
        true,
      ]);
    });

    it("hides all from a second examiner until they fix their markup, through a saved file, and shows the differences", async () => {
      const first = await open();
      await dropFiles(first, png(1, 1), png(1, 2));
      await shows(region(first, "Result"), "support for");
      await first.getByLabel("Your name").fill("First");
      await first.getByLabel("Notes").fill("secret");
      await useTool(region(first, "Mark"), "Ending", [150, 150], [190, 150]);
      await first.getByLabel("Second examiner").fill("Second");
      await button(first, "Start a blind markup").click();
      const path = file("handed.json", await saved(region(first, "Case"), "Save the case"));
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      await dropFiles(page, path);
      await shows(result, "Second is marking blind");
      expect(await page.locator("main").innerText()).not.toMatch(/1_2\.png|edited|The comparison gives|Notes|steps/);
      expect(await mark.locator(".minutia").count()).toBe(extractMinutiae(impression(1, 1)).minutiae.length);
      await useTool(mark, "Bifurcation", [200, 250], [240, 250]);
      await button(mark, "Fix the analysis").click();
      await shows(result, "The first has 1 that the second lacks, and the second has 1 that the first lacks.");
      expect(await mark.locator(".difference").count()).toBe(2);
      expect((await caseOn(page)).steps.map(({ by }) => by).join(" ")).toMatch(/^(First )+Second Second$/);
      expect(await saved(region(page, "Case"), "Download the report")).toContain("Second analysed the mark too");
    });

    it("weighs marks against people as the command does, and shows the likeliest finger of a cell", async () => {
      const page = await open();
      const [table, result] = [region(page, "Marks by people"), region(page, "Result")];
      const template = (name, content) => file(`${name}.json`, writeTemplate(content));
      const hand = (name, first) => [0, 1, 2].map((k) => template(`${name}${k}`, randomTemplate(first + k)));
      await dropFiles(
        region(page, "Mark"),
        ...[12, 21, 11].map((seed) => template(`mark${seed}`, retake(randomTemplate(seed), 1))),
      );
      await shows(page, "The mark mark11.json");
      await dropFiles(region(page, "Print"), ...hand("ann", 10));
      await dropFiles(region(page, "Print"), ...hand("bob", 20));
      await table.getByRole("columnheader", { name: "Person 2" }).waitFor();
      for (const [row, print] of [
        [3, "ann1.json"],
        [1, "ann2.json"],
      ]) {
        await settled(page);
        await table.getByRole("row").nth(row).getByRole("button").first().click();
        await shows(page, `The print ${print}`);
        await control(page, "One person left all marks of").selectOption("group A");
      }
      await page.getByLabel("People searched to find them").fill("5000");
      await page.getByLabel("Your own conclusion").fill("Identified");
      await shows(result, "found by a search among 5,000 people");
      await shows(table, "Group A: 1, 3 together");
      expect(await seriousFindings(page)).toEqual([]);

      const { people } = await savedJson(region(page, "For the report"));
      expect(people.map(({ marks }) => marks.map(({ log10Lr }) => log10Lr.value > 1))).toEqual([
        [true, false, true],
        [false, true, false],
      ]);
      const path = file("people.json", await saved(region(page, "Case"), "Save the case"));
      expectSameNumbers(
        readCase(readFileSync(path)).saved.weighing.people,
        ridgestatJson("weigh", "--case", path).people,
      );
      expect(await saved(region(page, "Case"), "Download the report")).toMatch(/Person 1.*Identified/s);
      await dropFiles(page, path);
      await shows(result, "This is the result that was saved in the case.");
    });
  });
}
