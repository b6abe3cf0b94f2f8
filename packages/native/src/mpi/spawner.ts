/** A fork after MPI_Init aborts the job on some fabrics. So a process that was started before it starts all later ones. */
import { type SpawnSyncOptions, spawn } from "node:child_process";
import { closeSync, readSync, writeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { Spawn } from "../toolchain/compiler.ts";

/** A message is its length and then its bytes. The input ends with the rank, however that ends. */
const SOURCE = `// Dispersive's starter of compilers
for (const signal of ["SIGINT", "SIGTERM", "SIGUSR1"]) process.on(signal, () => {});
const take = (bytes) => {
  for (let done = 0; done < bytes.length; ) done += fs.readSync(0, bytes, done, bytes.length - done) || process.exit();
  return bytes;
};
for (;;) {
  const request = v8.deserialize(take(Buffer.alloc(take(Buffer.alloc(4)).readUInt32LE())));
  const { output, error, ...result } = child_process.spawnSync(...request);
  const reply = v8.serialize({ ...result, error: error && { message: error.message, code: error.code } });
  fs.writeFileSync(0, Buffer.concat([Buffer.from(Uint32Array.of(reply.length).buffer), reply]));
}`;

function transfer(move: typeof readSync | typeof writeSync, socket: number, bytes: Buffer): Buffer {
  for (let done = 0; done < bytes.length; ) {
    try {
      const count = (move as typeof readSync)(socket, bytes, done, bytes.length - done, null);
      if (count === 0) throw Object.assign(new Error("The process that starts others has ended."), { code: "EPIPE" });
      done += count;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EINTR") throw error;
    }
  }
  return bytes;
}

/** @param sockets A connected pair that blocks, which Node's own pipes do not. */
export function startSpawner([own, other]: Int32Array): Spawn {
  // Out of reach of the signals that a launcher sends to a rank's group.
  spawn(process.execPath, ["--eval", SOURCE], {
    stdio: [other, "ignore", "ignore"],
    env: { ...process.env, NODE_OPTIONS: "" },
    detached: true,
  })
    .on("error", () => {})
    .unref();
  closeSync(other);
  return (program: string, args: readonly string[], options: SpawnSyncOptions): ReturnType<Spawn> => {
    const request = serialize([program, args, { ...options, env: { ...(options.env ?? process.env) } }]);
    try {
      transfer(writeSync, own, Buffer.concat([Buffer.from(Uint32Array.of(request.length).buffer), request]));
      const length = transfer(readSync, own, Buffer.alloc(4)).readUInt32LE();
      return deserialize(transfer(readSync, own, Buffer.alloc(length)));
    } catch (error) {
      return { pid: 0, status: null, signal: null, stdout: "", stderr: "", error: error as Error };
    }
  };
}
