import { compareAsync, examplePrints } from "./node_modules/ridgestat/dist/index.js";

async function attempt() {
  const { mark, print } = examplePrints();
  return { score: (await compareAsync(mark, print)).score };
}

globalThis.outcome = attempt()
  .catch(({ name, code, message }) => ({ name, code, message }))
  .then(JSON.stringify);
