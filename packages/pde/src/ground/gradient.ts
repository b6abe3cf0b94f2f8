/**
 * Tests that H is the gradient of an energy that is invariant under a common phase. With ⟨a, b⟩ = Re ∫ āb, that needs
 *
 *     H(exp(ic) u) = exp(ic) H(u),    Σ w_i ⟨iu_i, H_i⟩ = 0,    w_i ⟨a, ∂H_i/∂u_j b⟩ = w_j ⟨b, ∂H_j/∂u_i a⟩
 *
 * for some weights w > 0: the last says that the Jacobian is symmetric, as a Hessian is. Each is tried on smooth fields
 * that fill the box, for the linear and the nonlinear part apart, so that neither hides a fault of the other.
 */

import { type Bindings, type Field, type Formula, formula, type Grid, ProblemError, Scalar } from "@dispersive/kernel";
import { hasOperators, type Sum, variation } from "@dispersive/kernel/internal";
import { named, type SearchContext } from "./context.ts";
import { STEADY_INSTEAD } from "./requests.ts";
import { linearPart } from "./rows.ts";

/** Shares of the terms' size that are no fault: rounding, and the asymmetry that the grid's own error gives a Jacobian. */
const ALLOWED = { rounding: 1e-9, asymmetry: 1e-5 };
/** In radians; no small multiple of it is a whole turn. */
const GOLDEN_ANGLE = 2.399963;

export interface Structure {
  /** H is a gradient if each field's equation is weighted thus. The first weight is 1. */
  readonly weights: readonly number[];
  /** Whether each field exchanges mass with another. */
  readonly exchanges: readonly boolean[];
}

/** A value, and the size below which it counts as zero. */
interface Measure {
  readonly value: number;
  readonly noise: number;
}

/**
 * The three lowest modes along each axis, with phases that follow no pattern.
 * @param avoidsWalls An odd derivative is Hermitian only on fields that are small at the walls.
 */
function probe({ axes, radial }: Grid, seed: number, avoidsWalls: boolean): Formula {
  const factors = axes.map(({ name, cells, isPeriodic, isZeroAtWalls }, axis) => {
    const modes = [1, 0.25, 0.15].map((size, m) => {
      const phase = GOLDEN_ANGLE * (1 + m + 3 * axis + 9 * seed) ** 2;
      const angle = `pi * j${name} / ${cells}`;
      if (name === radial?.name) return `${size} * exp(i * ${phase}) * cos(${m} * pi * r / ${radial.to})`;
      const walled = isZeroAtWalls ? `sin(${m + 1} * ${angle})` : `cos(${m} * ${angle})`;
      return `${size} * exp(i * ${phase}) * ${isPeriodic ? `cos(${m} * (2 * ${angle} + sqrt(${phase})))` : walled}`;
    });
    if (name === radial?.name)
      return `(${modes.join(" + ")}) * (r / ${radial.to})^${radial.order} * cos(pi/2 * r / ${radial.to})^6`;
    return `(${modes.join(" + ")})${avoidsWalls && !isPeriodic ? ` * sin(pi * j${name} / ${cells})^6` : ""}`;
  });
  return formula(factors.join(" * "));
}

interface Trial {
  /** By field: whether H(exp(ic) u) differs from exp(ic) H(u). */
  readonly dependsOnPhase: readonly boolean[];
  /** By field: Im⟨u, H⟩, half the rate at which its mass grows. */
  readonly gains: readonly Measure[];
  /** ⟨a, ∂H_i/∂u_j b⟩ at [j][i], and the same with a and b exchanged. */
  readonly jacobians: readonly (readonly Measure[])[][];
}

