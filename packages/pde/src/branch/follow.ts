/** Follows a steady wave in one constant, and measures each point. */
import {
  type CheckedProblem,
  type Equation,
  type FieldData,
  Grid,
  type Library,
  ProblemError,
} from "@dispersive/kernel";
import {
  distance,
  type Frame,
  figure,
  isTable,
  labelOf,
  rewordError,
  rewording,
  type Work,
} from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import { requireWave } from "../steady/diagnosis.ts";
import { fieldsOf, freeConstants, mapNames, newtonSystem, typedWithGuess } from "../steady/index.ts";
import { search } from "../steady/search.ts";
import { loadInitial } from "../steady/typed.ts";
import { Corrector, constantOf, type Packed, type Point } from "./corrector.ts";
import { type Bifurcation, type Branch, type BranchOptions, type BranchPoint, planOf } from "./options.ts";
import { changeAcross, changesBetween, countOf, type Judged, kindBetween, type Stability } from "./stability.ts";
import { type Step, walk } from "./walk.ts";

export interface Services {
  readonly library: Pick<Library, "checkProblem" | "createSolver">;
  readonly equations: readonly Equation[];
  /** Of the wave that a problem has as its initial data. */
  stabilityOf(problem: CheckedPde, frame: Frame, options: BranchOptions): Stability;
}

interface Entry {
  readonly point: BranchPoint;
  readonly wave: Readonly<Record<string, FieldData>>;
}

/** One direction, from the start on. `after` counts the start as 0. */
interface Half {
  readonly entries: Entry[];
  readonly bifurcations: Bifurcation[];
  end: string;
}

