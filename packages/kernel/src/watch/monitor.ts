/**
 * Watches a run for errors. A cheap symptom raises a suspicion, and reruns decide it by a measured difference. Where
 * they cannot be afforded, a strong symptom is reported as it is. This file says when the run is looked at.
 */
import { type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { isGroundState } from "../problem/initial.ts";
import { isOpen } from "./causes.ts";
import { Checks, RERUN_STEPS } from "./checks.ts";
import { shareReached, type WatchedRun } from "./run.ts";
import { countBounds, countLooks, lookAfter } from "./schedule.ts";
import { FIRST_LIMITS, Symptoms } from "./symptoms.ts";

/** The invariants cost more than the rest of a look, and a drift does not go away. */
const LOOKS_PER_DRIFT = 8;
/** Adaptive steps crowd where the solution is violent, so they get a look after this many too. */
const ADAPTIVE_STEPS_PER_LOOK = 32;
/** A wave near the edge gets up to this many further looks, at this share of the usual gap. */
const [EDGE_LOOKS, EDGE_GAP] = [12, 0.3];

export class Monitor {
  /** The count of steps, or for adaptive steps the time, from which `visit` is to be called after each step. */
  due = 0;
  readonly checks: Checks;
  private readonly symptoms: Symptoms;
  private readonly looks: number;
  /** A checkpoint keeps these by name. Places in the run are shares of it. */
  private readonly memory = {
    span: 0,
    looks: 0,
    nextLook: 0,
    nextBound: Infinity,
    nextEdgeLook: Infinity,
    edgeLooks: 0,
    stepsSinceLook: 0,
  };

  /** Takes the first look, at the initial data. */
  constructor(private readonly run: WatchedRun) {
    const { setting, steps, isThorough } = run;
    const { start, end } = setting.problem.time;
    this.looks = isThorough ? countLooks(steps, setting.grid.size) : 1;
    this.symptoms = new Symptoms(run, this.looks);
    this.checks = new Checks(run, this.symptoms);
    Object.assign(this.memory, {
      span: end - start,
      nextLook: lookAfter(0, this.looks),
      nextBound: steps && isThorough ? 0 : Infinity,
    });
    this.checks.takeUp();
    this.plan();
    this.noteSpectra();
    if (!this.checks.hasReruns) this.checks.pursue();
    else if (run.isFresh) {
      // Reruns start from the run's own states, so they would not see the error that a ground state has from its grid.
      const isFound = Object.values(setting.problem.initial).some(isGroundState);
      if (isFound && isOpen(run.warnings, "resolution")) this.symptoms.reportGrid();
      this.checks.tryPredictions();
    }
  }

  /** What the looks so far have left, for a checkpoint. */
  save(): Record<string, Float64Array> {
    return Object.fromEntries(this.entries().map(([name, record, key]) => [name, Float64Array.of(record[key])]));
  }

  /** Takes up a run that has been put in place. What a checkpoint lacks starts afresh. */
  resume(saved: Readonly<Record<string, Doubles>>): void {
    const { memory, checks, run } = this;
    const reached = shareReached(run);
    const { span } = memory;
    for (const [name, record, key] of this.entries())
      if (saved[name]?.length === 1) [record[key]] = inMemory(saved[name]);
    // What was harmless in a shorter run may not be so in this one.
    if (memory.span !== span) {
      Object.assign(memory, { span, nextLook: 0 });
      Object.assign(this.symptoms.memory, FIRST_LIMITS);
    }
    if (memory.nextLook <= reached)
      Object.assign(memory, { nextLook: lookAfter(reached, this.looks), nextEdgeLook: Infinity });
    if (memory.nextBound < Infinity || (checks.hasReruns && run.steps)) memory.nextBound = reached;
    if (checks.hasReruns) run.publish();
    checks.takeUp();
    this.plan();
  }

  /** To be called after each step from `due` on. */
  visit(): void {
    const { memory, run } = this;
    const now = run.steps === undefined ? run.setting.clock.time.value : run.setting.clock.count;
    const isViolent =
      run.steps === undefined
        ? run.isThorough && ++memory.stepsSinceLook >= ADAPTIVE_STEPS_PER_LOOK
        : now >= this.placeOf(memory.nextBound) && this.noteBound();
    if (now >= this.placeOf(memory.nextLook) || isViolent) this.look(now >= this.placeOf(memory.nextLook));
    else if (now >= this.placeOf(memory.nextEdgeLook)) {
      run.publish();
      memory.edgeLooks++;
      this.checkEdge();
    }
    if (this.checks.isUnderWay) this.checks.work(RERUN_STEPS);
    this.plan();
  }

  private entries(): [name: string, record: Record<string, number>, key: string][] {
    const { memory, tails, edge, rounding, all } = this.symptoms;
    const records: [string, Record<string, number> | undefined][] = [
      ["", this.memory],
      ["", memory],
      ["", this.checks.memory],
      ["tail_", tails],
      ["edge_", edge?.memory],
      ["rounding_", rounding?.memory],
      ...all.map(({ name, memory }): [string, Record<string, number>] => [`field_${name}_`, memory]),
    ];
    return records.flatMap(([prefix, record = {}]) =>
      Object.keys(record).map((key): [string, Record<string, number>, string] => [
        `_watch_${prefix}${key}`,
        record,
        key,
      ]),
    );
  }

  private placeOf(share: number): number {
    const { steps, setting } = this.run;
    const { start, end } = setting.problem.time;
    if (steps === undefined) return share === 1 ? end : start + share * (end - start);
    return Math.ceil(share * steps);
  }

  private plan(): void {
    const { nextLook, nextBound, nextEdgeLook } = this.memory;
    const isEachStep = this.checks.isUnderWay || (this.run.steps === undefined && this.run.isThorough);
    this.due = isEachStep ? -Infinity : this.placeOf(Math.min(nextLook, nextBound, nextEdgeLook));
  }

  /** Says whether the solution has become so much faster that it is worth a look. */
  private noteBound(): boolean {
    const { symptoms, checks, run } = this;
    if (!symptoms.recordState()) return false;
    checks.renewDoubt();
    const isFaster = symptoms.noteBound();
    this.memory.nextBound = lookAfter(shareReached(run), countBounds(run.steps ?? 0));
    if (!isFaster) checks.pursue();
    return isFaster;
  }

  private noteSpectra(): void {
    const { checks } = this;
    this.symptoms.noteSpectra(checks.hasReruns ? (): void => checks.measureRestLevels() : undefined);
  }

  private look(isScheduled: boolean): void {
    const { run, memory, symptoms } = this;
    const { warnings, setting } = run;
    const reached = shareReached(run);
    run.publish();
    run.model.inspect?.();
    for (const field of symptoms.fields) field.measure();
    this.noteSpectra();
    symptoms.rounding?.look(setting.clock.time.value - setting.problem.time.start);
    memory.stepsSinceLook = 0;
    if (isScheduled) {
      if (!symptoms.drift && isOpen(warnings, "drift") && (++memory.looks % LOOKS_PER_DRIFT === 0 || reached === 1))
        symptoms.noteDrift();
      memory.nextLook = lookAfter(Math.max(reached, memory.nextLook), this.looks);
      if (memory.nextLook > 1 && reached < 1) memory.nextLook = 1;
    }
    this.checkEdge();
    this.checks.pursue();
  }

  private checkEdge(): void {
    const { checks, memory, run } = this;
    const { edge } = this.symptoms;
    memory.nextEdgeLook = Infinity;
    if (!edge || checks.edgeWarning || !isOpen(run.warnings, "edge") || !edge.isApproached()) return;
    checks.measureRestLevels();
    checks.edgeWarning = edge.warning(run.setting.clock.time.value);
    if (checks.edgeWarning) checks.pursue();
    else if (memory.edgeLooks < EDGE_LOOKS) memory.nextEdgeLook = shareReached(run) + EDGE_GAP / this.looks;
  }
}
