import { describe, expect, it } from "vitest";
import script from "#worker/evidence";
import { withPool } from "../../bindings/pool.js";
import { RidgestatError } from "../../src/core/error.js";
import { createTasks } from "../../src/evidence/tasks.js";
import { randomTemplate } from "../support/prints.js";

const source = { script, createTasks };
const sizes = [300, 6, 200, 7, 8, 100, 9, 10, 11, 12, 13];
const count = async (worker, size) =>
  (await worker.examine(randomTemplate(1, size), { name: "mark" })).print.minutiae.length;

describe.each([0, 2])("a pool of %d workers", (workers) => {
  it("returns results in the order of the items, and reports each", async () => {
    const seen = [];
    const onProgress = ({ done }) => seen.push(done);
    expect(await withPool(source, { workers, onProgress }, (pool) => pool.map("stage", sizes, count))).toEqual(sizes);
    expect(seen).toEqual([0, ...sizes.map((_, i) => i + 1)]);
  });

  it("passes on our error with its code", async () => {
    const error = await withPool(source, { workers }, (pool) => pool.map("stage", [9, 2, 9], count)).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(RidgestatError);
    expect(error.code).toBe("too-few-minutiae");
  });

  it("takes only a few items ahead from an endless stream, and stops at an abort", async () => {
    const controller = new AbortController();
    let taken = 0;
    function* endless() {
      for (;;) yield 6 + (taken++ % 5);
    }
    const run = withPool(source, { workers, signal: controller.signal }, async (pool) => {
      for await (const _ of pool.stream(endless(), count)) controller.abort(new Error("enough"));
    });
    await expect(run).rejects.toThrow("enough");
    expect(taken).toBeLessThan(30);
  });
});

it("reports a worker that dies", async () => {
  const broken = { script: { source: 'throw new Error("no start")', modules: [] }, createTasks };
  await expect(withPool(broken, { workers: 1 }, (pool) => pool.map("stage", [6], count))).rejects.toThrow(
    /A worker died: no start/,
  );
});
