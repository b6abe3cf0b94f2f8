/** The eigenmodes of a problem. */

import { type CheckedProblem, type EngineOptions, Grid, NumericalError, ProblemError } from "@dispersive/kernel";
import {
  type Frame,
  isTable,
  onEngine,
  rewordError,
  reworded,
  rewording,
  suggest,
  withValue,
} from "@dispersive/kernel/internal";
import type { Stability } from "../branch/stability.ts";
import type { CheckedPde } from "../problem.ts";
import { mapNames } from "../steady/index.ts";
import { rechecked } from "./check.ts";
import { checkOptions, type Eigenmodes, type EigenmodesOptions, realOf, requestOf } from "./options.ts";
import { equilibriumFrom, findState, type Posed, type Prepared, pose, type Services } from "./pose.ts";
import {
  DEFAULT_COUNT,
  type Findings,
  LARGEST_DENSE,
  type SpectrumRequest,
  spectrumOf,
  vectorsFor,
} from "./spectrum.ts";
import { NO_GROWTH } from "./symmetries.ts";

const WAVENUMBERS = ["bloch", "transverse"];

/** One value of `over`, ready for work. */
interface Case {
  readonly value: unknown;
  readonly posed: Posed;
  readonly options: EigenmodesOptions;
}

function casesOf(input: unknown, options: EigenmodesOptions, services: Services): Case[] {
  checkOptions(options);
  const [name, values] = Object.entries(options.over ?? {})[0] ?? [];
  const isTransverse = options.transverse !== undefined || name === "transverse";
  const posedOf = (problem: unknown): Posed => pose(problem, isTransverse, services, options);
  const cases = ((): Case[] => {
    if (name === undefined) return [{ value: undefined, posed: posedOf(input), options }];
    if (WAVENUMBERS.includes(name)) {
      if (Object(options)[name] !== undefined)
        throw new ProblemError(name, "it is also the name under over. Give one of the two.");
      const posed = posedOf(input);
      return values.map((given) => {
        const value = Array.isArray(given) ? given : realOf(name, given, posed.problem);
        return { value, posed, options: { ...options, [name]: value } };
      });
    }
    const constants = Object.keys(Object(Object(input).constants));
    if (!name.includes(".") && !constants.includes(name))
      throw new ProblemError(
        "over",
        `"${name}" is not a constant, nor a key's path. ${suggest(name, [...WAVENUMBERS, ...constants])}`,
      );
    const key = constants.includes(name) ? `constants.${name}` : name;
    return values.map((given) => {
      const posed = posedOf(isTable(input) ? withValue(input, key, given) : input);
      const [, constant] = key.split(/^constants\./);
      if (posed.problem.steady?.free?.includes(constant))
        throw new ProblemError(
          "over",
          `${constant} is solved for. Remove it from steady.free, or vary another constant.`,
        );
      return { value: constant === undefined ? given : posed.problem.constants[constant], posed, options };
    });
  })();
  for (const { options: own, posed } of cases) rewording(posed.problem, () => requestOf(own, posed.problem));
  return cases;
}

/** Refuses at once if the vectors alone are too many. Returns the warning that a slower engine must take over, if one must. */
function forecast({ posed: { problem, system, about }, options }: Case): string | undefined {
  const turns = about === "ground state" || Object.values(problem.steady?.frequency ?? {}).some(Boolean);
  const unknowns = new Grid(problem.grid).size * system.names.length * (turns ? 2 : 1);
  return onEngine(options, (engine, warning) => {
    engine.expect(16 * unknowns * Math.min(unknowns, vectorsFor(requestOf(options, problem))));
    engine.release();
    return warning;
  });
}

