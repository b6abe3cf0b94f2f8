/** Formulas of a run's fields, read as observables are, and drawn as if they were fields. */
import { type Field, type FieldData, type Grid, ProblemError, Scalar, type Space, withSpace } from "@dispersive/kernel";
import { bindDefinitions, Evaluator, isTable, readsAny, TermReader } from "@dispersive/kernel/internal";
import { engineFor, gridOf, touchesWalls } from "./modes.ts";
import type { SavedFields } from "./run.ts";

/** Splits at the commas that stand outside brackets. */
export function splitAtCommas(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (letter === "," && depth === 0) items.push("");
    else items[items.length - 1] += letter;
  }
  return items.map((item) => item.trim());
}

/** A table of formulas among the parameters of a typed equation. */
function formulasIn({ record: { problem } }: SavedFields, key: string): Record<string, string> {
  const table = problem.parameters[key];
  const entries = problem.equation === "pde" && isTable(table) ? Object.entries(table) : [];
  return Object.fromEntries(entries.map(([name, text]) => [name, String(text)]));
}

/** A lone name is taken for a field, unless the problem defines it or it may be a derivative. */
function isFormula(run: SavedFields, text: string): boolean {
  const { fields, lastFields = [] } = run.record;
  if ([...fields, ...lastFields].includes(text)) return false;
  return Object.hasOwn(formulasIn(run, "define"), text) || !/^[\p{L}\d]*$/u.test(text);
}

function evaluatorOf(run: SavedFields, text: string): (snapshot: number) => FieldData {
  const { grid, record } = run;
  const last = run.count - 1;
  // No series fits a field that has values at the walls, so it is read as data are.
  const given = record.fields.filter((name) => touchesWalls(run, name, last));
  const isMoving = run.origin(last).some((from, axis) => from !== grid.axes[axis].from);
  const definitions = Object.entries(formulasIn(run, "define"));
  const sum = new TermReader({
    ...{ grid, given, isMoving, takesDifferences: !grid.radial },
    fields: record.fields.filter((name) => !given.includes(name)),
    axes: grid.axes.map(({ name }) => name),
    gridOf: (name): Grid => gridOf(run, name),
    constants: bindDefinitions(record.problem),
    operators: formulasIn(run, "operators"),
    definitions: Object.fromEntries(definitions.map(([name, text]) => [name, { key: "--field", text }])),
  }).read({ key: "--field", text });
  const names = record.fields.filter((name) => readsAny(sum, [name]));

  const compute = (space: Space, snapshot: number): FieldData => {
    const fields: Record<string, Field> = Object.fromEntries(
      names.map((name) => [name, space.load({ ...run.field(name, snapshot), ...boundariesOf(gridOf(run, name)) })]),
    );
    const evaluator = new Evaluator(space, {
      real: names.filter((name) => !fields[name].isComplex),
      shifts: isMoving ? run.origin(snapshot).map((from, axis) => new Scalar(from - grid.axes[axis].from)) : undefined,
      once: true,
    });
    const target = space.complexField();
    evaluator.assign([target], [sum], { ...fields, t: new Scalar(run.time(snapshot)) })();
    const { shape, data } = target.copy();
    if (!data.some((value, j) => j % 2 === 0 && Number.isFinite(value)))
      throw new ProblemError("--field", `${text} is nowhere finite in snapshot ${snapshot}. Change the formula.`);
    // What is not finite, as a logarithm at a zero, is left blank.
    const finite = data.map((value) => (Number.isFinite(value) ? value : NaN));
    return evaluator.isReal(sum)
      ? { shape, dtype: "float64", data: finite.filter((_, j) => j % 2 === 0) }
      : { shape, dtype: "complex128", data: finite };
  };
  let kept: { snapshot: number; values: FieldData } | undefined;
  return (snapshot) => {
    if (kept?.snapshot !== snapshot)
      kept = { snapshot, values: withSpace(grid, (space) => compute(space, snapshot), engineFor(grid)) };
    return kept.values;
  };
}

const boundariesOf = ({ axes }: Grid): Pick<FieldData, "boundaries"> => ({
  boundaries: axes.map(({ boundary }) => boundary),
});

/** A view of a run in which each formula among these texts is a field, under its own text. */
export function withFormulas<Saved extends SavedFields>(run: Saved, texts: readonly string[]): Saved {
  const formulas = new Map(texts.filter((text) => isFormula(run, text)).map((text) => [text, evaluatorOf(run, text)]));
  if (formulas.size === 0) return run;
  const stretch: SavedFields["stretch"] = (name, snapshot, from, to) => {
    const values = formulas.get(name)?.(snapshot);
    if (!values) return run.stretch(name, snapshot, from, to);
    const width = values.data.length / run.grid.size;
    return { shape: [to - from], dtype: values.dtype, data: values.data.slice(width * from, width * to) };
  };
  const field: SavedFields["field"] = (name, snapshot) =>
    formulas.has(name)
      ? { ...stretch(name, snapshot, 0, run.grid.size), shape: run.grid.shape }
      : run.field(name, snapshot);
  return Object.assign(Object.create(run), { stretch, field });
}
