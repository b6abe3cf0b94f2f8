import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fullRegistry } from "@dispersive/shared";
import { expect, test } from "vitest";
import { explainScheme, explanationText } from "../src/schemes/explain.ts";
import { progressLog } from "../src/terminal/progress-log.ts";
import { dispersive, launch, recordOf, scratch, soliton } from "./support.ts";

test("every scheme is explained, with grids that it takes", async () => {
  const explained = await Promise.all((await fullRegistry()).schemes.map(explainScheme));
  for (const scheme of explained) {
    expect(Object.keys(scheme.grids), scheme.name).not.toEqual([]);
    expect(explanationText(scheme)).toContain(scheme.reference);
  }
  const ofNls = (wanted: string) => explained.find(({ name, equation }) => equation === "nls" && name === wanted);
  expect(ofNls("resonance-midpoint")?.grids).toEqual({ periodic: [1] });
  expect(ofNls("splitting4")?.refusals).toContain(
    "parameters.damping: splitting4 takes no damping that varies in space.",
  );
  expect(ofNls("delfour-fortin-payre")?.options.window).toMatchObject({ default: "fixed", enum: ["fixed", "follow"] });
});

test("list explains a scheme for each equation that has it", async () => {
  const { stdout } = await dispersive(scratch(), "list", "strang");
  expect(stdout).toMatch(/^strang for nls: .*order +2.*Strang \(1968\).*strang for kgd: /s);
  expect((await dispersive(scratch(), "list", "strnag")).stderr).toContain('Did you mean "strang"?');
});

test("run - reads the problem from stdin, and its files from the working directory", async () => {
  const cwd = scratch();
  const piped = (text: string) => {
    const { child, ended } = launch(cwd, ["run", "-", "--no-plots", "--set", "time.end=0.1"]);
    child.stdin.end(text);
    return ended;
  };
  writeFileSync(join(cwd, "u.txt"), "1\n".repeat(256));
  expect((await piped(JSON.stringify({ ...soliton, initial: { u: { file: "u.txt" } } }))).code).toBe(0);
  expect(recordOf(join(cwd, "runs", "stdin"))).toMatchObject({ status: "complete", time: 0.1 });
  expect(await piped('equation = "nls')).toMatchObject({ code: 2, stderr: expect.stringContaining("stdin") });
});

test("a log gets progress ever more seldom, with times that differ", () => {
  const lines: string[] = [];
  let seconds = 0;
  const log = progressLog(
    () => 1000 * seconds,
    (line) => void lines.push(line),
  );
  for (; seconds <= 1000; seconds++) log.update({ time: 5 + 1e-9 * seconds, steps: seconds, fraction: seconds / 1000 });
  expect(lines.map((line) => Number(/(\d+) steps/.exec(line)?.[1]))).toEqual([10, 20, 40, 80, 160, 320, 620, 920]);
  expect(lines[1]).toBe("progress: 2%, t = 5.00000002, 20 steps in 20 s, 16 min left");
});
