import { runInBrowser } from "./in-browser.js";
import * as library from "./library.js";

globalThis.outcome = runInBrowser(library);
