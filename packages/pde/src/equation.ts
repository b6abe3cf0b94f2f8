import { defineEquation, type Equation, Grid } from "@dispersive/kernel";
import { type HermitianSymmetry, hermitianSymmetryOf, Realness } from "@dispersive/kernel/internal";
import { checkGroundStates, groundStateData } from "./ground/index.ts";
import { ownForms } from "./ground/keys.ts";
import { pdeInvariants } from "./invariants.ts";
import { pdeLandscape } from "./landscape.ts";
import { decaySpread, refuseIllPosed } from "./linear/growth.ts";
import { spreadModes, withModes } from "./linear/sample.ts";
import { pdeModel } from "./model.ts";
import { activeNoises, checkNoise, restoredNoises, silenced, withEachNoise } from "./noise/declaration.ts";
import { type CheckedPde, checkDealias, initialKey, parametersKey } from "./problem.ts";
import { rotationRates } from "./reading/rotation.ts";
import { checkInitial, readSystem } from "./reading/system.ts";
import { checkSteady } from "./steady/check.ts";
import { findSteady } from "./steady/index.ts";
import { pdeText } from "./text.ts";

/** Nothing is on the grid yet, so here every field counts as complex, and an entry of data as real unless it shows otherwise. */
function defaultScheme(problem: CheckedPde): string {
  if (activeNoises(problem).length > 0) return "strang";
  const [system, grid] = [readSystem(problem), new Grid(problem.grid)];
  const opened = new Set<string>();
  const isRealEntry = (name: string): boolean => {
    const source = problem.data?.[name];
    if (typeof source !== "string") return Object(source).dtype !== "complex128" && !Object(source).complex;
    // The kernel refuses a circle when it loads the entries.
    if (opened.has(name)) return true;
    opened.add(name);
    const isReal = realness.isReal(system.reader.read({ key: `data.${name}`, text: source }));
    opened.delete(name);
    return isReal;
  };
  const realness: Realness = new Realness({
    isRealName: (name): boolean => !system.names.includes(name) && isRealEntry(name),
    symmetry: (operator): HermitianSymmetry =>
      withModes(system.axes, spreadModes(grid), (modes) => hermitianSymmetryOf(operator, modes)),
  });
  const isRotation = problem.parameters.dealias === 1 && rotationRates(system, (sum) => realness.isReal(sum));
  return isRotation && decaySpread(system, grid) === 0 ? "splitting4" : "etdrk4";
}

export const pde: Equation = defineEquation({
  name: "pde",
  summary: "An equation of your own, typed as on paper",
  pde: 'equations = "u_t + u*u_x + u_xxx - u_xxxxx = 0"',
  text: pdeText,
  parameters: parametersKey,
  initial: initialKey,
  boundaries: ["periodic", "dirichlet", "neumann"],
  takesRadialAxis: true,
  mixesBoundaries: true,
  data: { forms: ownForms, compute: groundStateData },
  check(problem): void {
    checkDealias(problem);
    checkNoise(problem);
    const system = readSystem(problem);
    checkInitial(problem, system);
    checkGroundStates(problem, system);
    if (problem.steady) checkSteady(problem, system);
    refuseIllPosed(system, new Grid(problem.grid));
  },
  noise(problem) {
    const { parameters } = problem;
    if (!parameters.noise || readSystem(problem).noises.length === 0) return undefined;
    return {
      silenced: silenced(parameters),
      following: (pathStep, pathPoints) => withEachNoise(parameters, (noise) => ({ pathStep, pathPoints, ...noise })),
    };
  },
  restoredParameters: restoredNoises,
  findSteady: (problem, options, near) => findSteady(pde, problem, options, near),
  defaultScheme,
  model: pdeModel,
  invariants: pdeInvariants,
  landscape: pdeLandscape,
});
