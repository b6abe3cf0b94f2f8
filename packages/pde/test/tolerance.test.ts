import { expect, test } from "vitest";
import { solve } from "../src/index.ts";

test.each(["etdrk4", "dop853", "splitting4"])("%s kicks a string at rest alike in any units", (name) => {
  const run = (L, T, A) => {
    const { fields, steps } = solve({
      constants: { L, T, A },
      grid: { x: { from: 0, to: "2*pi*L", points: 8 } },
      parameters: { equations: "u_tt = (L/T)^2 * u_xx + 1e3*A/T^2 * cos(x/L) * sech(1e3*(t/T - 3))^2 * (t > 2*T)" },
      initial: { u: 0 },
      time: { end: "5*T", tolerance: 1e-6 },
      scheme: { name },
    });
    // The transform of the pulse at the string's frequency.
    const impulse = (Math.PI * 1e-3) / Math.sinh((Math.PI * 1e-3) / 2);
    expect(Math.abs(fields.u.data[0] / (A * impulse * Math.sin(2)) - 1)).toBeLessThan(1e-6);
    expect(Math.abs((fields.u_t.data[0] * T) / (A * impulse * Math.cos(2)) - 1)).toBeLessThan(1e-6);
    return steps;
  };
  const steps = run(1, 1, 1);
  expect(steps).toBeLessThan(1000);
  for (const units of [
    [1e-30, 1e30, 1e-30],
    [1e30, 1e-30, 1e30],
  ]) {
    expect(run(...units)).toBe(steps);
  }
});

test.each(["etdrk4", "krogstad"])("adaptive steps of %s gain an order, and keep a mean", (name) => {
  const run = (tolerance) => {
    const { fields, steps } = solve(
      {
        grid: { x: { from: 0, to: "2*pi", points: 16 } },
        parameters: { equations: ["u_t = u^2", "v_t = -v*v_x/4"] },
        initial: { u: 1, v: "1 + cos(x)/10" },
        time: { end: 0.9, tolerance },
        scheme: { name },
      },
      { watch: false },
    );
    expect(fields.v.data.reduce((a, b) => a + b) / 16).toBeCloseTo(1, 13);
    return { steps, share: Math.abs(fields.u.data[0] / 10 - 1) / tolerance };
  };
  // Without the extrapolation the error would stay a fixed share of the tolerance. With it, that share falls as the step.
  const [loose, tight] = [run(1e-5), run(1e-9)];
  expect(tight.share).toBeLessThan(loose.share / 4);
});
