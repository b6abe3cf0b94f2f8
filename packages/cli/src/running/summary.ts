import { figure, figureWithin, reworded } from "@dispersive/kernel/internal";
import { counted, describeRun, timeOf, valueText } from "@dispersive/shared";
import { WAVE_PICTURE } from "../folder/ownership.ts";
import { type RunRecord, remarksOf } from "../folder/record.ts";
import { columns } from "../terminal/print.ts";

function checkLines({ check, accuracy, status, problem, reading = {} }: RunRecord): string[] {
  if (!check || status !== "complete") return [];
  const shorter = Object.values(reading).some(({ noise }) => noise)
    ? "half the step or less, on the same path"
    : "under half the step";
  const sharper = problem.time.tolerance !== undefined ? "another tolerance" : accuracy ? "a longer step" : shorter;
  const row = (name: string, error: number | null, source: string): string[] =>
    error === null ? [name, "unknown", ""] : [name, error.toExponential(1), `from a run at ${source}`];
  const inTime = problem.time.end > problem.time.start ? [row("in time", check.time, sharper)] : [];
  const rows = [...inTime, row("in space", check.space, accuracy ? "two thirds of the spacing" : "half the spacing")];
  const shown = (error: number | null): string => error?.toExponential(1) ?? "unknown";
  const others = Object.entries(check.fields ?? {})
    .filter(([name]) => name !== check.field)
    .map(([name, { time, space }]) => `  of ${name}: ${shown(time)} in time, ${shown(space)} in space`);
  return [
    ...(accuracy ? [`The points and the steps were chosen for the accuracy ${figure(accuracy)}.`] : []),
    `Estimated error of ${check.field} at the end, relative, in the ${check.norm} norm:`,
    columns(rows),
    ...others,
    "",
  ];
}

function readingLines({ reading, problem }: RunRecord): string[] {
  if (!reading) return [];
  const rows = Object.entries(reading).flatMap(([name, { real, exact, remainder, noise }]) => [
    [`${reworded(problem, name)} (${real ? "real" : "complex"})`, "linear", exact],
    ["", "nonlinear", remainder],
    ...(noise ? [["", "noise", noise]] : []),
  ]);
  const subject = problem.time.name
    ? `derivative of each field in ${problem.time.name}`
    : "time derivative of each field";
  return [`The ${subject} was read as:`, columns(rows), ...noiseLines(problem), ""];
}

function noiseLines({ parameters }: RunRecord["problem"]): string[] {
  const noises = (parameters.noise ?? {}) as Record<string, { seed: number; complex: boolean; off?: boolean }>;
  return Object.entries(noises).map(([name, { seed, complex, off }]) => {
    const kind = `${complex ? "complex" : "real"} noise with seed ${seed}, white in space and time, in Stratonovich's sense`;
    return `  ${name} is ${off ? "off" : kind}.`;
  });
}

function observableLines({ observables = {}, samples }: RunRecord): string[] {
  const shown = (value: number | null): string => (Number.isFinite(value) ? figure(value as number, 10) : "not finite");
  const rows = Object.entries(observables).map(([name, { initial, final }]) => [name, shown(initial), shown(final)]);
  const table =
    samples === 1
      ? [["observable", "value"], ...rows.map((row) => row.slice(0, 2))]
      : [["observable", "initial", "final"], ...rows];
  return rows.length > 0 ? [columns(table), ""] : [];
}

function savedLine({ snapshots, samples, fields, lastFields }: RunRecord, folder: string): string {
  const parts = [
    fields.length > 0 && `${counted(snapshots, "snapshot")}${lastFields ? ` of ${fields.join(", ")}` : ""}`,
    lastFields && `the last state of ${lastFields.join(", ")}`,
    samples && counted(samples, "sample"),
  ];
  return `Saved ${parts.filter(Boolean).join(" and ")} in ${folder}`;
}

function groundStateLines({ groundStates = {} }: RunRecord): string[] {
  const reports = Object.entries(groundStates);
  if (reports.length === 0) return [];
  const rows = reports.map(([name, { chemicalPotential, energy, residual, passes }]) => [
    name,
    figure(chemicalPotential, 10),
    figure(energy, 10),
    figure(residual, 2),
    String(passes),
  ]);
  const caveats = reports
    .filter(([, { isLocal }]) => isLocal)
    .map(
      ([name]) =>
        `  ${name} is only known to have the least energy near its guess. Another guess may find a lower one.`,
    );
  return [
    columns([["ground state", "chemical potential", "energy", "residual", "iterations"], ...rows]),
    ...caveats,
    "",
  ];
}

function steadyLines({ steady }: RunRecord): string[] {
  if (!steady) return [];
  const { constants, frequency, speed, held, iterations, residual } = steady;
  const listed = (values: Readonly<Record<string, number>>, word: string): string =>
    Object.entries(values)
      .map(([name, value]) => `${name}${word}${figure(value, 10)}`)
      .join(", ");
  const rows = [
    ["frequency", listed(frequency, ": ")],
    ["speed", speed.map((value) => figure(value, 10)).join(", ")],
    ["solved for", listed(constants, " = ")],
    ["held", held.join("; ")],
  ];
  const found = `The steady wave was found in ${counted(iterations, "iteration")}, to a relative residual of ${figure(residual, 2)}.`;
  return [found, columns(rows.filter(([, text]) => text !== "")), ""];
}

/** What `run` and `resume` print at the end. */
export function summary(record: RunRecord, folder: string): string {
  const { status, problem, engine, threads, ranks, time, seconds, searchSeconds, files } = record;
  const machine = [
    `${engine} engine`,
    ...(ranks ? [`${ranks} MPI rank${ranks > 1 ? "s" : ""}`] : []),
    ...(threads > 1 ? [`${threads} threads${ranks ? " each" : ""}`] : []),
  ].join(", ");
  const search =
    searchSeconds === undefined
      ? ""
      : `, with ${figure(searchSeconds, 2)} s for the ${record.steady ? "steady wave" : "ground state"}`;
  const reached = status === "complete" ? "Reached" : status === "failed" ? "Failed after" : "Interrupted at";
  const invariants = Object.entries(record.invariants).map(([name, { initial, final, drift, conserved }]) => [
    name,
    figure(initial, 10),
    figure(final, 10),
    `${drift === 0 ? 0 : drift.toExponential(1)}${conserved ? "" : " (not conserved in this problem)"}`,
  ]);
  const table =
    problem.time.end === problem.time.start
      ? [["invariant", "value"], ...invariants.map((row) => row.slice(0, 2))]
      : [["invariant", "initial", "final", "drift"], ...invariants];
  const notes = remarksOf(record, "note");
  const pictures = files.filter((file) => file.startsWith("overview.") || file === WAVE_PICTURE);
  return [
    `${problem.equation}: ${describeRun(record).join(", ")}`,
    `${reached} ${valueText(timeOf(problem), figureWithin(time, problem.time.end - problem.time.start, 8))} in ${figure(seconds, 2)} s${search} (${machine}).`,
    "",
    ...(notes.length > 0 ? [...notes, ""] : []),
    ...readingLines(record),
    ...groundStateLines(record),
    ...steadyLines(record),
    ...(invariants.length > 0 ? [columns(table), ""] : []),
    ...observableLines(record),
    ...checkLines(record),
    savedLine(record, folder),
    ...pictures.map((picture) => `Picture: ${folder.replace(/[\\/]$/, "")}/${picture}`),
  ].join("\n");
}
