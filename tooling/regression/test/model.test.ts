import { equations, schemes } from "@dispersive/pde";
import { expect, test } from "vitest";
import { onEngine } from "../../../packages/kernel/src/engine/choose.ts";
import { checkProblem } from "../../../packages/kernel/src/problem/check.ts";
import { buildModel } from "../../../packages/kernel/src/solver/model.ts";

test("a model is built and evaluated without a scheme or a step", () => {
  const { problem, equation } = checkProblem(
    {
      equation: "pde",
      grid: { x: { from: 0, to: "2*pi", points: 16 } },
      parameters: { equations: ["u_t = u_xx + t*u^2"] },
      initial: { u: "sin(x)" },
      time: { start: 3, end: 4, step: 0.1 },
    },
    { equations, schemes },
  );
  onEngine({ engine: "portable" }, (engine) => {
    const { setting, model, timed } = buildModel({ problem, equation }, engine);
    const integral = setting.space.sum("cell * t * u^2", { u: model.fields.u, t: setting.clock.at(1) });
    expect(integral()).toBeCloseTo(3 * Math.PI, 12);
    expect(timed).toHaveLength(1);
  });
});
