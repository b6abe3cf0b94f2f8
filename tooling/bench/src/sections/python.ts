import { execFileSync } from "node:child_process";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, python, pythonEnvironment } from "../peers.ts";
import { atLeast, atMost, duration, row, shapeName, table } from "../report.ts";
import { race } from "../timing.ts";

const CASES = [
  { shape: [256], solves: 200, engine: "simd", target: 2 },
  { shape: [256, 256], solves: 2, engine: "native", target: 5 },
];

export async function fromPython(): Promise<void> {
  table("A solve of 200 steps from Python", "points", "engine", "ours", "NumPy", "NumPy ÷ ours", "target");
  for (const { shape, solves, engine, target } of CASES) {
    const [ours, numpy] = await race(
      [engine, "numpy"].map((who) => python([peerFile("client.py"), who, solves, ...shape])),
    );
    row(shapeName(shape), `\`${engine}\``, duration(ours), duration(numpy), atLeast(numpy / ours, target), target);
  }

  // To keep one field of each solve would take 39 MiB.
  table("Growth over ten thousand solves from Python, in MiB", "Python (≤ 10)", "the worker (≤ 10)");
  const words = [peerFile("client.py"), "growth", "10000", "256"];
  const growth = execFileSync(PYTHON, words, { env: pythonEnvironment(), encoding: "utf8" });
  row(...growth.split(" ").map((size) => atMost(Number(size), 10)));
}
