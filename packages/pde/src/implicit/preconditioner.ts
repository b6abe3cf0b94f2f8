/**
 * The operator M with each coefficient replaced by its mean. That is a matrix of multipliers, which is inverted mode by
 * mode. It has the derivatives of M, so its inverse times M has a spectrum that does not spread as the grid is refined.
 */
import {
  type Binding,
  type Field,
  type Formula,
  formula,
  type Grid,
  type Operation,
  Scalar,
  type Space,
  sequence,
} from "@dispersive/kernel";
import {
  type Algebra,
  acrossOperators,
  constant,
  type Evaluator,
  isComplexValued,
  keyOf,
  numbered,
  readsAny,
  realSymbolOf,
  type Sum,
  seriesChange,
  symbolOf,
  type Term,
} from "@dispersive/kernel/internal";

/** One way from an unknown to the value of a row: through these multipliers, from the innermost on, and these coefficients. */
interface Path {
  readonly unknown: string;
  readonly layers: readonly Term[];
  readonly coefficients: readonly Sum[];
}

/** A diagonal entry in which the means cancel to this share of its terms would outweigh all other modes in the residual. */
const CANCELLED = 1e-3;
const ONE = constant({ re: 1, im: 0 });

/** conj, im and integrals are no multipliers, and are left to the iteration. */
function pathsOf(algebra: Algebra, sum: Sum, unknowns: readonly string[]): Path[] {
  const through = (part: Sum, coefficients: readonly Sum[]): Path[] =>
    pathsOf(algebra, part, unknowns).map((path) => ({
      ...path,
      coefficients: [...path.coefficients, ...coefficients],
    }));
  const toAtom = ({ atom }: Term): Path[] => {
    const parts: readonly Sum[] = atom.parts;
    if (atom.kind === "name") return [{ unknown: atom.name, layers: [], coefficients: [] }];
    if (atom.kind === "call" && atom.name === "where")
      return [1, 2].flatMap((j) => through(parts[j], [algebra.call("where", [parts[0], [], []].with(j, ONE))]));
    if (atom.kind !== "product" && !(atom.kind === "call" && atom.name === "re")) return [];
    const coefficients = parts.filter((part) => !readsAny(part, unknowns));
    return parts.flatMap((part) => (coefficients.includes(part) ? [] : through(part, coefficients)));
  };
  return sum.flatMap((term) => toAtom(term).map((path) => ({ ...path, layers: [...path.layers, term] })));
}

/** Undefined if the path does not lead from the one series to the other, as an odd derivative between walls does not. */
function symbolAlong({ layers }: Path, from: Field, to: Field, t: Scalar): Formula | undefined {
  const { domain } = from;
  const { grid } = domain;
  const seriesOn = ({ axes }: Grid): ReturnType<typeof acrossOperators> => axes.map((axis) => axis.series);
  let series = seriesOn(grid);
  let symbol = formula("1");
  for (const layer of layers) {
    if (layer.operators.some((operator) => operator.kind === "derivative" && operator.axis === grid.radial?.name))
      return undefined;
    const own = domain.kind === "half-modes" ? realSymbolOf([layer], domain, "mean", { t }) : symbolOf([layer], { t });
    const change = grid.isPeriodic ? "1" : seriesChange(series, layer.operators, grid);
    symbol = formula(`${change} * own * symbol`, { own, symbol });
    if (!grid.isPeriodic) series = acrossOperators(series, layer.operators, grid);
  }
  return series.join() === seriesOn(to.domain.grid).join() ? symbol : undefined;
}

/** Gauss–Jordan elimination in place on the values a{i}_{j}. A pivot is 0 at the modes that a sine series lacks. */
function inversion(n: number): string[] {
  const all = Array.from({ length: n }, (_, j) => j);
  return all.flatMap((k) => [
    `let pivot = 1 / where(abs(re(a${k}_${k})) + abs(im(a${k}_${k})), a${k}_${k}, 1); let a${k}_${k} = 1`,
    ...all.map((j) => `let a${k}_${j} = pivot * a${k}_${j}`),
    ...all
      .filter((i) => i !== k)
      .flatMap((i) => [
        `let share = a${i}_${k}; let a${i}_${k} = 0`,
        ...all.map((j) => `let a${i}_${j} = a${i}_${j} - share * a${k}_${j}`),
      ]),
  ]);
}

