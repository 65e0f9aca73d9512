import { readFileSync } from "node:fs";
import { job } from "./job.js";
import * as library from "./library.js";

let workers = 0;
process.on("worker", () => workers++);
const result = await job(library, readFileSync("mark.png"), readFileSync("print.png"));
console.log(JSON.stringify({ result, workers }));
