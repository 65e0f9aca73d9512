import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectSameNumbers } from "../package/project.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { button, control, dropFiles, overflowsSideways, region, saved, savedJson, settled, shows } from "./support.js";

const drawnPlots = (scope) =>
  scope.locator("figure img").evaluateAll(async (images) => {
    await Promise.all(images.map((image) => image.decode()));
    return images.map(({ alt }) => alt);
  });

export function describeScores(open) {
  const folder = scratchFolder();
  function file(name, lines) {
    writeFileSync(join(folder, name), lines.join("\n"));
    return join(folder, name);
  }

  describeWithData("on the scores of FVC2002", () => {
    it("gives the plots and the numbers of roc and lr, and a curve that follows the covariate's slider", async () => {
      const table = dataPath("scores/fvc2002-bozorth3.csv");
      const page = await open();
      await dropFiles(page, table);
      const [rates, ratios, covariate] = ["Error rates", "Likelihood ratios", "Error rates by covariate"].map((name) =>
        region(page, name),
      );
      await control(covariate, "Covariate").selectOption("minutiae");
      await shows(covariate, "At minutiae =");
      const plot = covariate.getByAltText("ROC curve");
      const first = await plot.getAttribute("src");
      await covariate.getByRole("slider").press("Home");
      for (let k = 0; k < 10; k++) await page.keyboard.press("ArrowRight");
      const value = await covariate.getByRole("slider").getAttribute("aria-valuetext");
      await shows(covariate, `At minutiae = ${value}`);
      expect(await plot.getAttribute("src")).not.toBe(first);

      const { auc, eer, band } = await savedJson(covariate);
      const expected = ridgestatJson("roc", table, "--covariate", "minutiae", "--at", `minutiae=${value}`);
      expectSameNumbers({ auc, eer }, { auc: expected.auc, eer: expected.eer });
      // The far end of a band is 1 less a rate near 1, of which a double holds no more than these places.
      const toPlaces = (rates) =>
        JSON.stringify(rates, (_, item) => (typeof item === "number" ? item.toFixed(10) : item));
      expect(toPlaces(band)).toBe(toPlaces(expected.band));
      expectSameNumbers(await savedJson(rates), ridgestatJson("roc", table));
      expectSameNumbers((await savedJson(ratios)).cllr, ridgestatJson("lr", table, "--replicates", 20).cllr);
      expect(await drawnPlots(rates)).toEqual(["ROC curve", "DET curve"]);
      expect(await drawnPlots(ratios)).toEqual(expect.arrayContaining(["Tippett plot", "Calibration plot"]));
      expect(await saved(ratios, "Download the report")).toMatch(/fvc2002-bozorth3\.csv.*SHA-256/s);
    });
  });

  describe("on small tables", () => {
    it("asks for columns that it cannot tell, names its own controls, and fits a phone", async () => {
      // Of the 20 x 20 pairs of a genuine and an impostor value of a, 15 are in the wrong order.
      const rows = Array.from({ length: 20 }, (_, i) => [`${i + 14.5};${i};1`, `${i};${i + 3};0`]).flat();
      const page = await open({ viewport: { width: 340, height: 700 } });
      await page.getByRole("tab", { name: "Analyse scores" }).click();
      await dropFiles(page, file("trial.csv", ["a;b;label", ...rows, "n/a;3;0"]));
      await shows(page.getByRole("alert"), "Choose it with “Score”");
      await page.getByLabel("Score", { exact: true }).selectOption("a");
      await shows(page.getByRole("alert"), "Remove the row or use “Skip unusable rows”");
      await page.getByLabel("Skip unusable rows").check();
      const rates = region(page, "Error rates");
      expect((await savedJson(rates)).auc.value).toBeCloseTo(1 - 15 / 400, 12);
      await page.getByLabel("Lower scores mean more alike").check();
      expect((await savedJson(rates)).auc.value).toBeCloseTo(15 / 400, 12);
      expect(await overflowsSideways(page)).toBe(false);

      await dropFiles(page, file("genuine.txt", [2, 4, 5, 6]), file("impostor.txt", [0, 1, 1.5, 3]));
      await shows(rates, "4 genuine and 4 impostor pairs");
      expect((await savedJson(rates)).auc.value).toBe(15 / 16);
    });

    it("shows the progress of long work, cancels it by ending its workers, and goes on", async () => {
      const rows = Array.from({ length: 200_000 }, (_, i) => {
        const [probe, gallery] = [i % 997, i % 10 === 0 ? i % 997 : 1000 + (i % 991)];
        return `${probe}_1,${gallery}_2,${Number(probe === gallery)},${Math.sin(i) + Number(probe === gallery)}`;
      });
      const page = await open();
      await page.getByRole("tab", { name: "Analyse scores" }).click();
      const input = page.locator("#scores input[type=file]").first();
      // The page presses Cancel itself, at the first sign of progress, so that the work cannot end first.
      await page.evaluate(() => {
        const observer = new MutationObserver(() => {
          const bar = document.querySelector("progress[value]")?.parentElement;
          bar?.querySelector("button").click();
          if (bar) observer.disconnect();
        });
        observer.observe(document.querySelector("#work"), { attributes: true, subtree: true });
      });
      // The other tab starts its workers as the page loads.
      let idle = 0;
      while (idle === 0 || idle !== page.workers().length) {
        idle = page.workers().length;
        await page.waitForTimeout(1500);
      }
      await input.setInputFiles(file("long.csv", ["probe,gallery,genuine,score", ...rows]));
      await button(page, "Start again").waitFor();
      await settled(page);
      await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(idle);
      expect(await region(page, "Error rates").count()).toBe(0);

      await button(page, "Start again").click();
      await page.keyboard.press("Escape");
      await shows(page, "Cancelled.");
      await input.setInputFiles(file("short.csv", ["probe,gallery,genuine,score", ...rows.slice(0, 100)]));
      await shows(region(page, "Error rates"), "10 genuine and 90 impostor pairs");
    });

    const list = (name, from) =>
      file(
        name,
        Array.from({ length: 40 }, (_, i) => from + ((7 * i) % 40) / 4),
      );
    async function scoresTab() {
      const page = await open();
      await page.getByRole("tab", { name: "Analyse scores" }).click();
      return page;
    }

    it("waits for the second of two lists, and says in the report which was which", async () => {
      const page = await scoresTab();
      await dropFiles(page, list("non-genuine.txt", 0));
      await shows(page, "These are impostor pairs only. Now drop the genuine scores.");
      await dropFiles(page, list("others.txt", 5));
      const rates = region(page, "Error rates");
      await shows(rates, "40 genuine and 40 impostor pairs");
      expect((await savedJson(rates)).auc.value).toBe(0.875);
      expect(await saved(rates, "Download the report")).toMatch(
        /non-genuine\.txt \(impostor pairs\).*others\.txt \(genuine pairs\)/s,
      );
      expect(await region(page, "Error rates by covariate").count()).toBe(0);
    });

    it("chooses no covariate, keeps the user's value, and forgets both for the next file", async () => {
      const rows = Array.from(
        { length: 400 },
        (_, i) => `${i % 2},${Math.sin(i) + (i % 2)},${Math.exp(i / 40).toFixed(2)}`,
      );
      const table = file("skewed.csv", ["genuine,score,size", ...rows]);
      const page = await scoresTab();
      await dropFiles(page, table);
      const covariate = region(page, "Error rates by covariate");
      await shows(covariate, "Choose a column");
      await control(covariate, "Covariate").selectOption("size");
      // A quarter of the way along is the lower quartile, though the range runs to 21,000.
      await covariate.getByRole("slider").fill("25");
      await shows(covariate, "At size = 12.2");
      await control(covariate, "Value of size").fill("3.21");
      await page.keyboard.press("Enter");
      await control(covariate, "Regression").selectOption("least squares");
      await shows(covariate, "Fitted by weighted least squares");
      expect((await savedJson(covariate)).covariates).toEqual({ size: 3.21 });
      const names = await page
        .locator("#scores a[download]")
        .evaluateAll((links) => links.map(({ download }) => download));
      expect([names.length, new Set(names).size]).toEqual([10, 10]);
      await dropFiles(page, table);
      await shows(covariate, "Choose a column");
    });

    it("offers to fuse files that repeat their pairs, as the command does", async () => {
      const paths = [1, 2].map((k) =>
        file(`system${k}.csv`, [
          "probe,gallery,score",
          ...Array.from(
            { length: 400 },
            (_, i) => `${i % 20}_1,${Math.floor(i / 20)}_2,${Math.sin(k * i * i) + 1.2 * +(i % 21 === 0)}`,
          ),
        ]),
      );
      const page = await scoresTab();
      await dropFiles(page, ...paths);
      await shows(page, /400 pairs occur in more than one file.*use “Fuse the systems”/);
      await page.getByLabel("Fuse the systems").check();
      const fusion = region(page, "Fusion");
      await shows(fusion, "What each system adds");
      expectSameNumbers((await savedJson(fusion)).fusion, ridgestatJson("roc", ...paths, "--fuse").fusion);
      expect(JSON.parse(await saved(fusion, "Download the model")).format).toBe("ridgestat-fusion");
    });

    it("keeps the error rates when the ratios are cancelled", async () => {
      const page = await scoresTab();
      await page.evaluate(() => {
        const observer = new MutationObserver(() => {
          const bar = document.querySelector(
            '.progress:not([hidden]) [aria-label="Fitting likelihood ratios"]',
          )?.parentElement;
          bar?.querySelector("button").click();
          if (bar) observer.disconnect();
        });
        observer.observe(document.querySelector("#work"), { attributes: true, subtree: true });
      });
      await Promise.all([dropFiles(page, list("genuine.txt", 5)), dropFiles(page, list("impostor.txt", 0))]);
      await shows(page, "Cancelled.");
      expect((await savedJson(region(page, "Error rates"))).auc.value).toBe(0.875);
      await button(page, "Start again").click();
      await shows(region(page, "Likelihood ratios"), "Cllr");
    });

    it("has an example", async () => {
      const page = await open();
      await page.getByRole("tab", { name: "Analyse scores" }).click();
      await button(page, "Try example scores").click();
      await shows(region(page, "Error rates"), "150 genuine and 4,800 impostor pairs from 25 fingers");
    });
  });
}
