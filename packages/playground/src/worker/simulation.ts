import {
  inSection,
  partOf,
  type Quantity,
  quantitiesOf,
  type SavedFields,
  spectrumChart,
  thinned,
} from "@dispersive/figures";
import { type FieldData, NumericalError, ProblemError, type Snapshot, type Solver } from "@dispersive/kernel";
import type { SimulationView } from "./protocol.ts";

/** A spectrum is renewed only after this many times as long as the last one took. */
const SPECTRUM_REST = 6;

interface Kept {
  readonly tick: number;
  readonly steps: number;
  readonly state: Snapshot;
  /** Whether it belongs in the download. */
  readonly isSaved: boolean;
}

/** One scheme's run. After a numerical failure it stays at the last state that was seen. */
export class Simulation {
  past: Kept[];
  latest: Snapshot;
  failure: string | undefined;
  /** `t` and each observable, with a value for each sample. */
  readonly observed = new Map<string, number[]>();
  /** The warnings of earlier solvers, whose errors the state still carries. */
  private inherited: readonly string[] = [];
  private earlierSteps = 0;
  private hasMoved = false;
  private lastSpectrum: { symbol: string; due: number; curves: SimulationView["spectrum"] } | undefined;

  constructor(public solver: Solver) {
    this.latest = solver.snapshot();
    this.past = [{ tick: 0, steps: 0, state: this.latest, isSaved: true }];
    this.collect();
  }

  /** The first of each topic. */
  get warnings(): string[] {
    const all = [...this.inherited, ...this.solver.warnings];
    const topics = all.map((warning) => /\[topic: .*\]$/.exec(warning)?.[0] ?? warning);
    return all.filter((_, j) => topics.indexOf(topics[j]) === j);
  }

  /** Goes on from this tick with another solver, and forgets what came later. */
  resume(solver: Solver, tick: number, isSaved: boolean): void {
    this.inherited = tick > 0 ? this.warnings : [];
    this.earlierSteps = tick > 0 ? this.stepsAt(solver.time) : 0;
    this.solver.dispose();
    Object.assign(this, { solver, latest: solver.snapshot(), failure: undefined, hasMoved: false });
    this.past = this.past.filter((kept) => kept.tick < tick);
    if (isSaved || tick === 0) this.keep(tick, true);
    const count = tick > 0 ? (this.observed.get("t") ?? []).filter((time) => time < solver.time).length : 0;
    for (const values of this.observed.values()) values.length = count;
    this.collect();
  }

  /** One tick. */
  advance(): void {
    if (this.failure) return;
    this.hasMoved = true;
    try {
      this.solver.advanceToSnapshot(this.solver.totalSteps === undefined ? Infinity : 1);
    } catch (error) {
      this.fail(error);
    }
  }

  observe(): void {
    if (this.failure || !this.hasMoved) return;
    this.collect();
    try {
      this.latest = this.solver.snapshot();
      this.hasMoved = false;
    } catch (error) {
      this.fail(error);
    }
  }

  keep(tick: number, isSaved: boolean): void {
    this.observe();
    if (!this.failure) this.past.push({ tick, steps: this.steps, state: this.latest, isSaved });
  }

  /** The last state that is known at or before a time; the latest without one. */
  stateAt(time = Infinity): Snapshot {
    return time >= this.latest.time ? this.latest : this.keptAt(time).state;
  }

  stepsAt(time: number): number {
    return time >= this.latest.time ? this.steps : this.keptAt(time).steps;
  }

  keptAt(time: number): Kept {
    return this.past.findLast(({ state }) => state.time <= time) ?? this.past[0];
  }

  drift(): Record<string, number> {
    const entries = Object.entries(this.solver.drift());
    return Object.fromEntries(
      entries.map(([name, { drift, conserved }]) => [conserved ? name : `${name} (not conserved)`, drift]),
    );
  }

  observables(): SimulationView["observables"] {
    const times = this.observed.get("t") ?? [];
    const named = [...this.observed].filter(([name]) => name !== "t");
    return Object.fromEntries(named.map(([name, values]) => [name, thinned(values, (j) => times[j])]));
  }

  /** Their snapshot 0 is the start and 1 the given state. The usual ones come first, then the parts of complex fields. */
  quantities(state: Snapshot): Quantity[] {
    // Of the fields stored as complex, only those of second-order equations stay real once they begin so.
    const usual = quantitiesOf(this.asRun(this.latest, "ut" in state.fields ? 2 : 1));
    const run = this.asRun(state, 2);
    const own = usual.map((quantity) => {
      const { fields, isSigned } = quantity;
      if (fields.length > 1) return quantitiesOf(run).at(-1) as Quantity;
      return { ...partOf(run, fields[0], isSigned ? "real" : "modulus"), label: quantity.label };
    });
    const complex = usual.filter(({ isSigned }) => !isSigned).flatMap(({ fields }) => fields);
    const parts = complex.flatMap((name) =>
      (["modulus", "density", "real", "phase"] as const).map((part) => partOf(run, name, part)),
    );
    return [...own, ...parts.filter(({ label }) => !own.some((quantity) => quantity.label === label))];
  }

  quantityAt(state: Snapshot, index: number): Quantity {
    const all = this.quantities(state);
    return all[index] ?? all[0];
  }

  spectrum(quantity: Quantity, state: Snapshot, isUrgent: boolean): SimulationView["spectrum"] {
    const began = performance.now();
    const last = this.lastSpectrum;
    if (!isUrgent && last?.symbol === quantity.symbol && began < last.due) return last.curves;
    const isReal = quantity.isSigned && quantity.label === quantity.symbol;
    const { x, series } = spectrumChart(this.asRun(state, 2), [{ ...quantity, isSigned: isReal }]);
    const curves = { label: x.label, first: series[0], now: series[1] };
    this.lastSpectrum = { symbol: quantity.symbol, due: began + SPECTRUM_REST * (performance.now() - began), curves };
    return curves;
  }

  private get steps(): number {
    return this.earlierSteps + this.solver.steps;
  }

  /** The start and a later state, in the form that the figures read. */
  private asRun(state: Snapshot, count: number): SavedFields {
    const states = [this.past[0].state, state];
    const { grid, problem } = this.solver;
    return inSection<SavedFields>({
      grid,
      record: { problem, fields: Object.keys(state.fields) },
      origin: (): number[] => grid.axes.map(({ from }) => from),
      count,
      time: (snapshot): number => states[snapshot].time,
      field(name, snapshot): FieldData {
        const field = states[snapshot].fields[name];
        return { ...field, data: field.data.slice() };
      },
      stretch(name, snapshot, from, to): FieldData {
        const { dtype, data } = states[snapshot].fields[name];
        const width = dtype === "complex128" ? 2 : 1;
        return { shape: [to - from], dtype, data: data.slice(width * from, width * to) };
      },
    });
  }

  private collect(): void {
    for (const [name, values] of Object.entries(this.solver.takeSamples())) {
      if (!this.observed.has(name)) this.observed.set(name, []);
      this.observed.get(name)?.push(...values);
    }
  }

  private fail(error: unknown): void {
    if (!(error instanceof NumericalError || error instanceof ProblemError)) throw error;
    this.failure = error.message;
  }
}
