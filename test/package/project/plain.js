// With no bundler, in a page or in a Web Worker.
import { runInBrowser } from "./in-browser.js";

const load = async (name) => [
  name,
  await import(`./node_modules/ridgestat/dist/${name === "root" ? "index" : name}.js`),
];
const names = ["root", "ridges", "match", "points", "population", "scores", "io", "report"];

globalThis.outcome = Promise.all(names.map(load)).then((modules) => runInBrowser(Object.fromEntries(modules)));
if (!globalThis.document) globalThis.outcome.then((outcome) => postMessage(outcome), reportError);
