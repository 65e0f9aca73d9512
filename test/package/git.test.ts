import { cpSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { describeIf } from "../support/needs.js";
import { install, node, run } from "./project.js";

const NOT_COMMITTED = [".git", "node_modules", "build", "dist"];

// npm installs every tool afresh in its clone and builds there, which takes the registry and most of a minute.
describeIf(process.env.CI === "true", "CI=true, since it is slow")("from a local git URL", () => {
  const folder = scratchFolder();

  it("builds and installs, and the command and the library weigh two prints", { timeout: 900_000 }, async () => {
    const [repository, project] = ["repository", "project"].map((name) => join(folder, name));
    cpSync(".", repository, {
      recursive: true,
      filter: (path) => path !== basename(path) || !NOT_COMMITTED.includes(path),
    });
    const git = (...args) =>
      run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", ...args);
    await git("init");
    await git("add", "--all");
    await git("commit", "--no-gpg-sign", "--message", "The working tree");
    mkdirSync(project);

    const { log10Lr, prc } = await install(project, `git+${pathToFileURL(repository)}`);
    expect(ridgestatJson("demo", "--out", join(folder, "demo"))).toMatchObject({ log10Lr, prc });
    expect(JSON.parse(await node(project, "import.mjs")).result.comparison).toMatchObject({ log10Lr, prc });
  });
});
