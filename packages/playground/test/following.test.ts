import { expect, test } from "vitest";
import { following, missingConstant } from "../src/problem/following.ts";
import { entries, forPage, ownEquation } from "../src/problem/gallery.ts";
import { edited, type Setup } from "../src/problem/setup.ts";
import { slidersOf } from "../src/problem/sliders.ts";
import { Run } from "../src/worker/run.ts";

const original = ownEquation.setup;
const type = (text: string, over: Setup = original) =>
  following(edited(over, ["parameters", "equations"], text), original);
const labelsOf = (setup: Setup) => slidersOf(setup).map(({ label }) => label);

test("another equation sheds the template's invariant and constants, and they return with the template", () => {
  const nls = type("i*psi_t + psi_xx + abs2(psi)*psi = 0");
  expect(nls.problem).toEqual({
    ...original.problem,
    constants: undefined,
    parameters: { equations: "i*psi_t + psi_xx + abs2(psi)*psi = 0" },
    initial: { psi: original.problem.initial.u },
  });
  expect(type(original.problem.parameters.equations, nls)).toEqual(original);
  expect(labelsOf(type("u_t = νu_xx"))).toEqual(["nu"]);
});

test("what the user has given stays, but only a constant that is read has a slider", () => {
  const own = edited(edited(original, ["parameters", "invariants", "power"], "abs2(u)"), ["constants", "b"], 3);
  const nls = type("i*u_t = u_xx", own);
  expect([nls.problem.parameters.invariants, nls.problem.constants, labelsOf(nls)]).toEqual([
    { power: "abs2(u)" },
    { b: 3 },
    [],
  ]);
});

test.each([
  ["u_t = g*u_xx", "g"],
  ["u_t = γ*u_xx", "γ"],
  ["u_t = sehc(u)", undefined],
  ["u_t = uxx", undefined],
])("a constant is offered only where one would mend the equation: %s", async (text, name) => {
  expect(missingConstant(await Run.start(type(text), {}).catch((error) => error))).toBe(name);
});

test("no caption sends the reader to the command", () => {
  expect(forPage("It rings. Run dispersive eigenmodes ring --count 4 for more. It fades.")).toBe("It rings. It fades.");
  for (const { story } of entries) expect(story).not.toMatch(/--[a-z]|FOLDER|dispersive (run|plot)/);
});
