import { steadyNotes, typeset } from "@dispersive/figures";
import { type CheckedProblem, NumericalError, ProblemError, type Snapshot, type Solver } from "@dispersive/kernel";
import { axisOf, type EquationPackage, type FileValues, packageOf, timeOf } from "@dispersive/shared";
import { equationsOf } from "../equation/notation.ts";
import type { Setup } from "../problem/setup.ts";
import { sizeOf, withBump } from "./bump.ts";
import { continued, type FoundStates, isDerived } from "./continuation.ts";
import { Landscape } from "./landscape.ts";
import { npzOf } from "./npz.ts";
import { difference, Pictures } from "./pictures.ts";
import { checkKeptFields, checkSetup, solversFor } from "./prepare.ts";
import { type Report, searchText } from "./progress.ts";
import type { Bump, Change, Export, Focus, SimulationView, View } from "./protocol.ts";
import { SampleLog } from "./sample-log.ts";
import { Schedule } from "./schedule.ts";
import { Simulation } from "./simulation.ts";
import { guessesNear } from "./steady.ts";

/** How long the steps between two views may take. */
const SLICE_MS = 25;
/** The share of a step over which a wave's motion is measured. A long step may turn its phase by more than a little. */
const PROBE = 1 / 100;

/** One or two schemes that go through a problem in step with each other. */
export class Run {
  private problem: CheckedProblem;
  private equations: readonly string[];
  private landscape: Landscape;
  private readonly simulations: readonly Simulation[];
  private readonly schedule: Schedule;
  private readonly pictures: Pictures;
  private readonly log: SampleLog;
  private readonly found: FoundStates;
  private readonly findings: readonly string[];
  /** Each field's size at the start, which is the measure of its bumps. */
  private readonly sizes: ReadonlyMap<string, number>;
  private readonly changes: number[] = [];
  private refusal: string | undefined;
  /** The free constants of a steady wave. */
  private readonly solved: Readonly<Record<string, number>>;
  private start: number;
  private end: number;
  private tick = 0;
  private sampledTick = -1;

  private constructor(
    private readonly library: EquationPackage,
    private readonly setup: Setup,
    private readonly files: FileValues,
    report?: Report,
  ) {
    const problem = checkSetup(library, setup, files);
    const { snapshots, stepsPerSnapshot } = Object(setup.problem.output);
    this.schedule = new Schedule(problem, (snapshots ?? stepsPerSnapshot) !== undefined);
    const solvers = solversFor(
      library,
      [{ ...problem, output: this.schedule.outputFrom(0, problem.output) }],
      setup.compare,
      report && ((progress): void => report(searchText(progress))),
    );
    const [first] = solvers;
    checkKeptFields(problem, first);
    this.solved = first.steady?.constants ?? {};
    this.problem = this.withSolved(problem);
    ({ start: this.start, end: this.end } = problem.time);
    this.simulations = solvers.map((solver) => new Simulation(solver));
    this.found = (first.groundStates && first.checkpoint().groundStates) ?? {};
    this.findings = Object.entries(first.groundStates ?? {})
      .map(
        ([name, { chemicalPotential, energy }]) =>
          `Ground state ${name}: μ = ${typeset(chemicalPotential, 6)}, energy = ${typeset(energy, 6)}`,
      )
      .concat(first.steady ? `A ${steadyNotes(first.steady).join(", ")}` : []);
    this.sizes = new Map(
      Object.entries(this.simulations[0].latest.fields).map(([name, field]) => [name, sizeOf(field)]),
    );
    this.equations = equationsOf(this.problem, library);
    this.landscape = new Landscape(this.problem, library, this.found, [this.start, this.end]);
    this.pictures = new Pictures(first.grid);
    this.log = new SampleLog(this.simulations, this.pictures);
    this.sample();
  }

  static async start(setup: Setup, files: FileValues, report?: Report): Promise<Run> {
    return new Run(await packageOf(setup.problem), setup, files, report);
  }

  private withSolved(problem: CheckedProblem): CheckedProblem {
    return { ...problem, constants: { ...problem.constants, ...this.solved } };
  }

