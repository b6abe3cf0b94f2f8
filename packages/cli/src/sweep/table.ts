/** The summary of a sweep: for the terminal, as CSV and as JSON. */

import { figure } from "@dispersive/kernel/internal";
import { csvCell } from "../files/csv-cell.ts";
import { columns } from "../terminal/print.ts";
import { valueText } from "./lists.ts";
import type { Sweep } from "./manifest.ts";
import { STATUSES, type State } from "./state.ts";

export const SUMMARY_FILE = "summary.csv";

const MOST_PRINTED_ROWS = 200;

const invariantNames = (states: readonly State[]): string[] => [
  ...new Set(states.flatMap(({ record }) => Object.keys(record?.invariants ?? {}))),
];

const observedNames = (states: readonly State[]): string[] => [
  ...new Set(states.flatMap(({ record }) => Object.keys(record?.observables ?? {}))),
];

/** An observable may have the name of an invariant. */
const titleOf = (name: string, invariants: readonly string[]): string =>
  invariants.includes(name) ? `observables.${name}` : name;

function finalValue(record: State["record"], name: string): number | undefined {
  const observed = record?.observables?.[name];
  return observed && (observed.final ?? NaN);
}

/** A message on one line, without any excerpt that a caret points into. */
export const oneLine = (text: string): string => text.replace(/\n.*\n *\^+/, "").replace(/\s*\n\s*/g, " ");

const cell = (value: unknown): string => csvCell(typeof value === "number" ? value : valueText(value ?? ""));

export const csvOf = (rows: readonly (readonly unknown[])[]): string =>
  rows.map((row) => `${row.map(cell).join()}\n`).join("");

export function csvTable({ keys }: Sweep, states: readonly State[]): string {
  const names = invariantNames(states);
  const observed = observedNames(states);
  const measured = [
    ...names.flatMap((name) => [`${name}_final`, `${name}_drift`]),
    ...observed.map((name) => `${titleOf(name, names)}_final`),
  ];
  const header = [...keys, "status", "steps", "time", "seconds", ...measured, "folder", "warnings", "error"];
  const rows = states.map(({ member, status, record, error }) => [
    ...member.values,
    ...[status, record?.steps, record?.time, record?.seconds],
    ...names.flatMap((name) => [record?.invariants[name]?.final, record?.invariants[name]?.drift]),
    ...observed.map((name) => finalValue(record, name)),
    ...[member.folder, oneLine(record?.warnings.join(" | ") ?? ""), oneLine(error ?? "")],
  ]);
  return csvOf([header, ...rows]);
}

export function jsonTable({ path, keys }: Sweep, states: readonly State[]): object {
  const members = states.map(({ member, status, record, error }) => {
    const { steps, time, seconds, invariants, observables, warnings = [] } = record ?? {};
    const values = Object.fromEntries(keys.map((key, j) => [key, member.values[j]]));
    return { folder: member.folder, values, status, steps, time, seconds, invariants, observables, warnings, error };
  });
  return { folder: path, keys, members };
}

/** As in "5 members: 4 complete, 1 failed". */
function tally(states: readonly State[]): string {
  const counts = STATUSES.map((name) => [states.filter(({ status }) => status === name).length, name] as const);
  const parts = counts.flatMap(([count, name]) => (count > 0 ? `${count} ${name}` : []));
  return `${states.length} member${states.length === 1 ? "" : "s"}: ${parts.join(", ")}`;
}

/** Messages are long and often shared, so they stand once each, as numbered notes below the table. */
export function textTable({ keys }: Sweep, states: readonly State[]): string {
  const names = invariantNames(states);
  const observed = observedNames(states);
  const notes: string[] = [];
  const noteOf = (message: string): string => `[${notes.indexOf(message) + 1 || notes.push(message)}]`;
  const rows = states.slice(0, MOST_PRINTED_ROWS).map(({ member, status, record, error }) => {
    const measured = names.flatMap((name) => {
      const { final, drift } = record?.invariants[name] ?? {};
      const isKnown = typeof final === "number" && typeof drift === "number";
      return isKnown ? [figure(final, 10), drift === 0 ? "0" : drift.toExponential(1)] : ["", ""];
    });
    const messages = [
      ...(error ? [`error: ${error}`] : []),
      ...(record?.warnings ?? []).map((text) => `warning: ${text}`),
    ];
    const effort = record ? [String(record.steps), figure(record.seconds, 2)] : ["", ""];
    const values = member.values.map((value) => oneLine(valueText(value)));
    const finals = observed
      .map((name) => finalValue(record, name))
      .map((value) => (value === undefined ? "" : figure(value, 10)));
    return [...values, status, ...effort, ...measured, ...finals, messages.map(noteOf).join(" ")];
  });
  const header = [
    ...keys,
    "status",
    "steps",
    "seconds",
    ...names.flatMap((name) => [name, "drift"]),
    ...observed.map((name) => titleOf(name, names)),
  ];
  return [
    columns([notes.length > 0 ? [...header, "notes"] : header, ...rows]),
    ...(states.length > rows.length ? [`  … and ${states.length - rows.length} more, in ${SUMMARY_FILE}`] : []),
    "",
    ...notes.map((message, j) => `[${j + 1}] ${oneLine(message)}`),
    `${tally(states)}.`,
  ].join("\n");
}
