// The libraries are bundled, so their notices must travel with the bundles. The bundler's metafile says which they are.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CODECS } from "./codecs.mjs";

// Its standard library is compiled into the kernels, where the bundler cannot see it.
const COMPILED_IN = ["node_modules/assemblyscript"];
// The packages of the codecs carry no notice of the C libraries that they are builds of.
const CODEC_NOTICES = "scripts/build/codec-notices.txt";
// The file that we import of these already has their own dependencies in it.
const PREBUNDLED = ["linkedom"];

const read = (path) => readFileSync(path, "utf8").trim();
const manifestOf = (folder) => JSON.parse(read(join(folder, "package.json")));
const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

function bundledFiles(builds) {
  return builds
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0 && packageOf(file)));
}

/** The folders of a package's dependencies, and of theirs, found as Node would find them. */
function dependenciesOf(folder) {
  const find = (name, from) => {
    const candidate = join(from, "node_modules", name);
    return existsSync(candidate) ? candidate : find(name, join(from, ".."));
  };
  const direct = Object.keys(manifestOf(folder).dependencies ?? {}).map((name) => find(name, folder));
  return direct.flatMap((dependency) => [dependency, ...dependenciesOf(dependency)]);
}

/** A file may have a copyright and a licence of its own, in a comment at its top. */
function headersOf(file) {
  const comments = /^(\s*\/\*[\s\S]*?\*\/)*/.exec(read(file))[0].split(/(?<=\*\/)/);
  return comments.filter((comment) => /copyright/i.test(comment)).map((comment) => comment.trim());
}

function noticeOf(folder, files) {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => read(join(folder, file)));
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, and states no licence.`);
  const headers = files.filter((file) => packageOf(file) === folder).flatMap(headersOf);
  return [`${name} ${version} (${license})`, ...new Set([...texts, ...headers])].join("\n\n");
}

/** Our licence, and that of every library with code in the results of these builds. */
export function licenceNotices(builds) {
  const files = [...new Set(bundledFiles(builds))].sort();
  const folders = [...new Set(files.map(packageOf))];
  const hidden = folders.filter((folder) => PREBUNDLED.includes(manifestOf(folder).name)).flatMap(dependenciesOf);
  const notices = new Set(
    [...folders, ...hidden, ...COMPILED_IN, ...Object.values(CODECS).map(packageOf)].map((folder) =>
      noticeOf(folder, files),
    ),
  );
  const ours = `ridgestat\n\n${read("LICENSE")}\n\nIt includes code of the libraries below.`;
  return `${[ours, ...[...notices].sort(), read(CODEC_NOTICES)].join(`\n\n${"=".repeat(78)}\n\n`)}\n`;
}
