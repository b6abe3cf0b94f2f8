import { type Chosen, chooseSettings } from "./convergence/accuracy.ts";
import { converge } from "./convergence/converge.ts";
import { type EstimateOptions, estimateError } from "./convergence/estimate.ts";
import type { ConvergeOptions, Solvers, Study } from "./convergence/types.ts";
import { type EngineOptions, onEngine } from "./engine/choose.ts";
import type { Engine, EngineProvider } from "./engine/engine.ts";
import type { Doubles } from "./engine/ranks/lazy-array.ts";
import type { SearchProgress } from "./ground/hamiltonian.ts";
import { type FoundState, GroundStateLedger } from "./ground/ledger.ts";
import { bindDefinitions } from "./keys/constants.ts";
import { type Numeric, number } from "./keys/keys.ts";
import { read } from "./keys/reader.ts";
import { rewordError, rewording } from "./model/names.ts";
import type { CheckedProblem } from "./model/problem.ts";
import type { Scheme } from "./model/scheme.ts";
import { type Checked, checkProblem, type Registry } from "./problem/check.ts";
import type { ErrorEstimate } from "./refinement/error-estimate.ts";
import { complete, type Reruns, type Work } from "./refinement/rerun.ts";
import { assemble } from "./solver/assemble.ts";
import { type Checkpoint, checkCheckpoint, restoredProblem, withEnd } from "./solver/checkpoint.ts";
import { forecastBytes } from "./solver/footprint.ts";
import { rerunsOf } from "./solver/rerun.ts";
import { completeInSlices, Recording, type Result, runSolver, type Watchers } from "./solver/run.ts";
import { type FieldSet, type Solver, SteppingSolver } from "./solver/solver.ts";
import { findWave, startingFrom, withSolvedConstants } from "./solver/steady.ts";

export interface SolverOptions extends EngineOptions {
  /** Schemes of your own, which `scheme.name` may then name. */
  readonly schemes?: readonly Scheme[];
  /** False leaves out the monitor's costly checks, for runs whose error you measure yourself. */
  readonly watch?: boolean;
  /** Called during set-up, after each iteration of a search for a ground state or a steady wave. It may throw to end the search. */
  onSearch?(progress: SearchProgress): void;
  /** Called before each trial run of the search for an `accuracy`, with the problem as that run poses it. */
  onTrial?(problem: CheckedProblem): void;
  /**
   * What `chooseSettings` has found for this problem.
   * @internal
   */
  readonly chosen?: Omit<Chosen, "problem">;
  /**
   * Snapshots and checkpoints may hold the solver's own arrays, for a caller that writes them out before the next step.
   * @internal
   */
  readonly mayLend?: boolean;
  /**
   * The runs of one study share this, and it keeps the first ground state of each name.
   * @internal
   */
  readonly firstStates?: Map<string, FoundState<Doubles>>;
}

export interface RestoreOptions extends SolverOptions {
  /** A new `time.end`. With fixed steps it must lie a whole number of them from the start. */
  readonly end?: Numeric;
}

/** A problem that names one of the schemes in `options.schemes`. */
type WithOwnScheme<Problem> = Problem extends unknown
  ? Omit<Problem, "scheme"> & { readonly scheme: CheckedProblem["scheme"] }
  : never;

/** A function that takes a problem, which may name a scheme of your own. */
export interface Solving<Problem, Options, Output> {
  (problem: Problem, options?: Options): Output;
  (problem: WithOwnScheme<Problem>, options: Options & { readonly schemes: readonly Scheme[] }): Output;
}

/** The functions that every equation package exports. */
export interface Library<Problem = unknown, Fields = FieldSet> {
  /** Solves a problem to its end. Throws a ProblemError for bad input and a NumericalError if the run fails. */
  readonly solve: Solving<Problem, SolverOptions, Result<Fields>>;
  /** As `solve`, with progress reports and an AbortSignal. */
  readonly solveAsync: Solving<Problem, SolverOptions & Watchers<Fields>, Promise<Result<Fields>>>;
  /** A solver to step by hand. */
  readonly createSolver: Solving<Problem, SolverOptions, Solver<Fields>>;
  /** Goes on from `solver.checkpoint()`, on any engine. */
  readonly restoreSolver: (checkpoint: Checkpoint<Doubles>, options?: RestoreOptions) => Solver<Fields>;
  /** Measures errors and orders as the step or the grid is refined. */
  readonly converge: Solving<Problem, SolverOptions & ConvergeOptions, Study[]>;
  /** Estimates how wrong a result is, by repeating the run at a shorter step and on a finer grid. */
  readonly estimateError: Solving<Problem, SolverOptions & EstimateOptions, ErrorEstimate>;
  /**
   * The search for an `accuracy` by itself. A problem without that key comes back as it is.
   * @internal
   */
  readonly chooseSettings: (
    problem: unknown,
    options?: SolverOptions & Pick<Watchers, "signal">,
  ) => Promise<Partial<Chosen> & Pick<Chosen, "problem">>;
  /** The problem with its defaults filled in, or a ProblemError. It does no work on the grid. */
  readonly checkProblem: (problem: unknown, options?: Pick<SolverOptions, "schemes" | "engine">) => CheckedProblem;
}

/** One line cannot be shared out, so 1D grids need no workers. */
const optionsFor = ({ problem }: Checked, options: SolverOptions): SolverOptions =>
  !(problem.grid.y ?? problem.grid.z) && Number(options.threads) > 1 ? { ...options, threads: 1 } : options;

