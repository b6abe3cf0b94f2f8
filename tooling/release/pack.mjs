// Writes a tarball of each released package, and the wheel for Python, into release/.
import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { runTool } from "../scripts/run-tool.mjs";
import { released, root } from "./packages.mjs";
import { writeWheel } from "./wheel.mjs";

rmSync(join(root, "release"), { recursive: true, force: true });
for (const { folder, tarball } of released) {
  runTool("pnpm", ["pack", "--out", tarball], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  console.log(relative(root, tarball));
}
console.log(relative(root, writeWheel(join(root, "release"))));
