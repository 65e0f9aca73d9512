import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { formatRatio } from "../../src/core/verbal.js";
import { lrStatement } from "../../src/evidence/statement.js";
import { encodePng } from "../../src/io/images/encode.js";
import { expectSameNumbers } from "../package/project.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { button, dropFiles, overflowsSideways, region, saved, savedJson, settled, shows } from "./support.js";

export const realPrints = ["101_1", "101_2"].map((name) => dataPath("fvc2002/DB1_B", `${name}.tif`));

/** A comparison without its warnings' words, which name the files. */
export const numbersOf = ({ warnings, ...rest }) => ({ ...rest, warnings: warnings.map(({ code }) => code) });

export function describePrints(open) {
  const folder = scratchFolder();
  function file(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  describe("on synthetic prints", () => {
    it("runs the example from its static files on a disk, at a phone's width, by touch", async () => {
      expect(ridgestat("app", "--out", join(folder, "site")).status).toBe(0);
      const url = pathToFileURL(join(folder, "site/index.html")).href;
      const page = await open({ url, viewport: { width: 340, height: 700 }, hasTouch: true, isMobile: true });
      expect(await overflowsSideways(page)).toBe(false);
      await button(page, "Try an example").tap();
      expectSameNumbers(
        numbersOf(await savedJson(region(page, "Result"))),
        numbersOf(ridgestatJson("demo", "--out", folder)),
      );
      await page.getByLabel("Edit minutiae").tap();
      await button(region(page, "Mark"), "Add").tap();
      await shows(region(page, "Result"), "The minutiae were edited");
      expect(await overflowsSideways(page)).toBe(false);
    });

    it("says what is wrong with a file, shows no result beside it, and recovers", async () => {
      const page = await open();
      await button(page, "Try an example").click();
      const [mark, result] = [region(page, "Mark"), region(page, "Result")];
      const blank = encodePng({ width: 300, height: 300, pixels: new Uint8Array(90_000).fill(255) });
      const good = readFileSync(join(folder, "mark.png"));
      await shows(result, "support for the same source");
      for (const [name, content, reason] of [
        ["<img src=x>.png", "hello", "<img src=x>.png: this is not a fingerprint image"],
        ["empty.png", "", "empty.png: the file is empty"],
        ["cut.png", good.subarray(0, 2000), "cut.png: "],
        ["blank.png", blank, "blank.png: "],
        ["few.xyt", "10 10 200\n50 60 90\n", "the print has 2 minutiae"],
      ]) {
        await dropFiles(mark, file(name, content));
        await shows(mark.getByRole("alert"), reason);
        await settled(page);
        expect(await result.textContent()).toBe("There is no result, because the mark cannot be used.");
        expect(await page.locator(".pane .paired").count()).toBe(0);
      }
      await dropFiles(page, ...["a", "b", "c"].map((name) => file(`${name}.png`, good)));
      await shows(page, "These are 3 files");
      await dropFiles(page, file("good.png", good));
      await shows(result, "support for the same source");
      expect(await page.getByRole("alert").count()).toBe(0);
    });
  });

  describeWithData("on FVC2002 prints", () => {
    it("shows the command's result for two dropped prints, with its pairs, layers and report", async () => {
      const page = await open();
      const result = region(page, "Result");
      await dropFiles(page, ...realPrints);
      const expected = ridgestatJson("compare", ...realPrints);
      await shows(result, lrStatement(expected));
      const { lower, upper } = expected.log10Lr;
      expect(await result.textContent()).toContain(`95% interval: ${formatRatio(lower)} to ${formatRatio(upper)}`);
      expect(await result.textContent()).toContain(expected.warnings[0].message);
      expectSameNumbers(numbersOf(await savedJson(result)), numbersOf(expected));

      for (const [name, side] of [
        ["Mark", "mark"],
        ["Print", "print"],
      ]) {
        const drawn = await region(page, name)
          .locator(".paired")
          .evaluateAll((all) => all.map((glyph) => [Number(glyph.textContent), glyph.getAttribute("transform")]));
        expect(drawn).toHaveLength(expected.pairs.length);
        for (const [number, transform] of drawn) {
          const { x, y } = expected[side].minutiae[expected.pairs[number - 1][side]];
          expect(transform).toContain(`translate(${x} ${y})`);
        }
      }

      const drawing = region(page, "Mark").locator(".drawing");
      const looks = new Set([(await drawing.screenshot()).toString("base64")]);
      for (const layer of ["Orientation", "Frequency", "Intensity", "Characteristic"]) {
        await page.getByLabel(layer, { exact: true }).check();
        looks.add((await drawing.screenshot()).toString("base64"));
      }
      expect(looks.size).toBe(5);
      const assessed = expected.mark.minutiae.filter(({ pCharacteristic }) => typeof pCharacteristic === "number");
      expect(await drawing.locator(".halo").count()).toBe(assessed.length);

      const report = await saved(result, "Download the report");
      expect(report).toContain(lrStatement(expected));
      for (const path of realPrints)
        expect(report).toContain(createHash("sha256").update(readFileSync(path)).digest("hex"));
    });

    it("uses the laboratory's own reference and words, and never falls back from a bad one", async () => {
      const own = JSON.parse(readFileSync("src/evidence/default-reference.json", "utf8"));
      own.name = "Our <b>own</b>";
      for (const curve of [own.calibration, ...own.calibration.draws])
        for (const bounds of curve.bounds) bounds.upper = 1;
      const reference = file("own.json", JSON.stringify(own));
      const scale = file("words.json", JSON.stringify([{ from: 1, words: "our words" }]));
      const page = await open();
      const result = region(page, "Result");
      await dropFiles(page, reference, ...realPrints, scale);
      await shows(result, "our words for the same source");
      const comparison = await savedJson(result);
      expect(comparison.log10Lr.value).toBe(1);
      expectSameNumbers(
        numbersOf(comparison),
        numbersOf(ridgestatJson("compare", ...realPrints, "--reference", reference)),
      );
      expect(await saved(result, "Download the report")).toContain("Our &lt;b&gt;own&lt;/b&gt;");

      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button(page, "Load your own reference").click(),
      ]);
      await chooser.setFiles(scale);
      await shows(page, "words.json: This is not a reference");
      await shows(result, "There is no result");
      await button(page, "Use the built-in reference").click();
      expect((await savedJson(result)).log10Lr.value).toBeGreaterThan(1);
    });

    it("reads a template beside an image, and a resolution that the user gives", async () => {
      const paths = [dataPath("fvc2002/DB2_B/101_1.tif"), dataPath("formats/templates/secugen-101_2.iso")];
      const page = await open();
      await dropFiles(page, ...paths);
      const mark = region(page, "Mark");
      await mark.getByText("How the file is read").click();
      await settled(page);
      await mark.getByLabel("Resolution (dpi)").fill("569");
      await page.keyboard.press("Enter");
      await shows(mark, "569 dpi");
      const expected = ridgestatJson("compare", ...paths, "--mark-dpi", 569);
      expectSameNumbers(numbersOf(await savedJson(region(page, "Result"))), numbersOf(expected));
    });
  });
}