function start(posed: Checked, options: SolverOptions, checkpoint?: Checkpoint<Doubles>): Solver {
  const wave = checkpoint?.steady ?? rewording(posed.problem, () => findWave(posed, optionsFor(posed, options)));
  const checked = startingFrom(posed, wave);
  const steady = wave && { wave, problem: withSolvedConstants(posed.problem, wave) };
  const groundStates = new GroundStateLedger(options, checkpoint);
  const build = (engine: Engine, warning?: string): Solver => {
    engine.expect(forecastBytes(checked, engine));
    const parts = assemble(checked, engine, groundStates);
    if (warning) parts.setting.warn(warning, "engine");
    // Reruns are too small and too short for threads, or a compiler, to pay. Ranks share them, to save memory.
    const small = engine.ranks ? engine.provider : engine.name === "portable" ? "portable" : "simd";
    const reruns = rerunsOf(checked, { engine: small });
    const { watch, mayLend, chosen } = options;
    if (chosen?.warning) parts.setting.warn(chosen.warning, "accuracy");
    else if (chosen) parts.warnings.withdraw(["walls"]);
    // Only the command has an engine with ranks, and it takes the solver in its wider type again.
    return new SteppingSolver(parts, { checkpoint, watch, mayLend, reruns, steady, check: chosen?.check }) as Solver;
  };
  return rewording(checked.problem, () => onEngine(optionsFor(checked, options), build));
}

export function createLibrary<Problem, Fields = FieldSet>({ equations, schemes }: Registry): Library<Problem, Fields> {
  const check = (problem: unknown, options: SolverOptions = {}): Checked =>
    checkProblem(
      problem,
      { equations, schemes: [...(options.schemes ?? []), ...schemes] },
      (options.engine as EngineProvider)?.ranks?.count,
    );

  /** The problem with points and steps that meet its `accuracy`, and the options with which to start it. */
  function* settled(problem: unknown, given: SolverOptions): Work<[Checked, SolverOptions]> {
    const checked = check(problem, given);
    if (checked.problem.accuracy === undefined) return [checked, given];
    const options = { firstStates: new Map(), ...given };
    try {
      const chosen = yield* chooseSettings(checked, rerunsOf(checked, optionsFor(checked, options)), options.onTrial);
      return [check(chosen.problem, given), { ...options, chosen }];
    } catch (error) {
      throw rewordError(checked.problem, error);
    }
  }
  const createSolver = (problem: unknown, options: SolverOptions = {}): Solver =>
    start(...complete(settled(problem, options)));

  const atStart = <Seen>(problem: unknown, options: SolverOptions, look: (solver: Solver) => Seen): Seen => {
    const solver = createSolver(problem, { ...options, watch: false });
    const seen = look(solver);
    solver.dispose();
    return seen;
  };

  const solvers = (options: SolverOptions): Solvers => ({
    check(input): Checked {
      // Studies compare final states, and have no use for the rest of the output.
      const [{ problem, ...rest }] = complete(settled(input, options));
      const { allow } = problem.output;
      return { ...rest, problem: { ...problem, output: { snapshots: 1, ...(allow && { allow }) } } };
    },
    solve: (problem): Result => library.solve(problem, { ...options, watch: false }),
    reruns: (checked): Reruns => rerunsOf(checked, optionsFor(checked, options)),
    initialFields: (problem): FieldSet => atStart(problem, options, (solver) => solver.fields()),
    initialWarnings: (problem): readonly string[] => atStart(problem, options, (solver) => solver.warnings),
  });

  const library: Library = {
    createSolver,
    converge: (problem: unknown, options: ConvergeOptions = {}): Study[] =>
      converge(problem, solvers({ ...options, firstStates: new Map() }), options),
    estimateError: (problem: unknown, options: EstimateOptions = {}): ErrorEstimate =>
      estimateError(problem, solvers({ ...options, firstStates: new Map() }), options),
    async chooseSettings(input, options = {}): ReturnType<Library["chooseSettings"]> {
      const [{ problem }, { chosen }] = await completeInSlices(settled(input, options), options.signal);
      return { ...chosen, problem };
    },
    checkProblem: (problem, options) => check(problem, options).problem,

    solve(problem: unknown, options?: SolverOptions): Result {
      const solver = createSolver(problem, options);
      try {
        const recording = new Recording(solver);
        while (!solver.done && solver.advanceToSnapshot()) recording.snapshots.push(solver.snapshot());
        return recording.result();
      } finally {
        solver.dispose();
      }
    },

    async solveAsync(problem: unknown, options: SolverOptions & Watchers = {}): Promise<Result> {
      const solver = start(...(await completeInSlices(settled(problem, options), options.signal)));
      try {
        const recording = new Recording(solver);
        await options.onSnapshot?.(recording.snapshots[0]);
        await runSolver(solver, {
          ...options,
          onSnapshot(snapshot): unknown {
            recording.snapshots.push(snapshot);
            return options.onSnapshot?.(snapshot);
          },
        });
        return recording.result();
      } finally {
        solver.dispose();
      }
    },

    restoreSolver(checkpoint, options = {}): Solver {
      checkCheckpoint(checkpoint);
      const saved = check(restoredProblem(checkpoint.problem, equations), options);
      if (options.end === undefined) return start(saved, options, checkpoint);
      const names = { constants: bindDefinitions(saved.problem), coordinates: [] };
      const end = read(number("The new final time."), options.end, "end", names);
      return start(check(withEnd(saved.problem, checkpoint.time, end, options.end), options), options, checkpoint);
    },
  };
  return library as unknown as Library<Problem, Fields>;
}
