import { expose } from "comlink";
import { type ErrorCode, RidgestatError } from "../src/core/error.js";
import { nodeThreads, toEndpoint } from "./endpoint.js";
import { adopt } from "./module.js";

/** Named functions from plain data to plain data. What they share by closure is one worker's own state. */
export type Tasks<T> = { [Name in keyof T]: (...args: never[]) => unknown };

/** Our error travels as data, since cloning an Error drops its code. */
export type Outcome = { value: unknown } | { code: ErrorCode; message: string };

export interface WorkerApi {
  adopt: typeof adopt;
  run(name: string, args: unknown[]): Outcome;
}

/** The whole of a worker's program: answers the pool with the tasks. */
export function serve(createTasks: () => Record<string, (...args: unknown[]) => unknown>): void {
  const tasks = createTasks();
  const api: WorkerApi = {
    adopt,
    run(name, args) {
      try {
        return { value: tasks[name](...args) };
      } catch (error) {
        if (error instanceof RidgestatError) return { code: error.code, message: error.message };
        throw error;
      }
    },
  };
  const port = nodeThreads()?.parentPort;
  expose(api, port ? toEndpoint(port) : undefined);
}
