import {
  type Field,
  FixedPoint,
  type Formula,
  formula,
  iterationOptions,
  type Operation,
  type Stepper,
  sequence,
  solveImplicit,
} from "@dispersive/kernel";
import { conjugateGradients, iterationFailure, type LinearSystem, tridiagonal } from "@dispersive/kernel/internal";
import { defineDiscretisedScheme, functionOfPlace } from "../discretisation/discretisation.ts";
import { elementInvariants } from "../elements/invariants.ts";
import type { ElementMatrix } from "../elements/matrix.ts";
import { elements, Mesh } from "../elements/mesh.ts";
import { limitsOf } from "../iteration.ts";
import { meanGammaFrom, requirePrimitive } from "../mean-gamma.ts";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, potentialVaries, refuseBoundaryValue, requirePeriodicOrDirichlet } from "../problem.ts";

/** The outer iteration corrects what an inexact solve leaves, so two digits are enough. */
const INNER_SOLVE = { tolerance: 1e-2, maxIterations: 2000 };

/** Solves L δ = residual: by elimination in 1D, and otherwise by COCG, preconditioned with L less its potential. */
function linearSolver(
  context: NlsContext,
  mesh: Mesh,
  L: ElementMatrix,
  residual: Field,
): { factor?: Operation; solve: Operation; delta: Field } {
  const { space, grid, dt, a, nu } = context;
  if (grid.axes.length === 1) {
    const { factor, solve } = tridiagonal(space, L.bands[0].entries, L.bands[1].entries);
    return { factor, solve: solve(residual), delta: residual };
  }
  const text = "1 / ((1 + dt/2 * nu) * mass + i*dt/2 * a * stiffness)";
  const inverse = space.table(space.modes, text, { ...mesh.symbols, dt, nu, a });
  const system: LinearSystem = {
    symmetry: "symmetric",
    apply: (source, target) => L.apply(source, target),
    precondition: (source, target) => space.filter(source, target, "inverse", { inverse }),
  };
  const delta = space.complexField();
  const converges = conjugateGradients(space, system, residual, delta, INNER_SOLVE);
  const solve = (): void => {
    if (!converges()) throw iterationFailure(context, "diverged", limitsOf(context, context.u, "nonlinear", "linear"));
  };
  return { solve, delta };
}

/**
 * The Crank–Nicolson method that keeps mass and energy, on linear elements: Henning and Wärnegård, eqs. (20) and (23).
 * With W the mean of the old vector U and the new one, and G the mean of γ between their densities,
 * L W = M U − iτ/2 M_G W, where L = M + τ/2 M_ν + iτ/2 (aA + M_V).
 */
export const crankNicolsonFem = defineDiscretisedScheme({
  equation: "nls",
  name: "crank-nicolson-fem",
  order: 2,
  summary: "Linear finite elements that keep mass and energy; for potentials that jump",
  reference: "Henning and Wärnegård (2021)",
  discretisation: elements,
  options: iterationOptions,
  check(problem: CheckedNls): void {
    requirePeriodicOrDirichlet(problem);
    refuseBoundaryValue(problem);
    requirePrimitive(problem);
  },
  prepare(context, rule): Stepper {
    const { space, problem, clock, dt, u: U, a } = context;
    const mesh = new Mesh(space);
    const given = (name: "potential" | "damping", t: Formula): Formula =>
      functionOfPlace(context, mesh, `parameters.${name}`, problem.parameters[name], t);
    const [V, nu] = [given("potential", clock.at(1 / 2)), given("damping", clock.at(0))];
    const L = mesh.operator(formula("i*dt/2 * a", { dt, a }), (point) =>
      formula("1 + dt/2 * (nu + i*V)", { dt, nu: point.evaluate(nu), V: point.evaluate(V) }),
    );

    const [W, residual] = [space.complexField(), space.complexField()];
    const { G, measure } = meanGammaFrom(context, U);
    const findResidual = mesh.load(
      (point) => formula("U - i*dt/2 * G(abs2(U), abs2(2*W - U)) * W", { U: point.value(U), W: point.value(W), G, dt }),
      residual,
      formula("-LW", { LW: L.times(W) }),
    );
    const { factor, solve, delta } = linearSolver(context, mesh, L, residual);
    const iteration = new FixedPoint();
    const correct = space.loop(`W = W + delta; ${iteration.measure("delta", "W")}`, { W, delta, ...iteration.names });
    const update = sequence(findResidual, solve, correct);
    const iterate = solveImplicit(context, iteration, update, rule, () => limitsOf(context, U, "nonlinear"));

    const assemble = sequence(L.assemble, factor);
    const isSteady = !potentialVaries(problem);
    if (isSteady) assemble();
    return {
      step: sequence(!isSteady && assemble, measure, space.copy(U, W), iterate, space.assign(U, "2*W - U", { W, U })),
      invariants: elementInvariants(context, mesh, given("potential", clock.at(0))),
    };
  },
});