  /** One step. Adaptive schemes each have steps of their own, and so go on to the next frame. */
  step(): void {
    if (this.isOver) return;
    const { simulations, schedule } = this;
    for (const simulation of simulations) simulation.advance();
    const tick = ++this.tick;
    const isSaved = schedule.isSaved(tick);
    if (isSaved || schedule.isRemembered(tick)) for (const simulation of simulations) simulation.keep(tick, isSaved);
    // Without a space–time map to fill, one sample for each picture is enough.
    if (this.pictures.axes.length < 2 ? schedule.isFrame(tick) : isSaved) this.sample();
  }

  advance(until: number): void {
    const target = until >= 1 ? Infinity : this.start + until * (this.end - this.start);
    const deadline = performance.now() + SLICE_MS;
    while (!this.isOver && this.lead.solver.time < target && performance.now() < deadline) this.step();
  }

  /** Goes on from the state in view, changed. A run that has ended begins a further stretch as long as the first. */
  change({ setup, bumps }: Change, focus: Focus): void {
    const { simulations, schedule, library, lead } = this;
    for (const simulation of simulations) simulation.observe();
    const isBack = lead.failure !== undefined || lead.stateAt(focus.time) !== lead.latest;
    const from = isBack ? lead.keptAt(focus.time ?? Infinity) : { tick: this.tick, state: lead.latest };
    const { time } = from.state;
    const [tick, end] = from.tick === schedule.ticks ? [0, time + (this.end - this.start)] : [from.tick, this.end];
    let [problem, solvers]: [CheckedProblem, Solver[]] = [this.problem, []];
    try {
      if (this.isShifted) throw new ProblemError("", "the scheme has moved its window.");
      if (setup) problem = this.withSolved(checkSetup(library, setup, this.files));
      const output = schedule.outputFrom(tick, problem.output);
      const steps = schedule.isAdaptive ? undefined : schedule.ticks - tick;
      const rest = { end, steps, output, found: this.found, turn: this.changes.length + 1 };
      // A scheme that had failed by then goes on from the other's state.
      const states = simulations.map((simulation) =>
        simulation.failure && simulation.latest.time < time ? from.state : simulation.stateAt(time),
      );
      const posed = states.map((state) => continued(problem, this.bumped({ ...state, time }, bumps, focus), rest));
      solvers = solversFor(library, posed, this.setup.compare);
    } catch (error) {
      // Coefficients that cannot be had are the problem's fault, and show at their field.
      if (setup || !(error instanceof ProblemError || error instanceof NumericalError)) throw error;
      this.refusal = `No bump was added: ${error.message}`;
      return;
    }
    for (const [j, simulation] of simulations.entries()) simulation.resume(solvers[j], tick, schedule.isSaved(tick));
    Object.assign(this, {
      problem,
      tick,
      end,
      start: tick === 0 ? time : this.start,
      equations: equationsOf(problem, library),
    });
    this.changes.push(time);
    if (setup || tick === 0)
      this.landscape = new Landscape(problem, library, this.found, tick === 0 ? [time, end] : []);
    this.log.cut(tick === 0 ? -Infinity : time);
    this.sampledTick = tick;
    if (tick === 0) this.sample();
  }

  view(focus: Focus, isPlaying = false): View {
    const { simulations, pictures, schedule, refusal } = this;
    this.refusal = undefined;
    for (const simulation of simulations) simulation.observe();
    if (pictures.axes.length > 1 && this.sampledTick !== this.tick) this.sample();
    const { lead } = this;
    const { solver, latest } = lead;
    const states = simulations.map((simulation) => simulation.stateAt(focus.time));
    const { time } = lead.stateAt(focus.time);
    const quantities = simulations[0].quantities(states[0]);
    const slice = this.sliceOf(focus);
    const quantity = focus.quantity < quantities.length ? focus.quantity : 0;
    const hasPlanes = this.isComparable && pictures.axes.length > 1;
    return {
      equations: this.equations,
      findings: this.findings,
      scenery: this.isShifted
        ? { shades: [], contours: [] }
        : this.landscape.at(time, slice, !isPlaying || this.isOver),
      changes: this.changes,
      refusal,
      engine: solver.engine,
      axes: pictures.axes,
      labels: { axes: pictures.axes.map(({ name }) => axisOf(this.problem.grid, name)), time: timeOf(this.problem) },
      isShifted: this.isShifted,
      start: this.start,
      end: this.end,
      time,
      reached: latest.time,
      steps: lead.stepsAt(time),
      totalSteps: schedule.isAdaptive ? undefined : schedule.ticks,
      frames: schedule.frames,
      isOver: this.isOver,
      quantities: quantities.map(({ label }) => label),
      focus: { quantity, slice },
      simulations: simulations.map((simulation, j) =>
        this.viewOf(simulation, states[j], quantity, slice, !isPlaying || this.isOver),
      ),
      differencePlane: hasPlanes
        ? pictures.plane(difference(states, quantities[quantity].fields, solver.grid).gaps, slice)
        : undefined,
      ...this.log.take(quantity),
    };
  }

