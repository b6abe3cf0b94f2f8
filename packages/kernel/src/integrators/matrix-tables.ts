/** Sums of φ-functions of a matrix, for each mode. */
import { type Operation, product } from "../engine/engine.ts";
import { range } from "../engine/generator/butterfly.ts";
import { type Binding, type Formula, formula, Scalar } from "../formula/bindings.ts";
import { evaluate } from "../formula/lower.ts";
import { compileProgram, isComplexValued } from "../formula/program.ts";
import { MatrixFunctions } from "../linear/matrix-functions.ts";
import type { Domain } from "../space/domain.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { assignMatrices, combined, type Matrix, scalingAndSquaring } from "./scaling-and-squaring.ts";
import { twoByTwoPhi } from "./two-by-two.ts";

export type { Matrix };

type Entries = readonly (readonly (Formula | undefined)[])[];

/** w₀ exp(cz) + h Σ w_j φ_j(cz), and the tables that receive it. */
interface PhiSum {
  readonly fraction: number;
  readonly weights: readonly number[];
  readonly tables: Matrix;
}

/** The code of a matrix product grows as the cube of the count of fields. Above this, compiling it takes too long. */
const MOST_IN_LOOPS = 4;

const PHI_NAMES = ["exp", "phi1", "phi2", "phi3", "phi4"];

/** Reads the fraction and the weights off a tableau's formula, by putting simple functions in place of the φ_j. */
function phiSumOf(text: string): Omit<PhiSum, "tables"> {
  const valueWith = (body: (index: number) => string, h = 1): number => {
    const functions = PHI_NAMES.map((name, index) => [name, formula(body(index), {}, ["c"])]);
    return evaluate(text, { z: 1, h, ...Object.fromEntries(functions) }).re;
  };
  const weights = PHI_NAMES.map((_, j) => valueWith((index) => (index === j ? "1" : "0")));
  while (weights.length > 1 && weights.at(-1) === 0) weights.pop();
  const last = weights.length - 1;
  const fraction = valueWith((index) => (index === last ? "c" : "0")) / weights[last];

  const wanted = weights.reduce((sum, weight, j) => sum + (j > 0 ? 2 : 1) * weight * Math.sin(j + fraction), 0);
  if (Math.abs(valueWith((index) => `sin(${index} + c)`, 2) - wanted) < 1e-12) return { fraction, weights };
  throw new RangeError(`For coupled fields a coefficient must be exp(c*z) or h times a sum of phi1…4(c*z): ${text}`);
}

/** Whether a chain of entries leads from the column's field to the row's. Any function of the matrix is 0 elsewhere. */
function reaches(entries: Entries): boolean[][] {
  const reach = entries.map((row, i) => row.map((entry, j) => i === j || entry !== undefined));
  for (let k = 0; k < reach.length; k++) {
    for (const row of reach) if (row[k]) for (let j = 0; j < reach.length; j++) row[j] ||= reach[k][j];
  }
  return reach;
}

/** For two fields, in one loop. */
function closedForm(space: Space, domain: Domain, entries: Entries, sums: readonly PhiSum[], h: Binding): Operation {
  const { fraction } = sums[0];
  const highest = Math.max(...sums.map(({ weights }) => weights.length - 1));
  const bindings: Record<string, Binding> = { h };
  const lines = [twoByTwoPhi(highest)];
  sums.forEach(({ weights, tables }, n) => {
    const sum = (name: string): string => weights.map((w, j) => `(${w})${j ? "*h" : ""}*${name}${j}`).join(" + ");
    lines.push(`let value = ${sum("value")}; let slope = ${sum("slope")}`);
    for (const [i, j] of [0, 1].flatMap((row) => [0, 1].map((column) => [row, column]))) {
      const table = tables[i][j];
      bindings[`A${i}${j}`] = formula("fraction * h * L", { fraction, h, L: entries[i][j] ?? 0 });
      if (table === 0) continue;
      bindings[`table${n}${i}${j}`] = table;
      const value = i === j ? `value + slope*(A${i}${j} - b)` : `slope*A${i}${j}`;
      lines.push(`table${n}${i}${j} = ${table.isComplex ? value : `re(${value})`}`);
    }
  });
  return space.loop(lines.join("\n"), bindings, { over: domain, once: space.scalarsIn(h).length === 0 });
}

/** An entry of L. A constant needs no table, and an imaginary entry, as in most wave equations, only a real one. */
function tabulated(space: Space, domain: Domain, L: Formula): Formula {
  if (compileProgram("sum += L", { sum: Scalar.complex(), L }, domain).varying.length === 0) return L;
  const unit = isComplexValued("i * L", { L }, domain) ? "1" : "i";
  return formula(`${unit} * table`, { table: space.table(domain, `L / ${unit}`, { L }) });
}

