// All that the page computes. A worker keeps nothing that it cannot make again, so cancelling may simply end it.
import { expose } from "comlink";
import * as cases from "./cases.js";
import * as intake from "./intake.js";
import * as people from "./people.js";
import * as prints from "./prints.js";
import * as references from "./references.js";
import * as scores from "./scores.js";
import * as tables from "./tables.js";

const api = { ...intake, ...people, ...prints, ...cases, ...references, ...tables, ...scores };

export type Api = typeof api;

expose(api);