  /** A problem that states its steady wave means that one. For any other, the state in view is the guess. */
  guesses(focus: Focus): CheckedProblem[] {
    const { problem, lead } = this;
    if (problem.steady) return [problem];
    lead.observe();
    const step = (PROBE * (this.end - this.start)) / (this.schedule.ticks || 1);
    return guessesNear(this.library, problem, lead.stateAt(focus.time), this.found, step);
  }

  export(): Export {
    const { simulations, changes, problem, schedule } = this;
    return {
      npz: npzOf(simulations, changes, problem.output.fields),
      isChanged: changes.length > 0,
      note: schedule.note,
    };
  }

  dispose(): void {
    for (const { solver } of this.simulations) solver.dispose();
  }

  private get lead(): Simulation {
    return this.simulations.find(({ failure }) => !failure) ?? this.simulations[0];
  }

  private get isOver(): boolean {
    return this.tick === this.schedule.ticks || this.lead.failure !== undefined;
  }

  private get isShifted(): boolean {
    const { axes } = this.lead.solver.grid;
    return this.simulations.some(({ latest }) => latest.origin?.some((from, axis) => from !== axes[axis].from));
  }

  private get isComparable(): boolean {
    return this.simulations.length > 1 && !this.isShifted && this.simulations.every(({ failure }) => !failure);
  }

  private sliceOf({ slice }: Focus): number {
    const depth = this.pictures.axes[2]?.points ?? 1;
    return Math.min(depth - 1, slice ?? Math.floor(depth / 2));
  }

  /** Bumps go to the field in view, on the slice in view. */
  private bumped(state: Snapshot, bumps: readonly Bump[], focus: Focus): Snapshot {
    const { lead } = this;
    const [shown] = lead.quantityAt(state, focus.quantity).fields;
    const name = isDerived(this.problem, shown) ? Object.keys(state.fields)[0] : shown;
    const size = this.sizes.get(name) || Math.max(...this.sizes.values()) || 1;
    const depth = this.pictures.axes[2];
    const field = bumps.reduce((field, { place, sign }) => {
      const [x, y] = place;
      const whole = [x, y, depth && depth.from + this.sliceOf(focus) * depth.spacing];
      return withBump(field, lead.solver.grid, { place: whole, sign }, size);
    }, state.fields[name]);
    return { ...state, fields: { ...state.fields, [name]: field } };
  }

  private sample(): void {
    for (const simulation of this.simulations) simulation.observe();
    this.sampledTick = this.tick;
    if (!this.lead.failure) this.log.add(this.lead.latest.time, this.isComparable);
  }

  private viewOf(
    simulation: Simulation,
    state: Snapshot,
    index: number,
    slice: number,
    isStill: boolean,
  ): SimulationView {
    const quantity = simulation.quantityAt(state, index);
    const values = quantity.at(1);
    const { pictures } = this;
    return {
      scheme: simulation.solver.problem.scheme.name,
      warnings: simulation.warnings,
      failure: simulation.failure,
      label: quantity.label,
      isSigned: quantity.isSigned,
      isAngle: quantity.isAngle ?? false,
      curve: pictures.curve(values, slice),
      plane: pictures.plane(values, slice, quantity.opacity?.(1)),
      observables: simulation.observables(),
      spectrum: pictures.axes.length > 0 ? simulation.spectrum(quantity, state, isStill) : undefined,
    };
  }
}