/** @param isStopped Asked between points. The branch then ends with what it has. */
export function* branchOf(
  input: unknown,
  options: BranchOptions,
  { library, equations, stabilityOf }: Services,
  isStopped = (): boolean => false,
): Work<Branch> {
  const stated = isTable(input) ? { ...input, steady: input.steady ?? {} } : input;
  const problem = library.checkProblem(stated, options);
  const plan = planOf(problem, options);
  const { name } = plan;
  const equation = equations.find((one) => one.name === problem.equation) as Equation;
  const loaded = rewording(problem, () => loadInitial(problem, equation, options));
  /** From the text as it was stated, since any key may read the followed constant. */
  const checkedAt = (values: Readonly<Record<string, number>>): CheckedProblem =>
    library.checkProblem({ ...Object(stated), constants: { ...Object(stated).constants, ...values } });
  const { shape } = new Grid(problem.grid);
  const pose = (values: Readonly<Record<string, number>>): CheckedPde => {
    const checked = checkedAt(values);
    if (new Grid(checked.grid).shape.join() === shape.join()) return typedWithGuess(checked, equation, loaded);
    throw new ProblemError("over", `the count of points depends on ${name}. Give it as a number.`);
  };
  const constants = { ...freeConstants(problem), [name]: problem.constants[name] as number };
  const [system, dispose] = rewording(problem, () =>
    newtonSystem({ pose, constants, range: plan.high - plan.low }, options),
  );
  try {
    const corrector = new Corrector(system);
    const { family } = system;
    corrector.pin();
    requireWave(system, search(system, options.onSearch));
    const start = corrector.pack(system.state);

    const warnings = new Map<string, string>();
    const stabilityAt = (state: Packed): Stability => {
      const { numbers } = corrector.unpack(state);
      const { problem: typed, frame } = family.at(numbers);
      const { steady: _, ...plain } = typed;
      return stabilityOf({ ...plain, initial: fieldsOf(system) }, frame, options);
    };
    const judge = (point: Point): Judged => ({ point, stability: stabilityAt(point.state) });
    /** A run of no steps measures the observables, and checks that the grid and the box hold the wave. */
    const entryOf = (state: Packed, stability?: Stability): Entry => {
      const values = family.named(corrector.unpack(state).numbers);
      const wave = mapNames(fieldsOf(system), loaded.ownNames);
      const { steady: _, ...own } = checkedAt(values);
      const { observables, allow } = own.output;
      const time = { ...labelOf(own.time), start: own.time.start, end: own.time.start };
      const data = own.data && { data: { ...own.data, ...loaded.data } };
      const run = { ...own, ...data, initial: wave, time, output: { observables, allow } };
      const solver = library.createSolver(run, { ...options, threads: 1 });
      try {
        for (const warning of solver.warnings) {
          const topic = /\[topic: \w+\]$/.exec(warning)?.[0] ?? warning;
          if (!warnings.has(topic)) warnings.set(topic, `First at ${name} = ${figure(values[name], 6)}: ${warning}`);
        }
        const norms = family
          .at(system.state.numbers)
          .names.map((field) => [`norm_${field}`, distance(solver.grid, wave[field])]);
        const measured =
          observables && Object.keys(observables).length > 0 ? solver.observables() : Object.fromEntries(norms);
        const rates = stability && { growth: stability.growth, unstable: stability.growing?.length ?? NaN };
        return { point: { [name]: values[name], ...values, ...measured, ...rates }, wave };
      } finally {
        solver.dispose();
      }
    };
    /** @param before The stability at the step's start. */
    const bifurcationsIn = (
      { from, to, fold }: Step,
      before?: Stability,
      after?: Stability,
    ): Omit<Bifurcation, "after">[] => {
      const ends =
        before &&
        after &&
        ([
          { point: from, stability: before },
          { point: to, stability: after },
        ] as const);
      const jump = ends ? Math.abs(countOf(ends[1]) - countOf(ends[0])) : 0;
      // A real eigenvalue passes through 0 at a fold, so that change needs no search.
      const isAtFold = fold !== undefined && ends !== undefined && jump === 1 && kindBetween(...ends) === "real";
      const changes = ends && jump > 0 && !isAtFold ? changesBetween(corrector, judge, ends) : [];
      const same = changes.find(
        ({ kind, state, within }) =>
          fold && kind === "real" && Math.abs(constantOf(state) - constantOf(fold.state)) <= within,
      );
      const found = [
        ...changes.filter((change) => change !== same).map((change) => ({ ...change, changesStability: true })),
        ...(fold ? [{ ...fold, kind: "fold" as const, changesStability: isAtFold || same !== undefined }] : []),
      ];
      return found
        .sort((a, b) => a.sigma - b.sigma)
        .map(({ sigma: _, state, ...rest }) => ({ ...rest, point: entryOf(state).point }));
    };

    const first = options.stability === false ? undefined : stabilityAt(start);
    const origin = entryOf(start, first);
    let count = 1;
    options.onPoint?.(origin.point, count);
    const halves: Half[] = [];
    for (const [turn, direction] of plan.directions.entries()) {
      const half: Half = { entries: [], bifurcations: [], end: `it reached the limit of ${plan.maxPoints} points` };
      halves.push(half);
      const most = count + Math.ceil((plan.maxPoints - count) / (plan.directions.length - turn));
      const steps = walk(corrector, start, direction, plan);
      let isClosed = false;
      /** The last point with a verdict, and the count of bifurcations up to it. */
      let decided: (Judged & { found: number }) | undefined;
      for (let before = first; count < most; ) {
        yield 0;
        const next = isStopped()
          ? ({ done: true, value: { reason: "it was interrupted", isClosed: false } } as const)
          : steps.next();
        if (next.done) {
          [half.end, isClosed] = [next.value.reason, next.value.isClosed ?? false];
          break;
        }
        const [step, found] = [next.value, half.bifurcations.length];
        const after = first && stabilityAt(step.to.state);
        half.bifurcations.push(
          ...bifurcationsIn(step, before, after).map((one) => ({ ...one, after: half.entries.length })),
        );
        if (before?.growing) decided = { point: step.from, stability: before, found };
        else if (decided && after?.growing && after.growing.length !== countOf(decided)) {
          const {
            sigma: _,
            state,
            ...change
          } = changeAcross(decided, step.from, { point: step.to, stability: after }, before?.eigenvalues);
          const fold = half.bifurcations.findIndex(({ kind }, j) => j >= (decided?.found ?? 0) && kind === "fold");
          if (fold >= 0 && change.kind === "real")
            half.bifurcations[fold] = { ...half.bifurcations[fold], changesStability: true };
          else {
            const { point } = entryOf(state);
            half.bifurcations.splice(found, 0, {
              ...change,
              point,
              changesStability: true,
              after: half.entries.length,
            });
          }
        }
        half.entries.push(entryOf(step.to.state, after));
        count++;
        options.onPoint?.(half.entries[half.entries.length - 1].point, count);
        before = after;
      }
      if (isClosed || isStopped()) break;
    }
    const branch = joined(origin, halves);
    const isUndecided = branch.points.map(({ unstable }) => Number.isNaN(unstable));
    // One such point may just lie near a change of stability.
    const doubtful = branch.points.find((_, j) => isUndecided[j] && isUndecided[j + 1]);
    if (doubtful) {
      const cause = `The stability of several points is undecided, as at ${name} = ${figure(doubtful[name], 6)}, so a change there is placed only roughly, or missed.`;
      warnings.set("undecided", `${cause} Use more points or a wider box; eigenmodes says which.`);
    }
    return { problem, constant: name, ...branch, warnings: [...warnings.values()] };
  } catch (error) {
    throw rewordError(problem, error);
  } finally {
    dispose();
  }
}

/** The second half runs backwards to the start, and the first goes on from there. */
function joined(origin: Entry, [ahead, behind]: readonly Half[]): Omit<Branch, "problem" | "constant" | "warnings"> {
  const entries = [...(behind?.entries.toReversed() ?? []), origin, ...ahead.entries];
  const start = entries.indexOf(origin);
  const bifurcations = [
    ...(behind?.bifurcations.toReversed() ?? []).map((one) => ({ ...one, after: start - one.after - 1 })),
    ...ahead.bifurcations.map((one) => ({ ...one, after: start + one.after })),
  ];
  return {
    points: entries.map(({ point }) => point),
    waves: entries.map(({ wave }) => wave),
    folds: bifurcations.filter(({ kind }) => kind === "fold").map(({ point }) => point),
    bifurcations,
    end: behind ? `downwards ${behind.end}; upwards ${ahead.end}` : ahead.end,
  };
}
