/** What the finite-difference and product-Galerkin schemes share: damping, boundary values and the linear solve. */
import {
  type Binding,
  type Clock,
  type Field,
  type Formula,
  formula,
  type Invariants,
  type Operation,
  ProblemError,
  type Stepper,
  sequence,
} from "@dispersive/kernel";
import { tridiagonal } from "@dispersive/kernel/internal";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, hasBoundaryValue, requirePeriodicOrDirichlet } from "../problem.ts";
import { differenceInvariants } from "./invariants.ts";
import type { Lattice } from "./lattice.ts";

export function checkStencil(problem: CheckedNls): void {
  requirePeriodicOrDirichlet(problem);
  const { grid, scheme } = problem;
  for (const name of ["x", "y", "z"] as const) {
    const points = grid[name]?.points ?? Infinity;
    if (points < 3)
      throw new ProblemError(`grid.${name}.points`, `got ${points}. The stencil of ${scheme.name} needs at least 3.`);
  }
}

/** Does the work now. With adaptive steps it returns an operation that repeats it whenever the step has changed. */
function forEachStepSize({ step }: Clock, work: Operation): Operation | undefined {
  work();
  if (typeof step === "number") return undefined;
  let doneFor = step.value;
  return (): void => {
    if (step.value !== doneFor) work();
    doneFor = step.value;
  };
}

export type LatticeStepper = Stepper & { readonly invariants: Invariants };

/** The system (M + i·weight·K) x = b at the interior nodes, where K = aA and x is known on the boundary. */
export interface LatticeSystem {
  /** Takes up this step's v and boundary values. */
  readonly begin: Operation;
  /** v, with the boundary values of x. */
  readonly start: Field;
  solve(b: Formula): Operation;
  /** The latest solution, boundary included. */
  readonly x: Formula;
}

/** An undamped step from v to w, between two half steps of damping: v = s u, and afterwards u = s w. */
export class LatticeStep {
  readonly v: Field;
  /** The potential at mid-step. */
  readonly V: Field | number;
  /** w on the boundary, and 0 inside. */
  readonly wall: Field | 0;
  /** `interior`, tabulated. */
  private readonly inside: Field | 1;
  private readonly s: Binding;
  private readonly begin: Operation;

  /** @param damping The factor s, if it is not exp(−ντ/2). */
  constructor(
    readonly context: NlsContext,
    readonly lattice: Lattice,
    damping?: Formula,
  ) {
    const { space, grid, problem, clock, u, nu, layer, boundaryValue } = context;
    const { potential } = problem.parameters;
    const factor = damping ?? formula("exp(-dt/2 * (nu + layer))", { dt: clock.step, nu, layer });
    this.s = layer ? space.table(space.points, "factor", { factor }) : factor;
    this.v = space.complexField();
    this.V = typeof potential === "number" ? potential : space.realField();
    this.wall = hasBoundaryValue(problem) ? space.complexField() : 0;
    this.inside = grid.isPeriodic ? 1 : space.table(space.points, "interior");
    const { s, v, V, wall, inside } = this;
    this.begin = sequence(
      space.assign(v, "s * u", { s, u }),
      typeof V !== "number" && space.assign(V, "potential(t)", { potential: context.potential(), t: clock.at(1 / 2) }),
      wall !== 0 && space.assign(wall, "where(inside, 0, g(t) / s)", { inside, g: boundaryValue, t: clock.at(1), s }),
    );
  }

  /**
   * It is solved for its departure from v, so that the rounding of the solver, which is the same in every step, does
   * not build up in the invariants.
   * @param boundary The unknown's values on the boundary.
   */
  system(weight: Binding, boundary: Formula): LatticeSystem {
    const { lattice, inside, v, wall } = this;
    const { space, a } = this.context;
    const c = formula("i * weight * a", { weight, a });
    const start = wall ? space.complexField() : v;
    const setBoundary = wall !== 0 && space.assign(start, "where(inside, v, boundary)", { inside, v, boundary });
    const delta = space.complexField();
    const x = formula("start + delta", { start, delta });
    if (weight === 0 && lattice.spread === 0) {
      const solve = (b: Formula): Operation => space.assign(delta, "where(inside, b - v, 0)", { inside, b, v });
      return { begin: sequence(setBoundary), solve, start, x };
    }
    const image = space.complexField();
    const findImage = space.assign(image, "Mx + c * Ax", { Mx: lattice.mass(start), Ax: lattice.stiffness(start), c });
    const invert = this.inverse(c, delta);
    return {
      begin: sequence(setBoundary, findImage),
      solve: (b): Operation => sequence(space.assign(delta, "b - image", { b, image }), invert),
      start,
      x,
    };
  }

  /** The whole step, from the operations of the undamped one and its result. */
  stepper(undamped: Operation, w: Formula): LatticeStepper {
    const { space, u } = this.context;
    return {
      step: sequence(this.begin, undamped, space.assign(u, "s * w", { s: this.s, w })),
      invariants: differenceInvariants(this.context, this.lattice),
    };
  }

  /** x ← (M + cA)⁻¹ x with zero end values: by elimination in 1D, and otherwise between two transforms. */
  private inverse(c: Formula, x: Field): Operation {
    const { lattice } = this;
    const { space, grid, clock } = this.context;
    if (grid.axes.length > 1) {
      const symbol = space.table(space.modes, "1 / (mass * (1 + c * laplacian))", { ...lattice.symbols(grid), c });
      return space.filter(x, x, "symbol", { symbol });
    }
    const bands = [space.complexField(), space.complexField()];
    const fills = bands.map((band, offset) => {
      const weights = { M: lattice.massWeight([offset]), A: lattice.stiffnessWeight(grid, [offset]) };
      return space.assign(band, "M + c * A", { ...weights, c }, { once: typeof clock.step === "number" });
    });
    const matrix = tridiagonal(space, bands[0], bands[1]);
    return sequence(forEachStepSize(clock, sequence(...fills, matrix.factor)), matrix.solve(x));
  }
}
