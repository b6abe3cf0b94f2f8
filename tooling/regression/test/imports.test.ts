import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));

test("the check of imports refuses a circle of types, upward imports, a second equation and Node in the page", () => {
  const folder = mkdtempSync(join(tmpdir(), "imports-"));
  const files = {
    "tooling/config/tsconfig.reference.json": '{ "include": ["../../packages"] }',
    "packages/kernel/src/space/a.ts": 'import type { B } from "./b.ts"; export type A = B[];',
    "packages/kernel/src/space/b.ts": 'import type { A } from "./a.ts"; export type B = A[];',
    "packages/kernel/src/model/low.ts": 'export * from "../solver/high.ts";',
    "packages/kernel/src/solver/high.ts": "export const high = 1;",
    "packages/kdv/src/index.ts": 'export * from "../../nls/src/index.ts";',
    "packages/nls/src/index.ts": 'export * from "../../kernel/src/solver/high.ts";',
    "packages/cli/src/files/low.ts": 'export * from "../folder/high.ts";',
    "packages/cli/src/folder/high.ts": "export const high = 1;",
    "packages/playground/src/view/page.ts": 'export * from "../../../cli/src/folder/high.ts";',
    "packages/figures/src/index.ts": 'export * from "node:zlib";',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const command = join(root, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const args = [command, "--config", join(root, "tooling/config/imports.cjs"), "packages"];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });
  expect(stdout).toMatch(/circle: packages\/kernel\/src\/space\/a\.ts/);
  expect(stdout).toMatch(/model-imports-upward/);
  expect(stdout).toMatch(/package-needs-more-than-the-kernel: packages\/kdv/);
  expect(stdout).toMatch(/files-imports-upward: packages\/cli/);
  expect(stdout).toMatch(/browser-code-needs-node: packages\/playground/);
  expect(stdout).toMatch(/browser-code-needs-node: packages\/figures/);
  expect(stdout).toMatch(/not-an-entry-of-the-kernel: packages\/nls/);
  expect(status).toBe(7);
});
