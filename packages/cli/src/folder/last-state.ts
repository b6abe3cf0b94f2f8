/** The fields that `output.fields` leaves out. The file of each holds one state, and last.json says which. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Snapshot } from "@dispersive/kernel";
import { npyHeader } from "@dispersive/shared";
import { removeFile, replaceFile, withRetries } from "../files/io.ts";
import type { HostSnapshot } from "./snapshot-writer.ts";

export const LAST_STATE_FILE = "last.json";

export type LastState = Omit<Snapshot, "fields">;

/** last.json is removed while the fields are replaced, so that no reader pairs them with the wrong time. */
export function writeLastState(folder: string, { fields, ...state }: HostSnapshot, isDurable: boolean): void {
  removeFile(join(folder, LAST_STATE_FILE));
  for (const [name, { dtype, shape, data }] of Object.entries(fields)) {
    replaceFile(join(folder, `${name}.npy`), [npyHeader({ dtype, shape: [1, ...shape] }), data], isDurable);
  }
  replaceFile(join(folder, LAST_STATE_FILE), [Buffer.from(`${JSON.stringify(state)}\n`)], isDurable);
}

export function findLastState(folder: string): LastState | undefined {
  try {
    const state = JSON.parse(withRetries(() => readFileSync(join(folder, LAST_STATE_FILE), "utf8")));
    return Number.isFinite(state.time) && typeof state.invariants === "object" ? state : undefined;
  } catch {
    return undefined;
  }
}
