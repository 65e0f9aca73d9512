import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { percentileStops } from "../../src/app/scores/slider.js";
import { inPageWords } from "../../src/app/ui/messages.js";

it("no message of a reader of scores names a flag that the page has no control for", () => {
  const sources = ["src/io/scores", "src/io/tables"].flatMap((folder) =>
    readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8")),
  );
  const advice = sources.flatMap((source) => source.match(/^(?! *\/?\*).*[ (]--[a-z].*$/gm) ?? []);
  expect(advice.length).toBeGreaterThan(20);
  expect(advice.map(inPageWords).filter((line) => /[ (]--[a-z]/.test(line))).toEqual([]);
});

it("a slider stops at the percentiles of its covariate, and at both ends", () => {
  const column = Array.from({ length: 1000 }, (_, i) => Math.exp(i / 100));
  const stops = percentileStops(column, [column[0], column[999]]);
  expect([stops.length, stops[0], stops[50], stops[100]]).toEqual([101, 1, 148, column[999]]);
});
