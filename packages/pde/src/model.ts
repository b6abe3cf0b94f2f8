import {
  type Field,
  formula,
  type LinearPart,
  type Model,
  type NamedFields,
  type Operation,
  type Reading,
  type Setting,
  type Space,
  sequence,
} from "@dispersive/kernel";
import {
  describeSum,
  Evaluator,
  formulaInTime,
  readsAny,
  realSymbolOf,
  restoreConjugates,
  seriesChange,
  symbolOf,
} from "@dispersive/kernel/internal";
import { Faults } from "./faults.ts";
import { checkArguments, dataOf, type Known, warnOfRinging } from "./given.ts";
import { setGroundStates } from "./ground/index.ts";
import { initialFields, watchRealFields } from "./initial.ts";
import { fastestGrowth, highestFrequency, meanIsUnstable } from "./linear/growth.ts";
import { checkMultipliers } from "./linear/multipliers.ts";
import { noiseEffects } from "./noise/effects.ts";
import { type RunNoises, runNoises } from "./noise/fields.ts";
import { without } from "./noise/terms.ts";
import { type NonlinearPart, nonlinearPartOf, watched } from "./nonlinear.ts";
import type { CheckedPde } from "./problem.ts";
import { readSystem, type System } from "./reading/system.ts";
import { neumannRemedy, warnOfRadialImage, warnOfWallOrder } from "./wall-advice.ts";

/** v' = Lv + N(v, t) for the fields v. */
export interface PdeModel extends Model {
  readonly system: System;
  readonly known: Known;
  readonly linear: LinearPart;
  /** The fields that have a nonlinear part. */
  readonly forced: readonly string[];
  /** Evaluates terms on the grid, for use in each step. */
  readonly evaluator: Evaluator;
  /** Where the spectrum of a field lives. */
  modesOf(name: string): Space["modes"];
  /** New spectra of the fields as they now are. */
  newSpectra(): NamedFields;
  /** The operation that sets the fields from such spectra. */
  fromSpectra(spectra: NamedFields): Operation;
  readonly nonlinear: NonlinearPart;
  readonly faults: Faults;
  /** Sets the noises to their means over the coming step. Until then they are 0. */
  readonly drawNoise: Operation;
  readonly noises: RunNoises;
}

export type PdeContext = Setting<CheckedPde> & PdeModel;

/** The fields with half spectra. A real one that the linear part joins to a complex one needs that one's modes. */
function halvedFields(system: System, real: readonly string[]): readonly string[] {
  const { names, matrix } = system;
  const isJoined = (a: number, b: number): boolean => matrix[a][b].length + matrix[b][a].length > 0;
  const kept = real.filter((name) =>
    names.every((other, j) => real.includes(other) || !isJoined(names.indexOf(name), j)),
  );
  return kept.length === real.length ? real : halvedFields(system, kept);
}

const ONCE = { once: true };

function toSpectrum(space: Space, field: Field, spectrum: Field): Operation {
  if (field.isComplex || spectrum.domain.kind === "half-modes") return space.forward(field, spectrum);
  const values = space.asPoints(spectrum);
  return sequence(space.assign(values, "field", { field }, ONCE), space.forward(values, spectrum));
}

function fromSpectrum(space: Space, spectrum: Field, field: Field): Operation {
  if (field.isComplex || spectrum.domain.kind === "half-modes") return space.inverse(spectrum, field);
  const values = space.complexField();
  return sequence(space.inverse(spectrum, values), space.assign(field, "re(values)", { values }, ONCE));
}

function readingOf({ evolutions, noises, algebra }: System, real: readonly string[]): Reading {
  const entries = evolutions.map(({ name, exact, plain, noise }) => [
    name,
    {
      real: real.includes(name),
      exact: describeSum(exact),
      remainder: describeSum(without(plain, noises, algebra)),
      ...(noise.length > 0 && { noise: describeSum(noise) }),
    },
  ]);
  return Object.fromEntries(entries);
}

export function pdeModel(setting: Setting<CheckedPde>): PdeModel {
  const { problem, space, grid } = setting;
  const system = readSystem(problem);
  const { names, matrix, noises } = system;
  checkMultipliers(space, system);
  const noise = runNoises(setting, system);
  const given = { ...dataOf(setting, system), ...noise.values };
  const { fields, fragile } = initialFields(setting, system, { given, changing: noises });
  const real = names.filter((name) => !fields[name].isComplex);
  const known = { real, given, changing: noises };
  checkArguments(setting, system, known);
  setGroundStates(setting, system, fields);
  const faults = new Faults(setting, system, known);
  faults.checkStart(fields);
  warnOfRinging(setting, system, known);
  warnOfWallOrder(setting, system, fields, known);
  warnOfRadialImage(setting, system, fields, known);
  for (const { remainder, source } of system.forced) {
    if (readsAny(remainder, ["t"]))
      setting.followInTime(source.key, formulaInTime(remainder, [...names, ...noises], given));
  }
  const halved = halvedFields(system, real);
  const modesOf = (name: string): Space["modes"] =>
    space.of(fields[name])[halved.includes(name) ? "halfModes" : "modes"];

  const middle = real.length > 1 && meanIsUnstable(system, grid) ? "zero" : "mean";
  const rows = names.map((row, i) => {
    const entries = names.flatMap((column, j) => {
      if (matrix[i][j].length === 0) return [];
      const terms = matrix[i][j];
      const symbol = real.includes(row) ? realSymbolOf(terms, modesOf(row), middle) : symbolOf(terms);
      // An odd derivative takes one field's sines to another's cosines, or back.
      const series = system.gridOf(column).axes.map((axis) => axis.series);
      return [
        [
          column,
          grid.isPeriodic ? symbol : formula(`${seriesChange(series, terms[0].operators, grid)} * symbol`, { symbol }),
        ],
      ];
    });
    return [row, Object.fromEntries(entries)];
  });
  const evaluator = new Evaluator(space, known);
  const growthRate = fastestGrowth(system, grid);
  const keepReal = (spectra: NamedFields): Operation =>
    sequence(...(growthRate > 0 ? Object.values(spectra).map(restoreConjugates) : []));
  const nonlinear = watched(nonlinearPartOf(setting, system, known, evaluator), faults, system);

  return {
    ...{ fields, system, known, evaluator, modesOf, faults },
    inspect: watchRealFields(setting, system, fields, fragile, known),
    reading: readingOf(system, real),
    vocabulary: { operators: problem.parameters.operators, definitions: system.definitions },
    rates: system.rates,
    highestFrequency: highestFrequency(system, grid),
    growthRate,
    neumannRemedy: (axis = "x") => neumannRemedy(problem, axis),
    linear: Object.fromEntries(rows),
    forced: system.forced.map(({ name }) => name),
    nonlinear: (v, result, t) => sequence(nonlinear(v, result, t), keepReal(result)),
    noise: noiseEffects(space, system, noise.held.names),
    drawNoise: noise.draw,
    noises: noise,
    newSpectra(): NamedFields {
      const spectra = names.map((name) => space.complexField(modesOf(name)));
      for (const [j, name] of names.entries()) toSpectrum(space, fields[name], spectra[j])();
      const named = Object.fromEntries(names.map((name, j) => [name, spectra[j]]));
      keepReal(named)();
      return named;
    },
    fromSpectra: (spectra) => sequence(...names.map((name) => fromSpectrum(space, spectra[name], fields[name]))),
  };
}
