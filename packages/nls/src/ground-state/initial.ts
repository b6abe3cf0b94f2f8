/** A ground state as the initial field, or as named data. */

import {
  type FieldData,
  type FoundState,
  groundStateGuess,
  groundStateStarts,
  ProblemError,
  reindexed,
  type Setting,
  type Space,
} from "@dispersive/kernel";
import { type Doubles, evaluate, GroundStateFinder, modulusOfGuess } from "@dispersive/kernel/internal";
import { type DiscretisedScheme, functionOfPlace } from "../discretisation/discretisation.ts";
import { spectral } from "../discretisation/nodal.ts";
import { bindNonlinearity } from "../nonlinearity.ts";
import { type CheckedNls, cubicStrength, groundStateIn, hasBoundaryValue, type WantedState } from "../problem.ts";
import { schemes } from "../schemes/index.ts";
import { type Trap, trapHamiltonian } from "./hamiltonian.ts";

/** `path` is its key in the problem, such as `initial.u.groundState`. */
type Wanted = WantedState & { readonly path: string };

const ONCE = { once: true };

export function checkGroundState(problem: CheckedNls): void {
  if (![problem.initial.u, ...Object.values(problem.data ?? {})].some(groundStateIn)) return;
  const { dispersion } = problem.parameters;
  if (dispersion <= 0)
    throw new ProblemError("parameters.dispersion", `got ${dispersion}. A ground state needs a value above 0.`);
  if (hasBoundaryValue(problem)) {
    const remedy = "Remove this key, or give other initial data.";
    throw new ProblemError("parameters.boundaryValue", `a ground state has zero end values. ${remedy}`);
  }
}

/** ∫Q² for the solitary wave Q = ΔQ + Q^(1 + 4/d), in one and two dimensions. */
const CRITICAL_MASS = [(Math.sqrt(3) * Math.PI) / 2, 11.70089652];

/** Under quintic attraction in 1D and cubic in 2D, the energy has a lower bound up to a critical mass. */
function isBounded({ grid, problem }: Setting<CheckedNls>, mass: number): boolean | undefined {
  const { dispersion, nonlinearity } = problem.parameters;
  const d = grid.axes.reduce((sum, { points, dimension }) => sum + (points > 1 ? dimension : 0), 0);
  if (nonlinearity?.kind !== "power" || nonlinearity.strength >= 0) return undefined;
  // A vortex holds more mass.
  if (grid.radial?.order || d > CRITICAL_MASS.length || d * nonlinearity.exponent !== 2) return undefined;
  const critical = CRITICAL_MASS[d - 1] * (dispersion / -nonlinearity.strength) ** (d / 2);
  // In a corner of Neumann walls a wave collapses together with its mirror images.
  const images = 2 ** grid.axes.filter(({ parity }) => parity > 0).length;
  return mass < critical && images * mass >= critical ? undefined : mass < critical;
}

function search(
  setting: Setting<CheckedNls>,
  finder: GroundStateFinder,
  wanted: Wanted,
  space: Space,
): FoundState<Doubles> {
  const { problem, groundStates } = setting;
  const { dispersion: a, nonlinearity } = problem.parameters;
  const { mass, potential = problem.parameters.potential } = wanted;
  const scheme = schemes.find(({ name }) => name === problem.scheme.name);
  const { discretisation = spectral } = (scheme ?? {}) as Partial<DiscretisedScheme>;
  const forms = discretisation(space);
  const key = wanted.potential === undefined ? "parameters.potential" : `${wanted.path}.potential`;
  const V = functionOfPlace({ ...setting, space }, forms, key, potential, problem.time.start);
  const trap: Trap = { a, V, mass, isLinear: cubicStrength(nonlinearity) === 0, ...bindNonlinearity(setting) };
  const H = { ...trapHamiltonian(space, forms, trap), isBounded: isBounded(setting, mass) };

  const densities = trap.isLinear ? [] : finder.densities(mass);
  const rates = densities.map((rho) => evaluate("gamma(rho)", { gamma: trap.gamma, rho }).re);
  const isUnique = !rates.some((rate, j) => rate > rates[j - 1]);
  const known = { isUnique, isPositive: true };
  if (groundStates.isRetracing) {
    const starts = [space.assign(H.u, "interior", {}, ONCE)];
    return finder.search(space, H, { ...known, starts, accepts: "anything" })[0];
  }
  // The values of V say along which axes it is constant, since a formula may name an axis in vain.
  const flatAxes = space.grid.axes.flatMap(({ name, points }, along) => {
    const middle = reindexed(H.height, space.points, (j, axis) => (axis === along ? points >> 1 : j));
    return space.max("where(interior, abs(V - middle), 0)", { V: H.height, middle }, ONCE)() === 0 ? name : [];
  });
  const guessKey = `${wanted.path}.guess`;
  const typed = wanted.guess !== undefined && groundStateGuess(setting, guessKey, wanted.guess, space);
  // The modulus has no more energy than the guess itself.
  const guess = typed ? modulusOfGuess(setting, guessKey, typed, space) : undefined;
  const starts = groundStateStarts(space, H.components[0], { guess, isUnique, flatAxes });
  return finder.search(space, H, { ...known, starts, flatAxes })[0];
}

/** The state that this entry asks for, if it does, in the discretisation of the problem's scheme. */
export function groundStateFor(
  setting: Setting<CheckedNls>,
  section: "initial" | "data",
  name: string,
): FieldData<Doubles> | undefined {
  const { problem } = setting;
  const wanted = groundStateIn(section === "data" ? problem.data?.[name] : problem.initial.u);
  if (!wanted) return undefined;
  const [finder, path] = [new GroundStateFinder(setting), `${section}.${name}.groundState`];
  return finder.state(name, () => ({
    [name]: finder.withSpace((space) => search(setting, finder, { ...wanted, path }, space)),
  }));
}
