// Nothing is lost to a second writer, a kill, a full disk or a shell's redirection.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { withLock } from "../../src/cli/disk/locks.js";
import { gallerySink } from "../../src/cli/evidence/gallery-files.js";
import { streamOutput, writeOutput } from "../../src/cli/files.js";
import { writeTemplate } from "../../src/io/index.js";
import { scratchFolder } from "../support/cli.js";
import { describeIf } from "../support/needs.js";
import { randomTemplate } from "../support/prints.js";
import { expectRefusal, utf8 } from "./support.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const text = (name) => readFileSync(at(name), "utf8");
const shell = (line) =>
  spawnSync("bash", ["-c", line.replace("ridgestat", `"${process.execPath}" "${resolve("dist/cli.js")}"`)], {
    cwd: folder,
    encoding: "utf8",
  });
for (const name of ["prints", "other", "drafts"]) mkdirSync(at(name));
for (const k of [1, 2]) writeFileSync(at(`prints/1_${k}.json`), writeTemplate(randomTemplate(k)));

describe("a gallery's lock", () => {
  writeFileSync(at("held.gallery"), "");
  symlinkSync("../held.gallery", at("other/soft.gallery"));
  linkSync(at("held.gallery"), at("other/hard.gallery"));

  it.each(["soft", "hard"])("stops a second run that comes by a %s link", async (kind) => {
    const second = await withLock(at("held.gallery"), async () =>
      shell(`ridgestat enrol prints --out other/${kind}.gallery`),
    );
    expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/another enrolment/) });
    expect([text("held.gallery"), readdirSync(at("other")).length]).toEqual(["", 2]);
  });

  it("lies beside the file that a link will make", async () => {
    symlinkSync("unmade.gallery", at("ahead.gallery"));
    expect(await withLock(at("ahead.gallery"), async () => existsSync(at("unmade.gallery.lock")))).toBe(true);
  });

  it.each(["", "12", `12 ${hostname().slice(0, -1)}`])(
    "is taken over where a full disk left it as %j",
    async (content) => {
      writeFileSync(at("full.gallery.lock"), content);
      utimesSync(at("full.gallery.lock"), 0, 0);
      expect(await withLock(at("full.gallery"), async () => text("full.gallery.lock"))).toMatch(`${process.pid} `);
      expect(existsSync(at("full.gallery.lock"))).toBe(false);
    },
  );

  it("of another machine is left alone", async () => {
    writeFileSync(at("far.gallery.lock"), "4000000 elsewhere\n");
    await expect(withLock(at("far.gallery"), async () => 1)).rejects.toThrow(/delete .*far\.gallery\.lock/);
  });

  it("is backed by a check that nobody else has written", () => {
    writeFileSync(at("raced.gallery"), "old");
    const sink = gallerySink(at("raced.gallery"));
    writeFileSync(at("raced.gallery"), "old and theirs");
    expectRefusal(() => sink.keep(3), "unreadable-file", /another program changed it/);
    expect(text("raced.gallery")).toBe("old and theirs");
  });
});

describe("a draft", () => {
  it("does not exist while a model is fitted", async () => {
    await streamOutput(at("drafts/model.txt"), (write) => {
      expect(readdirSync(at("drafts"))).toEqual([]);
      write("fitted");
    });
    expect(text("drafts/model.txt")).toBe("fitted");
  });

  it("of a process that has ended is cleared by the next run, and that of one that runs is not", async () => {
    await streamOutput(at("drafts/running.txt"), (write) => {
      write(utf8("part"));
      const own = readdirSync(at("drafts")).find((name) => name.endsWith(".tmp"));
      writeFileSync(at(`drafts/${own.replace(`.${process.pid}-`, `.${shell("true").pid}-`)}`), "left");
      shell("ridgestat extract prints/1_1.json --out drafts/next.json");
      expect(readdirSync(at("drafts")).filter((name) => name.endsWith(".tmp"))).toEqual([own]);
    });
  });
});

describeIf(existsSync("/dev/full"), "Linux")("output", () => {
  it.each([0o664, 0o600])("keeps the mode %i of the file that it replaces", (mode) => {
    writeFileSync(at("shared.txt"), "old");
    chmodSync(at("shared.txt"), mode);
    writeOutput(at("shared.txt"), "new");
    expect(statSync(at("shared.txt")).mode & 0o777).toBe(mode);
  });

  it("to /dev/stdout goes after what the shell is appending to", () => {
    writeFileSync(at("all.csv"), "Seen on Monday.\n");
    expect(shell("ridgestat score prints --workers 0 --out /dev/stdout >> all.csv").status).toBe(0);
    expect(text("all.csv")).toMatch(/^Seen on Monday\.\ndatabase,.*\nprints,1_1,1_2,.*\n$/);
  });

  it.each([
    [
      "ridgestat extract prints/1_1.json > /dev/full",
      /^error: standard output: cannot be written: the disk is full\.\n$/,
    ],
    [
      "ulimit -f 1; ridgestat extract prints/1_1.json > cut.json",
      /^error: standard output: .* limit on a file's size\.\n$/,
    ],
    [
      "ulimit -f 1; ridgestat extract prints/1_1.json --out other/cut.json",
      /^error: other\/cut\.json: cannot be written/,
    ],
  ])("that runs out of room is an error: %s", (line, message) => {
    expect(shell(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(at("other"))).toHaveLength(2);
  });
});

describe("an error", () => {
  it.each([
    ["extract absent", "unreadable-file", /^absent: cannot be read/],
    ["extract --bogus", "invalid-option", /^unknown option '--bogus'/],
  ])("of %s is one JSON value under --json", (line, code, message) => {
    const { status, stdout } = shell(`ridgestat ${line} --json`);
    expect([status, JSON.parse(stdout)]).toEqual([2, { error: { code, message: expect.stringMatching(message) } }]);
  });

  it("that nobody expected is one line", () => {
    writeFileSync(at("break.cjs"), 'JSON.stringify = () => { throw new TypeError("broken"); };');
    expect(shell("NODE_OPTIONS='-r ./break.cjs' ridgestat extract prints/1_1.json")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: ridgestat failed \(TypeError: broken\)[^\n]*\n$/),
    });
  });

  it("of the library that a program does not catch shows no minified code", () => {
    writeFileSync(
      at("program.mjs"),
      `import { readPrint } from ${JSON.stringify(resolve("dist/io.js"))};\nreadPrint(new Uint8Array());`,
    );
    const { stderr } = shell(`"${process.execPath}" program.mjs`);
    expect(stderr).toMatch(/the file is empty/);
    expect(stderr).not.toMatch(/function|throw /);
  });
});
