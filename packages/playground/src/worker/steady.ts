/** The steady wave near a state of a run, and its spectrum. */
import { eigenvalueChart, heldStates, quantitiesOf, typeset } from "@dispersive/figures";
import { type CheckedProblem, Grid, NumericalError, ProblemError, type Snapshot } from "@dispersive/kernel";
import { type EquationPackage, wavePackageFor } from "@dispersive/shared";
import { continued, type FoundStates } from "./continuation.ts";
import { type Motion, motionOf } from "./motion.ts";
import { Pictures } from "./pictures.ts";
import { SOLVER_OPTIONS } from "./prepare.ts";
import { type Report, searchText } from "./progress.ts";
import type { Stability } from "./protocol.ts";

type Eigenmodes = ReturnType<Awaited<ReturnType<typeof wavePackageFor>>["eigenmodes"]>;

/** The same problem, with the nonzero frequencies and speeds as constants to solve for. */
function withFreeMotion(problem: CheckedProblem, motion: Motion): CheckedProblem {
  const [constants, free]: [Record<string, number>, string[]] = [{}, []];
  const freed = (value: number): number | string => {
    if (value === 0) return 0;
    const name = `steadyMotion${free.length}`;
    constants[name] = value;
    free.push(name);
    return name;
  };
  const frequency = Object.fromEntries(Object.entries(motion.frequency).map(([name, value]) => [name, freed(value)]));
  const steady = { frequency, speed: motion.speed.map(freed), free };
  return { ...problem, constants: { ...problem.constants, ...constants }, steady };
}

/**
 * The searches to try in turn, all from this state. A uniform, conservative medium has a wave for the motion that the
 * state shows. A potential holds the wave in its place, a pump also holds its phase, and gain and loss choose its motion.
 * @param step A time in which the wave changes little, or 0 if the problem has no times.
 */
export function guessesNear(
  library: EquationPackage,
  problem: CheckedProblem,
  state: Snapshot,
  found: FoundStates,
  step: number,
): CheckedProblem[] {
  const rest = { end: state.time + step, steps: 1, output: { allow: [], snapshots: 1 }, found, turn: 0 };
  const posed = continued(problem, state, rest);
  const resting = { ...posed, steady: {} };
  if (step === 0) return [resting];
  const solver = library.createSolver(posed, { ...SOLVER_OPTIONS, watch: false });
  try {
    const before = solver.snapshot();
    solver.advanceToSnapshot(1);
    // The rate of a field of second order turns with that field.
    const names = Object.keys(posed.initial).filter(
      (name) => !name.endsWith("_t") && (name !== "ut" || problem.equation === "pde"),
    );
    const states = [before, solver.snapshot()];
    const [travelling, standing] = [true, false].map((mayTravel) => motionOf(solver.grid, names, states, mayTravel));
    const travels = travelling.speed.some(Boolean);
    const turns = Object.values(standing.frequency).some(Boolean);
    return [
      ...(travels ? [{ ...posed, steady: travelling }] : []),
      ...(turns ? [{ ...posed, steady: standing }] : []),
      resting,
      ...(travels || turns ? [withFreeMotion(posed, travelling)] : []),
    ];
  } finally {
    solver.dispose();
  }
}

function waveOf({ problem, state }: Eigenmodes): Stability["wave"] {
  const grid = new Grid(problem.grid);
  const pictures = new Pictures(grid);
  if (!state || pictures.axes.length === 0) return undefined;
  const [{ label, isSigned, at }] = quantitiesOf(heldStates(problem, grid, [state]));
  const [values, slice] = [at(0), Math.floor((pictures.axes[2]?.points ?? 0) / 2)];
  return { label, isSigned, curve: pictures.curve(values, slice), plane: pictures.plane(values, slice) };
}

function summaryOf(result: Eigenmodes): Stability {
  const { about, verdict, reason, frequency, speed, warnings } = result;
  const turning = Object.entries(frequency).filter(([, value]) => value !== 0);
  const motion = [
    ...turning.map(([name, value]) => `the frequency of ${name} is ${typeset(value, 6)}`),
    ...(speed.some(Boolean) ? [`the speed is ${speed.map((value) => typeset(value, 6)).join(", ")}`] : []),
  ];
  const frame = motion.length > 0 ? `For this wave ${motion.join(", and ")}.` : "This wave is at rest.";
  return {
    title: about === "zero" ? "Modes about zero" : "Steady wave",
    verdict,
    notes: about === "zero" ? [reason] : [frame, reason],
    warnings,
    spectrum: eigenvalueChart(result),
    wave: waveOf(result),
  };
}

/** Of the first guess that leads to a wave. If none does, the failure is that of the first, which is the nearest. */
export async function stabilityOf(guesses: readonly CheckedProblem[], report: Report): Promise<Stability> {
  const { eigenmodes } = await wavePackageFor(guesses[0].equation);
  const failures: Error[] = [];
  for (const [j, guess] of guesses.entries()) {
    let hasWave = false;
    try {
      const result = eigenmodes(guess, {
        ...SOLVER_OPTIONS,
        onSearch: (progress) =>
          report(`${j > 0 ? `Attempt ${j + 1} of ${guesses.length}. ` : ""}${searchText(progress)}`),
        onProgress({ applications, share }): void {
          hasWave = true;
          const done =
            share === undefined ? `${applications} applications of the operator` : `${Math.floor(100 * share)} %`;
          report(`Computing the spectrum: ${done}.`);
        },
      });
      return summaryOf(result);
    } catch (error) {
      if (hasWave || !(error instanceof NumericalError || (j > 0 && error instanceof ProblemError))) throw error;
      failures.push(error);
    }
  }
  throw new ProblemError("", (failures[0] as NumericalError).detail);
}
