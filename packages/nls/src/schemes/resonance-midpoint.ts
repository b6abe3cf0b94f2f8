import {
  defineScheme,
  type Field,
  FixedPoint,
  formula,
  iterationOptions,
  key,
  type Operation,
  operationsByName,
  ProblemError,
  Scalar,
  sequence,
  solveImplicit,
} from "@dispersive/kernel";
import { requirePeriodicCubic } from "../fourier/cubic.ts";
import { potentialFlow } from "../fourier/flows.ts";
import { limitsOf } from "../iteration.ts";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, cubicStrength } from "../problem.ts";

const INSTEAD = "symmetric-low-regularity2";

function check(problem: CheckedNls): void {
  requirePeriodicCubic(problem, "crank-nicolson-fourier or strang");
  if (problem.grid.y)
    throw new ProblemError("grid.y", `resonance-midpoint is for one dimension only. Use the scheme ${INSTEAD}.`);
  if (problem.parameters.dispersion === 0) {
    const remedy = `Give a value other than 0, or use the scheme ${INSTEAD}.`;
    throw new ProblemError("parameters.dispersion", `resonance-midpoint divides by the dispersion. ${remedy}`);
  }
}

/**
 * The resonance-based midpoint rule: Maierhofer and Schratz (2022), Example 4.6. In Duhamel's integral from s₀ to
 * s₁ = s₀ + τ, exp(is(α + β)) becomes exp(isα) + exp(isβ) − 1, with α = −2a k k₁ and β = 2a k₂k₃. The result G is exact
 * in time and still Hamiltonian, so the midpoint rule on it is symplectic. The paper has s₀ = 0. The centred form
 * s₀ = −τ/2, which is symmetric too, is this project's own and has numerical evidence only.
 *
 *     Eⱼ = exp(−i sⱼ a k²),  J = 1/(ik),  q = i/(2a),  m = mean of w,  Sⱼ = Eⱼw²,  dⱼ = EⱼJw,  Aⱼ = Sⱼd̄ⱼ,  Bⱼ = dⱼ²
 *     X = qJ Δ(ĒA) + τ m̄ w², but with the mean of τ|w|²w,    G = X + w̄ (q Δ(ĒB) − τ (w − m)²)
 *     w = Ē₀u − iμ/2 G,    u⁺ = E₁ (2w − Ē₀u)
 *
 * Δ is the change from j = 0 to 1. It is carried through the products as in Δ(xy) = x₁Δy + y₀Δx: a subtraction at the
 * end would lose its digits for long waves or weak dispersion, and the iteration would stall.
 */
export const resonanceMidpoint = defineScheme({
  equation: "nls",
  name: "resonance-midpoint",
  order: 2,
  summary: "Implicit and symplectic; keeps the mass in long runs on rough data; cubic and 1D only",
  reference: "Maierhofer and Schratz (2022)",
  ownLimit: true,
  options: {
    centred: key.withDefault(key.flag("Integrate about the middle of the step, which makes it symmetric."), true),
    ...iterationOptions,
  },
  check,
  prepare(context: NlsContext, { centred, ...rule }): Operation {
    const { space, grid, problem, clock, dt, u, a } = context;
    const mu = cubicStrength(problem.parameters.nonlinearity) as number;
    const table = (text: string): Field => space.table(space.modes, text, { s0: centred ? -dt / 2 : 0, dt, a });
    const E0 = table("exp(-i*s0*a*k2)");
    const deltaE = table("exp(-i*s0*a*k2) * expm1(-i*dt*a*k2)");
    const E1 = formula("E0 + deltaE", { E0, deltaE });
    const J = formula("-i * reciprocal", { reciprocal: table("where(jx, 1 / kx, 0)") });

    // Each field is transformed in place, and takes over from those that are no longer needed.
    const shared = ["S X", "S0 A0", "deltaS deltaA", "d0 B0", "deltaD deltaB Y"].flatMap((names) => {
      const field = space.complexField();
      const spectrum = space.asModes(field);
      return names.split(" ").map((name) => ({ [name]: field, [`${name}Hat`]: spectrum }));
    });
    const iteration = new FixedPoint();
    const { onGrid, onModes, toGrid, toModes } = operationsByName(space, space.modes, {
      ...Object.assign({}, ...shared),
      ...{ u, uHat: space.spectrumFor(u), w: space.complexField(), wHat: space.spectrumFor(u) },
      ...{ E0, E1, deltaE, J, mu, dt, q: formula("i / (2*a)", { a }), isWave: table("jx > 0") },
      ...{ m: Scalar.complex(), cubes: Scalar.complex(), weight: 1 / grid.size, ...iteration.names },
    });

    const primitives = "d0Hat = E0 * J * wHat; deltaDHat = deltaE * J * wHat";
    const update = sequence(
      toGrid("w d0 deltaD"),
      onGrid("S = w^2; m += weight * w; cubes += abs2(w) * w"),
      toModes("S"),
      onModes("S0Hat = E0 * SHat; deltaSHat = deltaE * SHat"),
      toGrid("S0 deltaS"),
      onGrid(`let d1 = d0 + deltaD
              deltaA = deltaS * conj(d1) + S0 * conj(deltaD); A0 = S0 * conj(d0)
              deltaB = deltaD * (d0 + d1); B0 = d0^2`),
      toModes("A0 deltaA B0 deltaB"),
      onModes(`let deltaEA = conj(E1) * deltaAHat + conj(deltaE) * A0Hat
               XHat = where(isWave, q * J * deltaEA + dt * conj(m) * SHat, dt * cubes)
               YHat = q * (conj(E1) * deltaBHat + conj(deltaE) * B0Hat)`),
      toGrid("Y"),
      onGrid("Y = conj(w) * (Y - dt * (w - m)^2)"),
      toModes("Y"),
      onModes(`${iteration.update("wHat", "uHat - i*mu/2 * (XHat + YHat)")}; ${primitives}`),
    );
    return sequence(
      potentialFlow(context, dt / 2, clock.at(0)),
      toModes("u"),
      onModes(`uHat = conj(E0) * uHat; wHat = uHat; ${primitives}`),
      solveImplicit(context, iteration, update, rule, () => limitsOf(context, u, "nonlinear")),
      onModes("uHat = E1 * (2*wHat - uHat)"),
      toGrid("u"),
      potentialFlow(context, dt / 2, clock.at(1)),
    );
  },
});
