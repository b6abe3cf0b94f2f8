/** A ground state as the initial field, or as named data. */

import {
  type FieldData,
  type Formula,
  type FoundState,
  findGroundState,
  formula,
  type GroundStateSearch,
  groundStateGuess,
  groundStateStarts,
  ProblemError,
  type Setting,
  type Space,
  withSpace,
} from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/engine";
import { type DiscretisedScheme, functionOfPlace } from "../discretisation/discretisation.ts";
import { spectral } from "../discretisation/nodal.ts";
import { bindNonlinearity } from "../nonlinearity.ts";
import { type CheckedNls, cubicStrength, groundStateIn, hasBoundaryValue, type WantedState } from "../problem.ts";
import { schemes } from "../schemes/index.ts";
import { type Trap, trapHamiltonian } from "./hamiltonian.ts";
import { flatAxesOf, isRepulsive } from "./starts.ts";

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
function isBounded({ grid, parameters: { dispersion, nonlinearity } }: CheckedNls, mass: number): boolean | undefined {
  const d = [grid.x, grid.y, grid.z].filter((axis) => axis && axis.points > 1).length;
  if (nonlinearity?.kind !== "power" || nonlinearity.strength >= 0) return undefined;
  if (d > CRITICAL_MASS.length || d * nonlinearity.exponent !== 2) return undefined;
  const critical = CRITICAL_MASS[d - 1] * (dispersion / -nonlinearity.strength) ** (d / 2);
  // In a corner of Neumann walls a wave collapses together with its mirror images.
  if (grid.boundary === "neumann" && mass < critical && 2 ** d * mass >= critical) return undefined;
  return mass < critical;
}

/** The modulus has no more energy than the guess itself. */
function bindGuess(setting: Setting<CheckedNls>, { guess: source, path }: Wanted, space: Space): Formula | undefined {
  if (source === undefined) return undefined;
  return formula("abs(guess)", { guess: groundStateGuess(setting, `${path}.guess`, source, space) });
}

function search(setting: Setting<CheckedNls>, wanted: Wanted, space: Space): FoundState<Doubles> {
  const { problem, grid, groundStates } = setting;
  const { dispersion: a, nonlinearity } = problem.parameters;
  const { mass, potential = problem.parameters.potential } = wanted;
  const time = problem.time.start;
  const scheme = schemes.find(({ name }) => name === problem.scheme.name);
  const { discretisation = spectral } = (scheme ?? {}) as Partial<DiscretisedScheme>;
  const forms = discretisation(space);
  const key = wanted.potential === undefined ? "parameters.potential" : `${wanted.path}.potential`;
  const V = functionOfPlace({ ...setting, space }, forms, key, potential, time);
  const trap: Trap = { a, V, mass, isLinear: cubicStrength(nonlinearity) === 0, ...bindNonlinearity(setting) };
  const H = { ...trapHamiltonian(space, forms, trap), isBounded: isBounded(problem, mass) };

  const isUnique = isRepulsive(grid, trap);
  const flatAxes = flatAxesOf(space, H);
  const plan: GroundStateSearch = groundStates.isRetracing
    ? { starts: [space.assign(H.u, "interior", {}, ONCE)], accepts: "anything" }
    : {
        starts: groundStateStarts(space, H.components[0], {
          guess: bindGuess(setting, wanted, space),
          isUnique,
          flatAxes,
        }),
        freeAxes: grid.boundary === "periodic" ? flatAxes : [],
        accepts: setting.heeds("resolution") ? undefined : "unresolved",
      };
  const onProgress = groundStates.options.onSearch;
  const { energy, equations, passes } = findGroundState(space, H, { ...plan, isPositive: true, time, onProgress });

  const [{ chemicalPotential, residual }] = equations;
  const measured = { chemicalPotential: chemicalPotential + H.floor, energy: energy + mass * H.floor, residual };
  // A real array is half as much for the run and its checkpoints to carry.
  space.assign(H.height, "re(u)", { u: H.u }, ONCE)();
  return { state: H.height.localCopy(), report: { ...measured, passes, isLocal: !isUnique } };
}

/** The state that this entry asks for, if it does, in the discretisation of the problem's scheme. */
export function groundStateFor(
  setting: Setting<CheckedNls>,
  section: "initial" | "data",
  name: string,
): FieldData<Doubles> | undefined {
  const { problem, grid, space, groundStates } = setting;
  const wanted = groundStateIn(section === "data" ? problem.data?.[name] : problem.initial.u);
  if (!wanted) return undefined;
  // The fields of a rehearsal take no values.
  if (space.isRehearsal) return { shape: [0], dtype: "float64", data: new Float64Array(0) };
  // A space of its own, so that the run does not carry the work fields.
  const options = { ...space.engineOptions, memoryLimit: groundStates.options.memoryLimit };
  const find = (): FoundState<Doubles> =>
    withSpace(grid, (own) => search(setting, { ...wanted, path: `${section}.${name}.groundState` }, own), options);
  return groundStates.obtain(name, () => ({ [name]: find() })).state;
}
