import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";

// The sources and the bundle lie equally deep.
const FOLDER = fileURLToPath(new URL("../../../../node_modules/.cache/scoreboard", import.meta.url));

/** Keeps a value on disk. The key must hold all that it depends on, apart from the product itself. */
export function cached<Value>(key: unknown, compute: () => Value): Value {
  const file = join(FOLDER, createHash("sha256").update(JSON.stringify(key)).digest("hex"));
  if (existsSync(file)) return deserialize(readFileSync(file));
  const value = compute();
  mkdirSync(FOLDER, { recursive: true });
  // Another process must never read half a file.
  writeFileSync(`${file}.${process.pid}`, serialize(value));
  renameSync(`${file}.${process.pid}`, file);
  return value;
}
