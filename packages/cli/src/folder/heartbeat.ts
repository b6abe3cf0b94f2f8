/**
 * Keeps lock files fresh from a small process of its own, since one step or one set-up can occupy this one for minutes.
 * A thread would do, but V8 aborts the whole run if `ulimit -v` leaves no room for one.
 */
import { spawn } from "node:child_process";
import { statSync, truncateSync } from "node:fs";
import { resolve } from "node:path";
import type { Writable } from "node:stream";

const HEARTBEAT_MS = 5000;

/** Each line of input lists the files to touch. The input ends with this process, however that ends. */
const SOURCE = `// Dispersive's lock keeper
for (const signal of ["SIGINT", "SIGTERM", "SIGUSR1"]) process.on(signal, () => {});
let paths = [];
readline.createInterface({ input: process.stdin }).on("line", (line) => (paths = JSON.parse(line)));
setInterval(() => {
  for (const path of paths) try { fs.truncateSync(path, fs.statSync(path).size ? 0 : 1); } catch {}
}, ${HEARTBEAT_MS}).unref();`;

const paths = new Set<string>();
let keeper: Writable | undefined;
let standby: NodeJS.Timeout | undefined;

/** A change of size is stamped by the file server, and takes no disk space. */
function touchAll(): void {
  for (const path of paths) {
    try {
      truncateSync(path, statSync(path).size ? 0 : 1);
    } catch {
      // If the lock is lost through this, its holder finds out before the next write.
    }
  }
}

/** If no process can be started, this one touches the files between its steps. */
function beatHere(): void {
  clearInterval(standby);
  standby = setInterval(touchAll, HEARTBEAT_MS).unref();
}

function startKeeper(): Writable | undefined {
  try {
    const child = spawn(process.execPath, ["--eval", SOURCE], {
      stdio: ["pipe", "ignore", "ignore"],
      env: { ...process.env, NODE_OPTIONS: "" },
      // Out of reach of Ctrl-Z: a suspended run is still alive.
      detached: process.platform !== "win32",
    });
    child.on("error", beatHere).on("exit", beatHere).unref();
    return child.stdin.on("error", beatHere);
  } catch {
    beatHere();
    return undefined;
  }
}

/** For a process that may not fork later. */
export function startKeeperNow(): void {
  keeper ??= startKeeper();
}

/** Touches a file every few seconds, until the function that comes back is called. */
export function keepFresh(path: string): () => void {
  const absolute = resolve(path);
  const tellKeeper = (): void => void keeper?.write(`${JSON.stringify([...paths])}\n`);
  startKeeperNow();
  paths.add(absolute);
  tellKeeper();
  return (): void => {
    paths.delete(absolute);
    tellKeeper();
  };
}