/** For three or four fields. The tables of the largest fraction are written last, so until then they hold the φ_j. */
function bySquaring(
  space: Space,
  domain: Domain,
  entries: Entries,
  sums: readonly PhiSum[],
  h: Binding,
  newMatrix: () => Matrix,
): Operation {
  const options = { over: domain };
  const fractions = [...new Set(sums.map(({ fraction }) => fraction))].sort((a, b) => a - b);
  const groups = fractions.map((fraction) => sums.filter((sum) => sum.fraction === fraction));
  const count = Math.max(...sums.map(({ weights }) => weights.length));
  const phi = range(count).map((k) => groups.at(-1)?.[k]?.tables ?? newMatrix());
  const symbols = entries.map((row) => row.map((L) => (L ? tabulated(space, domain, L) : 0)));
  const { evaluate, double } = scalingAndSquaring(space, symbols, phi, options);
  const functions = [combined([1], [phi[0]], 1), ...phi.slice(1).map((matrix) => combined([h], [matrix]))];
  const stores = groups.map((group) => {
    const values = group.map(({ weights }) => combined(weights, functions.slice(0, weights.length)));
    return assignMatrices(
      space,
      group.map(({ tables }) => tables),
      values,
      options,
    );
  });
  const step = space.max("h", { h }, { over: domain, once: true });
  return (): void => {
    const size = step();
    for (let n = 0; n < fractions.length; n++) {
      if (n > 0 && fractions[n] === 2 * fractions[n - 1]) double();
      else evaluate(fractions[n] * size);
      stores[n]();
    }
  };
}

/** @param sums In the order of their fractions, so that twice a fraction follows by one squaring. */
function modeByMode(symbols: Matrix, sums: readonly PhiSum[], step: () => number): Operation {
  const functions = new MatrixFunctions(symbols.length, Math.max(...sums.map(({ weights }) => weights.length - 1)));
  const { matrix, phi } = functions;
  const entries = symbols.flat();
  const targets = sums.map(({ tables }) => tables.flat());
  const modes = product((targets[0][0] as Field).shape);
  const evaluateAt = (mode: number, span: number): void => {
    for (let j = 0; j < entries.length; j++) {
      const entry = entries[j];
      if (entry === 0) continue;
      const { data, isComplex } = entry;
      matrix[2 * j] = span * data[isComplex ? 2 * mode : mode];
      if (isComplex) matrix[2 * j + 1] = span * data[2 * mode + 1];
    }
    functions.evaluate();
  };
  const store = (mode: number, tables: Matrix[number], weights: readonly number[], h: number): void => {
    for (let j = 0; j < tables.length; j++) {
      const table = tables[j];
      if (table === 0) continue;
      const { data } = table;
      const width = table.isComplex ? 2 : 1;
      for (let part = 0; part < width; part++) {
        let value = weights[0] * phi[0][2 * j + part];
        for (let k = 1; k < weights.length; k++) value += h * weights[k] * phi[k][2 * j + part];
        data[width * mode + part] = value;
      }
    }
  };
  return (): void => {
    const h = step();
    for (let mode = 0; mode < modes; mode++) {
      for (let n = 0; n < sums.length; n++) {
        const { fraction, weights } = sums[n];
        const ratio = n > 0 ? fraction / sums[n - 1].fraction : 0;
        if (ratio === 2) functions.double();
        else if (ratio !== 1) evaluateAt(mode, fraction * h);
        store(mode, targets[n], weights, h);
      }
    }
  };
}

/** Tabulates functions of z = hL and h, and again whenever the step changes. The tables are real if L is. */
export function matrixTables(
  space: Space,
  domain: Domain,
  entries: Entries,
  functions: Readonly<Record<string, string>>,
  h: Binding,
): Record<string, Matrix> {
  const isComplex = entries.flat().some((L) => L && isComplexValued("L", { L }, domain));
  const table = (): Field => (isComplex ? space.complexField(domain) : space.realField(domain));
  const pattern = reaches(entries);
  const newMatrix = (): Matrix => pattern.map((row) => row.map((isSet) => (isSet ? table() : 0)));
  const sums = Object.values(functions).map((text): PhiSum => ({ ...phiSumOf(text), tables: newMatrix() }));
  // Compiled loops repay only tables that are made again and again.
  const areLoopsWorthwhile =
    entries.length <= MOST_IN_LOOPS && space.scalarsIn(h).length > 0 && space.engine.name !== "portable";
  if (entries.length <= 2) {
    for (const fraction of new Set(sums.map((sum) => sum.fraction))) {
      const group = sums.filter((sum) => sum.fraction === fraction);
      space.keepCurrent(h, closedForm(space, domain, entries, group, h));
    }
  } else if (areLoopsWorthwhile) space.keepCurrent(h, bySquaring(space, domain, entries, sums, h, newMatrix));
  else {
    const symbols = entries.map((row) => row.map((L) => (L ? space.table(domain, "L", { L }) : 0)));
    const step = space.max("h", { h }, { over: domain, once: true });
    const ordered = sums.toSorted((a, b) => a.fraction - b.fraction);
    space.keepCurrent(h, modeByMode(symbols, ordered, step));
  }
  return Object.fromEntries(Object.keys(functions).map((name, n) => [name, sums[n].tables]));
}