export interface Preconditioner {
  /** Takes the means anew. */
  readonly update: Operation;
  /** The operation that applies the inverse to the spectra of the rows, in place. */
  invert(rows: readonly Field[]): Operation;
}

/**
 * @param evaluator It knows the coefficients.
 * @param unknowns A spectrum for each, in the order of the rows of M.
 */
export function preconditionerOf(
  space: Space,
  evaluator: Evaluator,
  algebra: Algebra,
  operator: readonly Sum[],
  unknowns: Readonly<Record<string, Field>>,
  t: Scalar,
): Preconditioner {
  const [names, spectra] = [Object.keys(unknowns), Object.values(unknowns)];
  const paths = operator.map((row) => pathsOf(algebra, row, names));
  const coefficients = new Map(paths.flat().flatMap((path) => path.coefficients.map((sum) => [keyOf(sum), sum])));
  const [keys, values] = [[...coefficients.keys()], [...coefficients.values()]];
  const means = values.map((sum) => new Scalar(0, !evaluator.isReal(sum)));
  const sizes = values.map(() => new Scalar());
  const statements = values.map((_, j) => `mean${j} += share * cell * c${j}; size${j} += share * cell * abs(c${j})`);
  const bindings = { ...numbered("mean", means), ...numbered("size", sizes), share: 1 / space.grid.volume };
  const takeMeans = values.length > 0 && evaluator.loop(statements.join("\n"), numbered("c", values), {}, bindings);

  const entry = (i: number, j: number): Formula => {
    const terms = paths[i].flatMap((path) => {
      const symbol = path.unknown === names[j] && symbolAlong(path, spectra[j], spectra[i], t);
      if (!symbol) return [];
      const times = (factors: readonly Scalar[], first: Formula): Formula =>
        path.coefficients.reduce(
          (all, sum) => formula("all * c", { all, c: factors[keys.indexOf(keyOf(sum))] }),
          first,
        );
      return [[times(means, symbol), times(sizes, formula("abs(symbol)", { symbol }))]];
    });
    const [value, size] = [0, 1].map((k) =>
      terms.reduce((all, term) => formula("all + term", { all, term: term[k] }), formula("0")),
    );
    return i === j ? formula(`where(abs(value) < ${CANCELLED} * size, size, value)`, { value, size }) : value;
  };
  // Real and complex fields have unlike modes, so what joins them is left to the iteration too.
  const blocks = [...new Set(spectra.map(({ domain }) => domain.kind))].map((kind) => {
    const members = names.flatMap((_, j) => (spectra[j].domain.kind === kind ? [j] : []));
    const over = spectra[members[0]].domain;
    const entries = members.flatMap((i, row) => members.map((j, column) => [`${row}_${column}`, entry(i, j)] as const));
    const isComplex = entries.some(([, value]) => isComplexValued("value", { value }, over));
    const tables = Object.fromEntries(
      entries.map(([at]) => [`P${at}`, isComplex ? space.complexField(over) : space.realField(over)]),
    );
    const lines = [
      ...entries.map(([at]) => `let a${at} = M${at}`),
      ...inversion(members.length),
      ...entries.map(([at]) => `P${at} = a${at}`),
    ];
    const given: Record<string, Binding> = Object.fromEntries(entries.map(([at, value]) => [`M${at}`, value]));
    return { members, over, tables, fill: space.loop(lines.join("\n"), { ...given, ...tables }, { over }) };
  });

  return {
    update: sequence(takeMeans, ...blocks.map(({ fill }) => fill)),
    invert: (rows) =>
      sequence(
        ...blocks.map(({ members, over, tables }) => {
          const lines = [
            ...members.map((_, i) => `let w${i} = ${members.map((_, j) => `P${i}_${j} * r${j}`).join(" + ")}`),
            ...members.map((_, i) => `r${i} = w${i}`),
          ];
          const own = members.map((j) => rows[j]);
          return space.loop(lines.join("\n"), { ...tables, ...numbered("r", own) }, { over });
        }),
      ),
  };
}
