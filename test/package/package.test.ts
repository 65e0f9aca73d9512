// The packed package in every runtime. The suites are in files of their own, and share this one installation.
import { join } from "node:path";
import { beforeAll } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { describeBrowsers } from "./browsers.js";
import { describeContents } from "./contents.js";
import { describeManual } from "./manual.js";
import { describeNode } from "./node.js";
import { install, node, run } from "./project.js";
import { describeWorkerd } from "./workerd.js";

const project = { folder: scratchFolder() };

beforeAll(async () => {
  const packed = await run(".", "npm", "pack", "--ignore-scripts", "--json", "--pack-destination", project.folder);
  project.tarball = join(project.folder, JSON.parse(packed)[0].filename);
  project.demo = await install(project.folder, project.tarball);
  project.inNode = JSON.parse(await node(project.folder, "import.mjs"));
});

describeContents(project);
describeNode(project);
describeManual(project);
describeBrowsers(project);
describeWorkerd(project);
