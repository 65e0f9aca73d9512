let stopping = 0;

/**
 * Stops a Node worker. Node 20 forgets a worker before V8's compiler threads have finished with it, and aborts the
 * whole process if one of them then asks for a garbage collection task: about one stop in twenty, under load. So V8
 * collects without such tasks while any worker is stopping. Later versions of V8 do not ask.
 */
export function terminate(worker: { terminate(): Promise<unknown> }): void {
  if (Number.parseInt(process.versions.v8, 10) >= 12) return void worker.terminate();
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  if (stopping++ === 0) setFlagsFromString("--no-incremental-marking-task");
  void worker.terminate().finally(() => {
    if (--stopping === 0) setFlagsFromString("--incremental-marking-task");
  });
}
