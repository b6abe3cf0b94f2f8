import { makeRoomForWebAssembly } from "@dispersive/kernel/internal";
import { FileError } from "./errors.ts";

/** The maximum that h5wasm declares for its memory. */
const H5WASM_BYTES = 2 ** 31;

export const noWebAssemblyMemory = (verb: string, path: string, cause: unknown): FileError =>
  new FileError(
    `cannot ${verb} ${path}: WebAssembly got no memory. Under ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler.`,
    { cause },
  );

let isReady = false;

/** Call this before h5wasm is loaded. Under `ulimit -v` it fails with its cause, which h5wasm would hide. */
export function makeRoomForHdf5(verb: string, path: string): void {
  if (isReady) return;
  try {
    makeRoomForWebAssembly();
    new WebAssembly.Memory({ initial: 1, maximum: 1 });
  } catch (error) {
    throw noWebAssemblyMemory(verb, path, error);
  }
  makeRoomForWebAssembly(H5WASM_BYTES);
  isReady = true;
}
