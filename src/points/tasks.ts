import { refit } from "./posterior/bootstrap.js";
import { misealChain } from "./posterior/miseal.js";

/** The pieces of a separation that can run side by side. */
export function createTasks(): { misealChain: typeof misealChain; refit: typeof refit } {
  return { misealChain, refit };
}