function solved(options: EigenmodesOptions, prepared: Prepared, services: Services, stage: string): Eigenmodes {
  const { problem, about, equilibrium, ownNames } = prepared;
  const find = (state: Prepared, words: string, more: SpectrumRequest): Findings => {
    const onProgress: SpectrumRequest["onProgress"] =
      options.onProgress && ((progress): void => options.onProgress?.({ ...progress, stage: words }));
    return spectrumOf(state.equilibrium, { ...requestOf(options, state.problem), ...more, onProgress }, options);
  };
  const most = options.count ?? DEFAULT_COUNT;
  const findings = find(prepared, stage, { modes: most, most: options.over && most });
  const state = about === "zero" ? undefined : equilibrium.state && mapNames(equilibrium.state, ownNames);
  const warnings = [...prepared.warnings];
  const again = (variant: CheckedProblem, words: string): Findings =>
    find(findState(pose(variant, false, services, options), options), [stage, words].filter(Boolean).join(", "), {
      denseUpTo: findings.spectrum.routine === "dense" ? LARGEST_DENSE : undefined,
      most: options.near === undefined ? 0 : most,
    });
  const zeros = Object.fromEntries(Object.keys(problem.initial).map((name) => [name, 0]));
  const spectrum = options.check
    ? rechecked(state ? problem : { ...problem, initial: zeros }, state ?? {}, findings, again, (message) =>
        warnings.push(message),
      )
    : findings.spectrum;
  const modes = spectrum.modes.map(({ fields, v, w }) => ({
    fields: mapNames(fields, ownNames),
    v: mapNames(v, ownNames),
    ...(w && { w: mapNames(w, ownNames) }),
  }));
  return { ...spectrum, modes, problem, about, ...equilibrium.frame, state, warnings };
}

const RANKS = ["no growth found", "undecided", "unstable"];
const isLessStable = (a: Eigenmodes, b: Eigenmodes): boolean =>
  a.verdict === b.verdict
    ? a.verdict === "unstable" && a.growth > b.growth
    : RANKS.indexOf(a.verdict) > RANKS.indexOf(b.verdict);

export function eigenmodesOf(input: unknown, given: EigenmodesOptions, services: Services): Eigenmodes {
  const cases = casesOf(input, given, services);
  const warnings = new Set(cases.flatMap((one) => forecast(one) ?? []));
  const [name] = Object.keys(given.over ?? {});
  const spectra: NonNullable<Eigenmodes["over"]>["spectra"][number][] = [];
  let least: { result: Eigenmodes; shown: number } | undefined;
  let prepared: Prepared | undefined;
  for (const [j, one] of cases.entries()) {
    const stage = name === undefined ? "" : `${name} = ${JSON.stringify(one.value)}`;
    try {
      // One line cannot be shared out, so 1D grids need no workers.
      const isLine = new Grid(one.posed.problem.grid).shape.slice(1).every((points) => points === 1);
      const options = isLine && Number(one.options.threads) > 1 ? { ...one.options, threads: 1 } : one.options;
      if (!prepared || one.posed !== cases[j - 1].posed) prepared = findState(one.posed, options);
      const result = solved(options, prepared, services, stage);
      const { modes: _, problem, about, state, frequency, speed, warnings: own, ...spectrum } = result;
      for (const warning of own) warnings.add(reworded(problem, warning));
      spectra.push({ value: one.value, ...spectrum });
      if (!least || isLessStable(result, least.result)) least = { result, shown: j };
    } catch (error) {
      const isStaged = error instanceof NumericalError && stage;
      throw rewordError(
        one.posed.problem,
        isStaged ? new NumericalError(error.time, `with ${stage}, ${error.detail}`) : error,
      );
    }
  }
  const { result, shown } = least as NonNullable<typeof least>;
  return { ...result, warnings: [...warnings], ...(name !== undefined && { over: { name, shown, spectra } }) };
}

/** The problem as `eigenmodesOf` takes it, or a ProblemError. It does no work on the grid. */
export const checkEigenproblem = (input: unknown, options: EigenmodesOptions, services: Services): CheckedProblem =>
  casesOf(input, options, services)[0].posed.problem;

/** The verdict alone, at the least cost, on the wave that a typed problem has as its initial data. */
export function stabilityOf(problem: CheckedPde, frame: Frame, options: EngineOptions): Stability {
  const [equilibrium] = equilibriumFrom(problem, frame, options);
  const { spectrum, growing, values, symmetries } = spectrumOf(
    equilibrium,
    { count: 2, growing: true, most: 0 },
    options,
  );
  return {
    growth: Math.abs(spectrum.growth) > NO_GROWTH * spectrum.scale ? spectrum.growth : 0,
    growing: spectrum.verdict === "undecided" ? undefined : growing,
    eigenvalues: values.slice(symmetries),
  };
}