function trials(context: SearchContext, parts: readonly Sum[][]): Trial[] {
  const { space, evaluator, rows, constraints } = context;
  const masses = rows.map((_, j) => constraints[constraints.findIndex(({ members }) => members.includes(j))].mass);
  const sizes = masses.map((mass) => Math.sqrt(mass / space.grid.volume));
  const { algebra } = context.system;
  const avoidsWalls = !space.grid.isPeriodic && rows.some(({ coupling }) => hasOperators(coupling));
  const [H, rotated] = [0, 1].map(() => rows.map(() => space.complexField()));
  const [a, b, ...shapes] = Array.from({ length: rows.length + 2 }, (_, seed) =>
    space.table(space.points, "probe", { probe: probe(space.grid, seed, avoidsWalls) }),
  );
  const stateAt = (phase: number): Formula[] =>
    shapes.map((shape, j) => formula("size * exp(i * phase) * shape", { size: sizes[j], phase, shape }));
  const u = stateAt(0);
  const measure = (i: number, value: string, noise: string, test = a, dH: Sum = [], change: Bindings = {}): Measure => {
    const totals = { value: new Scalar(), noise: new Scalar() };
    const statements = `value += where(interior, cellShare * ${value}, 0); noise += where(interior, ${noise}, 0)`;
    const bindings = { u: u[i], H: H[i], rotated: rotated[i], test, size: sizes[i], ...ALLOWED, ...totals };
    evaluator.loop(statements, { dH }, { ...named(rows, u), ...change }, bindings)();
    return { value: totals.value.value, noise: totals.noise.value };
  };

  return parts.map((part): Trial => {
    evaluator.assign(rotated, part, named(rows, stateAt(1)))();
    evaluator.assign(H, part, named(rows, u))();
    // Derivatives amplify the rounding in the shortest waves, which drops out of a product with a smooth field.
    const changes = rows.map((_, i) =>
      measure(i, "re(conj(test) * (rotated - exp(i) * H))", "rounding * abs(test * H)"),
    );
    const gains = rows.map((_, i) => measure(i, "im(conj(u) * H)", "rounding * abs(u * H)"));
    const noise = "size * abs(test) * (asymmetry * abs(dH) + rounding * abs(H))";
    const jacobian = (test: Field, direction: Field): Measure[][] =>
      rows.map(({ name }, j) => {
        const column = part.map((sum) => variation(algebra, sum, { [name]: algebra.name(`${name}'`) }));
        const change = { [`${name}'`]: formula("size * direction", { size: sizes[j], direction }) };
        return column.map((dH, i) => measure(i, "size * re(conj(test) * dH)", noise, test, dH, change));
      });
    return { dependsOnPhase: changes.map(isNonzero), gains, jacobians: [jacobian(a, b), jacobian(b, a)] };
  });
}

const isNonzero = ({ value, noise }: Measure): boolean => Math.abs(value) > noise;

/** Whether Σ weight · measure differs from zero. */
function isUnbalanced(weights: readonly number[], measures: readonly Measure[]): boolean {
  const value = measures.reduce((sum, { value }, j) => sum + weights[j] * value, 0);
  return Math.abs(value) > measures.reduce((sum, { noise }, j) => sum + Math.abs(weights[j]) * noise, 0);
}

/** Follows the couplings from field to field. Each says how the weights of its two ends compare. */
function weightsOf(count: number, tried: readonly Trial[]): number[] {
  const weights = new Map<number, number>();
  const spread = (i: number, weight: number): void => {
    weights.set(i, Math.abs(weight - 1) < ALLOWED.asymmetry ? 1 : weight);
    for (const { jacobians } of tried) {
      for (let j = 0; j < count; j++) {
        const [there, back] = [jacobians[0][j][i], jacobians[1][i][j]];
        const ratio = there.value / back.value;
        if (weights.has(j) || !isNonzero(there) || !isNonzero(back) || !(ratio > 0)) continue;
        spread(j, isUnbalanced([1, -1], [there, back]) ? weight * ratio : weight);
      }
    }
  };
  return Array.from({ length: count }, (_, j) => {
    if (!weights.has(j)) spread(j, 1);
    return weights.get(j) as number;
  });
}

export function checkGradient(context: SearchContext): Structure {
  const { system, requests, rows } = context;
  const parts = [rows.map((row) => linearPart(system.algebra, row)), rows.map(({ nonlinear }) => nonlinear)];
  const tried = trials(context, parts);
  const weights = weightsOf(rows.length, tried);
  const refusal = (j: number, reason: string): ProblemError =>
    new ProblemError(
      requests[j].path,
      `the equation of ${rows[j].name} has no ground state: ${reason} ${STEADY_INSTEAD}`,
    );
  const later = `A term that is to act only in the run can take the factor (t > ${context.setting.problem.time.start}).`;

  for (const [part, { dependsOnPhase, gains, jacobians }] of tried.entries()) {
    const kind = part === 0 ? "linear" : "nonlinear";
    if (dependsOnPhase.includes(true)) {
      const cause = "it changes when the phase of the state is turned, as with a source, conj(u) or u^2.";
      const remedy = `It must be i*u_t = H(u), with H(exp(ic) u) = exp(ic) H(u). ${later}`;
      throw refusal(dependsOnPhase.indexOf(true), `${cause} ${remedy}`);
    }
    if (isUnbalanced(weights, gains)) {
      const cause = `its ${kind} terms do not keep the mass, as with damping, gain or diffusion.`;
      const remedy = `It must be i*u_t = H(u), with a Hermitian H. ${later}`;
      throw refusal(Math.max(0, gains.findIndex(isNonzero)), `${cause} ${remedy}`);
    }
    for (const i of rows.keys()) {
      const j = weights.findIndex((weight, j) =>
        isUnbalanced([weights[i], -weight], [jacobians[0][j][i], jacobians[1][i][j]]),
      );
      if (j < 0) continue;
      const remedy =
        i === j
          ? "Check that each derivative and operator in them is Hermitian."
          : `The terms by which ${rows[i].name} and ${rows[j].name} act on each other must match, in form and in sign.`;
      throw refusal(i, `its ${kind} terms are not the gradient of an energy. ${remedy}`);
    }
  }
  return { weights, exchanges: rows.map((_, j) => tried.some(({ gains }) => isNonzero(gains[j]))) };
}
