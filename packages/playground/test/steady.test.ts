import { expect, test } from "vitest";
import { Run } from "../src/worker/run.ts";
import { stabilityOf } from "../src/worker/steady.ts";
import { example } from "./support.ts";

const typed = (equations: string, initial: object, reach = 20) => ({
  equation: "pde",
  grid: { x: { from: -reach, to: reach, points: 128 } },
  parameters: { equations },
  initial,
  time: { end: 1, step: 0.01 },
});
const { steady: _, ...cavity } = example("cavity-soliton");

async function near(problem: Record<string, unknown>) {
  const run = await Run.start({ problem }, {});
  return stabilityOf(structuredClone(run.guesses({ quantity: 0 })), () => {});
}

test.each([
  ["a soliton of KdV", typed("u_t + 6*u*u_x + u_xxx = 0", { u: "sech(x/2)^2/2" }), /the speed is (1|0\.999\d)\./],
  ["a moving soliton", typed("i*u_t + u_xx/2 + abs2(u)*u = 0", { u: "sech(x)*exp(i*x/2)" }), /is −0\.62.*is 0\.(5|49)/],
  [
    "a wave in a trap",
    typed("i*u_t = -u_xx + x^2*u + abs2(u)*u", { u: "exp(-x^2/2 + 0.1*i*x)" }, 8),
    /of u is 1\.\d+\.$/,
  ],
  ["a field of second order", typed("u_tt = u_xx - u + u^3", { u: "1.4*sech(x)" }), /at rest/, "unstable"],
  ["a pumped soliton", cavity, /at rest/, "unstable"],
  ["gain and loss", typed("u_t = u + u_xx - (1 + i/2)*abs2(u)*u", { u: 1.1 }), /of u is 0\.5\./],
])("the steady wave is found without being stated: %s", async (_, problem, motion, verdict = "no growth found") => {
  const found = await near(problem);
  expect(found.notes[0]).toMatch(motion);
  expect(found.verdict).toBe(verdict);
});

test("a linear equation gives its levels", async () => {
  const { title, wave, spectrum } = await near(typed("i*u_t = -u_xx + x^2*u", { u: "exp(-x^2)" }, 10));
  expect([title, wave]).toEqual(["Modes about zero", undefined]);
  expect(spectrum.series.find(({ name }) => name === "mode").y.slice(0, 3)).toEqual(
    [1, 3, 5].map((level) => expect.closeTo(level, 8)),
  );
});
