import { expect, test } from "vitest";
import { createSolver, solve } from "../src/index.ts";
import { typed } from "./support.ts";

test("what one solve leaves behind does not reach the next", () => {
  const problem = (constants) => typed("u_t = nu*u_xx + g*u^2", { u: "1 + cos(x)/2" }, { constants });
  const first = solve(problem({ nu: 1, g: 2 })).fields.u.data;
  expect(solve(problem({ nu: 1, g: 0 })).fields.u.data[0]).toBeCloseTo(1 + Math.exp(-0.2) / 2, 13);
  expect(() => createSolver(problem({ nu: -1, g: 2 }))).toThrow(/ill-posed/);
  expect(solve(problem({ nu: 1, g: 2 })).fields.u.data).toEqual(first);
});

test("a problem that is changed in place is read anew", () => {
  const constants = { a: 1 };
  const problem = typed("u_t = -a*u", { u: 1 }, { constants });
  for (constants.a of [1, 2]) expect(solve(problem).fields.u.data[0]).toBeCloseTo(Math.exp(-0.2 * constants.a), 14);
});
