import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../testing/tools.ts";
import { blocksIn, pages, root } from "./pages.ts";

const inOneLine = (text) => text.trim().replace(/\s+/g, " ");

const scratch = mkdtempSync(join(tmpdir(), "dispersive-docs-"));
afterAll(() => rmSync(scratch, { recursive: true }));

describe("problems and commands", () => {
  const bin = join(scratch, "bin");
  mkdirSync(bin);
  symlinkSync(join(root, "packages/cli/bin/dispersive.js"), join(bin, "dispersive"));
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}`, PYTHONPATH: join(root, "python/src") };
  const hasPython = outsideTool(
    "Python with h5py, xarray and Matplotlib",
    PYTHON,
    "-c",
    "import h5py, h5netcdf, matplotlib, xarray",
  );

  // A page's blocks run in order in one folder. Its last whole TOML problem is that folder's problem.toml, and an
  // `output` block quotes the command before it.
  test.each(pages.filter((page) => blocksIn(page, "toml", "sh", "python").length > 0))("$path", ({ blocks }) => {
    const cwd = mkdtempSync(join(scratch, "page-"));
    let printed = "";
    const succeed = (command, ...args) => {
      const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
      expect(status, `${args.join(" ")}\n${stderr}`).toBe(0);
      printed = stderr + stdout;
    };
    for (const { language, code } of blocks) {
      if (language === "sh") succeed("bash", "-euo", "pipefail", "-c", code);
      if (language === "python" && hasPython) succeed(PYTHON, "-c", code);
      if (language === "output") expect(inOneLine(printed)).toContain(inOneLine(code));
      if (language !== "toml") continue;
      writeFileSync(join(cwd, "problem.toml"), code);
      succeed("dispersive", "run", "problem.toml", "--out", "checked", "--force", "--no-plots");
    }
  });
});
