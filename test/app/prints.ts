// What the page makes of the files that it is given.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { plainWarning } from "../../src/evidence/state/plain.js";
import { lrFigures, lrStatement } from "../../src/evidence/state/wording.js";
import { enrol, readPrint } from "../../src/index.js";
import { encodePng } from "../../src/io/images/encode.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { impression, randomTemplate } from "../support/prints.js";
import {
  button,
  caseOn,
  comparisonOn,
  control,
  dropFiles,
  numbersOf,
  region,
  saved,
  settled,
  shows,
  useTool,
} from "./support.js";

export const realPrints = ["101_1", "101_2"].map((name) => dataPath("fvc2002/DB1_B", `${name}.tif`));

/** What the command gives with the page's defaults. */
const byCommand = (...args) => ridgestatJson("compare", ...args, "--no-characteristic");

export function describePrints(open) {
  const folder = scratchFolder();
  function file(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  describe("on synthetic prints", () => {
    it("says what is wrong with a file, shows no result beside it, and recovers", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      const blank = encodePng({ width: 300, height: 300, pixels: new Uint8Array(90_000).fill(255) });
      const good = encodePng(impression(1, 1));
      await dropFiles(page, file("mark.png", good), file("print.png", encodePng(impression(1, 2))));
      await shows(result, "support for the same source");
      for (const [name, content, reason] of [
        ["<img src=x>.png", "hello", "<img src=x>.png: this is not a fingerprint image"],
        ["empty.png", "", "empty.png: the file is empty"],
        ["cut.png", good.subarray(0, 2000), "cut.png: "],
      ]) {
        await dropFiles(mark, file(name, content));
        await shows(page.getByRole("alert"), reason);
        await shows(mark, "mark.png");
      }
      for (const [name, content, reason] of [
        ["blank.png", blank, "blank.png: "],
        ["few.xyt", "10 10 200\n50 60 90\n", "the print has 2 minutiae"],
      ]) {
        await dropFiles(mark, file(name, content));
        await shows(mark.getByRole("alert"), reason);
        await settled(page);
        expect(await result.locator(".output").textContent()).toBe(
          "There is no result, because the mark cannot be used as it is.",
        );
        expect(await page.locator(".pane .paired").count()).toBe(0);
      }
      await dropFiles(page, ...["a", "b", "c"].map((name) => file(`${name}.png`, good)));
      await shows(page, "These are 3 files");
      await dropFiles(page, file("cut.json", '{"format":"ridgestat-case","version":1,"ste'));
      await shows(page, "cut.json: this is not valid JSON");
      await dropFiles(mark, file("good.png", good));
      await shows(result, "support for the same source");
      expect(await page.getByRole("alert").count()).toBe(0);
    });

    it("searches a gallery, steps through its candidates, and says in the result that it was a search", async () => {
      const strangers = Array.from({ length: 12 }, (_, k) => ({ name: `other ${k}`, print: randomTemplate(k) }));
      const gallery = file("lab.gallery", enrol([...strangers, { name: "<b>mate", print: impression(1, 2) }]).gallery);
      const mark = file("searched.png", encodePng(impression(1, 1)));
      const { candidates } = ridgestatJson("search", mark, gallery, "--workers", 0);
      const page = await open();
      const [print, result] = [region(page, "Print"), region(page, "Result")];
      await dropFiles(page, mark, gallery);
      await shows(result, "The print was candidate 1 in a search of 13 prints");
      await shows(print, "<b>mate");
      expect((await comparisonOn(page)).score).toBeCloseTo(candidates[0].score, 2);
      await button(page, "Next candidate").click();
      await shows(result, "The print was candidate 2");
      await shows(print, candidates[1].name);
      expect((await comparisonOn(page)).score).toBeCloseTo(candidates[1].score, 2);
      await button(page, "Previous candidate").click();
      await shows(result, "support for the same source");
      await dropFiles(print, file("<b>mate.png", encodePng(impression(1, 2))));
      await print.locator("image").waitFor();
      await shows(result, "The print was candidate 1 in a search of 13 prints");
    });
  });

  describeWithData("on public prints", () => {
    it("shows the command's result for two dropped prints, with its layers and report", async () => {
      const page = await open();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      await dropFiles(page, ...realPrints);
      const expected = ridgestatJson("compare", ...realPrints);
      await shows(result, lrStatement(expected));
      expect(await result.textContent()).toContain(lrFigures(expected, true).value);
      expect(await result.textContent()).toContain(plainWarning(expected.warnings[0]));
      expect(await result.innerText()).not.toMatch(/log10|PRC|--/);

      const looks = new Set();
      const look = async () => {
        await settled(page);
        looks.add((await mark.locator(".viewer").screenshot()).toString("base64"));
      };
      for (const layer of [
        "Quality",
        "Agreement of ridges",
        "Enhanced ridges",
        "Orientation",
        "Frequency",
        "Intensity",
        "Original",
      ]) {
        await control(page, "Show").selectOption(layer);
        await look();
      }
      await control(mark, "Invert").check();
      await look();
      await control(mark, "Contrast").fill("1");
      await look();
      await control(page, "Characteristic").check();
      await look();
      expect(looks.size).toBe(10);
      expectSameNumbers(numbersOf(await comparisonOn(page)), numbersOf(expected));
      const assessed = expected.mark.minutiae.filter(({ pCharacteristic }) => typeof pCharacteristic === "number");
      expect(await mark.locator(".halo").count()).toBe(assessed.length);
      for (const type of ["ending", "bifurcation"]) {
        const { length } = expected.mark.minutiae.filter((minutia) => minutia.type === type);
        expect(await mark.locator(`.minutia.${type}`).count()).toBe(length);
      }

      const report = await saved(region(page, "Case"), "Download the report");
      expect(report).toContain(lrStatement(expected));
      for (const path of realPrints)
        expect(report).toContain(createHash("sha256").update(readFileSync(path)).digest("hex"));
    });

    it("uses the laboratory's own reference and words, and never falls back from a bad or a missing one", async () => {
      const own = JSON.parse(readFileSync("src/evidence/reference/default-reference.json", "utf8"));
      own.name = "Our <b>own</b>";
      delete own.digest;
      for (const { calibration } of [own, own.ridges ?? own])
        for (const curve of [calibration, ...calibration.draws]) for (const bounds of curve.bounds) bounds.upper = 1;
      const reference = file("own.json", JSON.stringify(own));
      const scale = file("words.json", JSON.stringify([{ from: 1, words: "our words" }]));
      const page = await open();
      const result = region(page, "Result");
      await dropFiles(page, reference, ...realPrints, scale);
      await shows(result, "our words for the same source");
      const comparison = await comparisonOn(page);
      expect(comparison.log10Lr.value).toBe(1);
      expectSameNumbers(numbersOf(comparison), numbersOf(byCommand(...realPrints, "--reference", reference)));
      expect(await saved(region(page, "Case"), "Download the report")).toContain("Our &lt;b&gt;own&lt;/b&gt;");
      const savedCase = file("own-case.json", await saved(region(page, "Case"), "Save the case"));

      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button(page, "Load your own reference").click(),
      ]);
      await chooser.setFiles(scale);
      await shows(page, "words.json: This is not a reference");
      await shows(page, "The case keeps its reference (Our <b>own</b>)");
      expect((await page.getByRole("alert").boundingBox()).y).toBeGreaterThan(-1);
      expect((await caseOn(page)).saved.reference.name).toBe(own.name);
      await button(page, "New case").click();
      await dropFiles(page, ...realPrints);
      await shows(result, "our words for the same source");
      expect((await comparisonOn(page)).log10Lr.value).toBe(1);
      await button(page, "Use the built-in reference").click();
      expect((await comparisonOn(page)).log10Lr.value).toBeGreaterThan(1);

      const later = await open();
      await dropFiles(later, savedCase);
      await shows(region(later, "Result"), "This case is weighed with the reference “Our <b>own</b>”");
      expect((await caseOn(later)).saved).toMatchObject({ reference: { name: own.name }, result: comparison });
      await dropFiles(later, reference);
      await shows(region(later, "Result"), "This is the result that was saved in the case.");
      await shows(region(later, "Result"), "our words for the same source");
    });

    it("reads a template beside an image, and a resolution that the user gives", async () => {
      const paths = [dataPath("fvc2002/DB2_B/101_1.tif"), dataPath("formats/templates/secugen-101_2.iso")];
      const page = await open();
      await dropFiles(page, ...paths);
      const mark = region(page, "Mark");
      await page.locator(".verdict").waitFor();
      await mark.getByText("Resolution, ridges and export").click();
      await mark.getByLabel("Resolution (dpi)").fill("569");
      await page.keyboard.press("Enter");
      await shows(mark, "569 dpi, given");
      const { warnings, ...expected } = numbersOf(byCommand(...paths, "--mark-dpi", 569));
      expectSameNumbers(numbersOf(await comparisonOn(page)), {
        ...expected,
        warnings: ["analysis-not-fixed", ...warnings],
      });
    });

    it("shows Type 9 markup on its image, and takes one finger of a transaction's slap", async () => {
      const paths = ["type9-13", "type4-slaps"].map((name) => dataPath(`formats/nist-itl/${name}.an2k`));
      const page = await open();
      const [mark, print] = [region(page, "Mark"), region(page, "Print")];
      await dropFiles(page, ...paths);
      const { length } = readPrint(readFileSync(paths[0])).marked.template.minutiae;
      await shows(mark, `${length} minutiae, marked in the file`);
      expect([await mark.locator("image").count(), await mark.locator(".minutia").count()]).toEqual([1, length]);

      const menu = control(print, "Print in the file");
      const choose = async (words) =>
        menu.selectOption(await menu.locator("option", { hasText: words }).first().textContent());
      await choose("ring finger, cut from print 1");
      await shows(print, "minutiae ·");
      await useTool(print, "Ending", [150, 200], [190, 200]);
      const ring = await comparisonOn(page);
      expect([ring.print.minutiae.length > 20, ring.print.width < 500]).toEqual([true, true]);
      expect(ring.warnings.map(({ code }) => code)).not.toContain("several-fingers");

      await choose(/^2: /);
      expect((await comparisonOn(page)).print.width).toBe(412);
      await dropFiles(page, file("slaps.json", await saved(region(page, "Case"), "Save the case")));
      await shows(region(page, "Result"), "This is the result that was saved in the case.");
      await choose("ring finger, cut from print 1");
      expect((await comparisonOn(page)).print).toEqual(ring.print);
    });

    it("reads a coloured mark in the mix that shows it, or in the colour that is chosen", async () => {
      const page = await open();
      const [mark, folder] = [region(page, "Mark"), dataPath("faults-0.2/prints/coloured")];
      const paths = ["mark", "print"].map((name) =>
        join(
          folder,
          readdirSync(folder).find((one) => one.startsWith(name)),
        ),
      );
      await dropFiles(page, ...paths);
      await shows(region(page, "Result"), "support for the same source");
      await mark.getByText("Resolution, ridges and export").click();
      await control(mark, "Colour").selectOption("blue");
      await shows(mark, "read in blue");
      expect((await comparisonOn(page)).score).toBe(byCommand(...paths, "--mark-channel", "blue").score);
    });
  });
}
