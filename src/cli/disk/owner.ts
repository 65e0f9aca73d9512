// Which process a draft or a lock belongs to, so that what a killed one left can be cleared away.
import { hostname } from "node:os";
import { codeOf } from "./access.js";

/** Whether a process of this machine has ended. Our own number counts: in a container every run has the same. */
export function hasEnded(pid: number, host: string, ours = hostname()): boolean {
  if (host !== ours || !(pid > 0)) return false;
  try {
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}
