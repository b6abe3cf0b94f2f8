/** The worker must not outlive Python, however that ends. */
import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";

/** It runs on a thread of its own, since a search may hold the main one for hours. Windows keeps a dead parent's id. */
const WATCH = `
  const { parent, scratch } = require("node:worker_threads").workerData;
  const isWindows = process.platform === "win32";
  const isAlive = () => {
    try {
      return isWindows ? process.kill(parent, 0) : process.ppid === parent;
    } catch {
      return false;
    }
  };
  while (isAlive()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  try {
    require("node:fs").rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  } finally {
    // The whole group, since a compiler may be running.
    process.kill(isWindows ? process.pid : -process.pid, "SIGKILL");
  }
`;

/** @param scratch The folder of Python's large results, which it cannot remove if it is killed. */
export function endWithParent(parent: number, scratch: string): void {
  // With its own streams, the thread leaves our pipes alone. With little room for code, it starts under `ulimit -v`.
  const options = { stdout: true, stderr: true, resourceLimits: { codeRangeSizeMb: 16 } };
  new Worker(WATCH, { ...options, eval: true, workerData: { parent, scratch } }).unref();
}

/** Python closes the worker's stdin only by ending. */
export function endNow(scratch: string): never {
  rmSync(scratch, { recursive: true, force: true });
  process.exit();
}
