/** Lays out the loops and transforms of one evaluation, in the order in which they are needed. */
import { type Operation, sequence } from "../engine/engine.ts";
import { ProblemError } from "../errors.ts";
import { type Binding, type Bindings, formula, Scalar } from "../formula/bindings.ts";
import { isComplexValued } from "../formula/program.ts";
import { FormulaError } from "../formula/tokens.ts";
import type { Domain } from "../space/domain.ts";
import { Field } from "../space/field.ts";
import { type Series, seriesOn } from "../space/grid.ts";
import { finiteDifference } from "../space/polynomial.ts";
import type { Space } from "../space/space.ts";
import { reindexed } from "../space/views.ts";
import { onGrid } from "./box-kernel.ts";
import { bindComplex, isOne, ONE } from "./complex.ts";
import { type Group, groupsOf, normalised } from "./grouping.ts";
import { weightsAt } from "./interpolation.ts";
import { acrossOperators, seriesChange, seriesOf } from "./parity.ts";
import { type Leaves, Printer } from "./printer.ts";
import { isSlope, withoutSlope } from "./radial-form.ts";
import type { Realness } from "./realness.ts";
import { removableZeros } from "./singularities.ts";
import { realSymbolOf, symbolOf } from "./symbols.ts";
import {
  type Atom,
  atomIn,
  constant,
  groupTerms,
  isUniform,
  keyOf,
  multiplierOf,
  numberIn,
  type Sum,
  scale,
  sumOf,
  type Term,
  termsWithin,
  traversal,
} from "./terms.ts";

/** What the passes of one evaluator share. */
export interface Workspace {
  readonly space: Space;
  readonly given: Readonly<Record<string, Field>>;
  readonly shifts?: readonly Scalar[];
  readonly realness: Realness;
  /** Whether an atom is the same at all times. */
  isFixed(atom: Atom): boolean;
  /** Work fields and tables, by what they hold. */
  readonly fields: Map<string, Field>;
}

interface Job {
  readonly target: Field;
  readonly sum: Sum;
  /** Of a spectrum between walls; its own by default. */
  readonly series?: Series;
}

/** A group, and its transform once it is known where that will be. */
interface Share extends Group {
  readonly key: string;
  /** That of the transform, between walls. */
  readonly series?: Series;
  spectrum?: Binding;
}

/** The count of loops, one after the other, that the reductions in a sum take. */
const depthOfReductions = (): ((sum: Sum) => number) =>
  traversal<number>(
    ({ kind, parts }, visit) => Math.max(0, ...parts.map(visit)) + Number(kind === "reduction"),
    (sum, visit) => Math.max(0, ...sum.map(({ atom }) => visit(atom))),
  );

export class Pass implements Leaves {
  readonly operations: Operation[] = [];
  private readonly space: Space;
  /** What earlier operations of this pass have computed. */
  private readonly ready = new Map<string, Field>();
  private readonly totals = new Map<Atom, Binding>();
  /** How many multipliers enclose the terms in hand. */
  private depth = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly inputs: Bindings,
    private readonly once: boolean,
  ) {
    this.space = workspace.space;
  }

  /** Adds a loop over the points. Writing its statements adds first whatever they read. */
  pointwise(write: (printer: Printer) => readonly string[], bindings: Bindings = {}): void {
    const printer = new Printer(this);
    const last = write(printer);
    if (last.length === 0) return;
    const statements = [...printer.statements, ...last].join("\n");
    const options = { over: this.space.points, once: this.once };
    try {
      this.operations.push(this.space.loop(statements, { ...bindings, ...printer.bindings }, options));
    } catch (error) {
      if (!(error instanceof FormulaError && error.message.includes("limit"))) throw error;
      throw new ProblemError("", "The expressions are too long to compile. Give their fixed parts as [data].");
    }
  }

  loop(statements: string, values: Readonly<Record<string, Sum>>, bindings: Bindings): void {
    this.pointwise(
      (printer) => [
        ...Object.entries(values).map(([name, sum]) => `let ${name} = ${printer.argument(sum)}`),
        statements,
      ],
      bindings,
    );
  }

  assign(jobs: readonly Job[]): void {
    const { space } = this;
    const spectral = jobs
      .filter(({ target }) => target.domain.kind !== "points")
      .map(({ target, sum, series = seriesOn(target.domain.grid) }) => ({
        target,
        shares: this.sharesOf(sum, target.domain, series),
      }));
    const uses = spectral.flatMap(({ shares }) => shares.map(({ key }) => key));
    const stores = jobs.filter(({ target }) => target.domain.kind === "points");
    const transforms: Operation[] = [];
    const taken = new Map<string, Field>();

    for (const { target, shares } of spectral) {
      const isHalf = target.domain.kind === "half-modes";
      for (const [j, share] of shares.entries()) {
        share.spectrum ??= this.ready.get(share.key) ?? taken.get(share.key);
        if (share.spectrum) continue;
        // A transform that nothing else wants goes straight into the target, with its factor.
        const isAlone = this.depth === 0 && uses.indexOf(share.key) === uses.lastIndexOf(share.key);
        const isOwn = isAlone && !shares.some((other) => other.spectrum === target);
        const spectrum = isOwn ? target : this.field(share.key, () => space.complexField(target.domain));
        const values = isHalf ? this.field(`values ${share.key}`, () => space.realField()) : space.asPoints(spectrum);
        const factor = (isOwn && numberIn(share.symbol)) || ONE;
        shares[j] = { ...share, spectrum, symbol: factor === ONE ? share.symbol : constant(ONE) };
        stores.push({ target: values, sum: scale(factor, share.inner) });
        transforms.push(space.forward(values, spectrum, share.series));
        if (!isOwn) taken.set(share.key, spectrum);
      }
    }
    this.pointwise((printer) => {
      const values = stores.map(
        ({ target, sum }, j) => `let _v${j} = ${target.isComplex ? printer.argument(sum) : `re${printer.value(sum)}`}`,
      );
      return [...values, ...stores.map(({ target }, j) => `${printer.bind(target)} = _v${j}`)];
    });
    this.operations.push(...transforms);
    for (const [key, spectrum] of taken) this.ready.set(key, spectrum);
    for (const { target, shares } of spectral) this.combine(target, shares);
  }

  /** Reductions that do not read one another share a loop. */
  numbers(targets: readonly Scalar[], sums: readonly Sum[]): void {
    const { space } = this;
    const depthOf = depthOfReductions();
    const due = termsWithin(sums).filter(({ atom }) => atom.kind === "reduction" && !this.totals.has(atom));
    const levels = groupTerms(due, (term) => depthOf([term])).sort((a, b) => depthOf(a) - depthOf(b));
    for (const terms of levels) this.reduce([...new Set(terms.map(({ atom }) => atom))]);
    const over = { ...space.points, shape: [1], names: {}, slab: undefined };
    for (const [j, total] of targets.entries()) {
      const printer = new Printer({
        name: (name): Binding => this.name(name),
        filtered: (): never => {
          throw new RangeError("A term with a multiplier is not one number.");
        },
        nonlocal: (atom): Binding => this.nonlocal(atom),
        zerosOf: (atom): readonly Sum[] => this.zerosOf(atom),
        isReal: (sum): boolean => this.isReal(sum),
      });
      const last = `total += ${total.isComplex ? "" : "assertReal"}(${printer.argument(sums[j])})`;
      const statements = [...printer.statements, last].join("\n");
      this.operations.push(space.loop(statements, { ...printer.bindings, total }, { over, once: true }));
    }
  }

  nonlocal(atom: Atom): Binding {
    if (atom.kind !== "difference") {
      if (!this.totals.has(atom)) this.reduce([atom]);
      return this.totals.get(atom) as Binding;
    }
    const { space } = this;
    const [part] = atom.parts;
    const [inner, isComplex] = [atomIn(part), !this.isReal(part)];
    const known = inner?.kind === "name" ? this.name(inner.name) : inner?.kind === "difference" && this.nonlocal(inner);
    const source =
      known instanceof Field && isOne(part[0].factor)
        ? known
        : this.computed(`values of ${keyOf(part)}`, isComplex, (target) => this.assign([{ target, sum: part }]));
    const axis = space.grid.axes.findIndex(({ name }) => name === atom.name[0]);
    return this.computed(`difference ${atom.id}`, isComplex, (field) => {
      this.operations.push(finiteDifference(space, source, field, axis, atom.name.length));
    });
  }

  name(name: string): Binding {
    const { space } = this;
    const input = this.input(name);
    const shift = this.workspace.shifts?.[space.grid.axes.findIndex((axis) => axis.name === name)];
    if (shift) return formula(`${name} + shift`, { shift });
    if (!(input instanceof Field) || input.domain.kind === "points") return input ?? formula(name);
    return this.computed(`points of ${name}`, input.domain.kind === "modes", (field) => {
      this.operations.push(space.inverse(input, field));
    });
  }

  filtered(terms: Sum): Binding {
    const { space } = this;
    const series = seriesOf(terms[0], space.grid);
    const others = terms.filter((term) => !this.comesOutIn(series, term));
    if (others.length > 0) {
      const first = this.filtered(terms.filter((term) => !others.includes(term)));
      return formula("first + rest", { first, rest: this.filtered(others) });
    }
    const { realness } = this.workspace;
    const { factor, unit } = normalised(terms, realness);
    const isReal = realness.isReal(unit) && unit.every(({ operators }) => realness.symmetry(operators));
    const values = this.computed(`points of ${keyOf(unit)}`, !isReal, (field) => {
      const spectrum = isReal
        ? this.field(`spectrum ${this.depth}`, () => space.spectrumFor(field))
        : space.asModes(field);
      this.depth++;
      this.assign([{ target: spectrum, sum: unit, series }]);
      this.depth--;
      this.operations.push(space.inverse(spectrum, field, series));
    });
    return isOne(factor) ? values : formula("factor * values", { factor: bindComplex(factor), values });
  }

  isReal(sum: Sum): boolean {
    return this.workspace.realness.isReal(sum);
  }

  zerosOf(product: Atom): readonly Sum[] {
    return removableZeros(product, this.workspace.realness);
  }

  isTabulated(atom: Atom): boolean {
    return !this.once && this.workspace.isFixed(atom);
  }

  table(factors: readonly Sum[]): Binding {
    const atom = factors.length === 1 && isOne(factors[0][0].factor) ? atomIn(factors[0]) : undefined;
    const given = atom?.kind === "name" && this.input(atom.name);
    if (given) return given;
    return this.field(`table ${factors.map(keyOf).join("|")}`, () => {
      const table = factors.every((sum) => this.isReal(sum)) ? this.space.realField() : this.space.complexField();
      const pass = new Pass(this.workspace, {}, true);
      pass.pointwise((printer) => [
        `${printer.bind(table)} = ${factors.map((sum) => printer.argument(sum)).join("*")}`,
      ]);
      sequence(...pass.operations)();
      return table;
    });
  }

  /** One loop for all these reductions. */
  private reduce(atoms: readonly Atom[]): void {
    const { cellVolume, radial } = this.space.grid;
    const statementOf = (atom: Atom, printer: Printer): string => {
      const [name, [sum, ...place]] = [atom.kind === "reduction" && atom.name, atom.parts as readonly Sum[]];
      const total = new Scalar(0, !this.isReal(sumOf(atom)));
      const factor = name === "integral" ? cellVolume : name === "minimum" ? -1 : 1;
      this.totals.set(atom, formula("factor * total", { factor, total }));
      const into = printer.bind(total);
      if (name === "at") {
        const takesSlope = sum.every(isSlope);
        const values = takesSlope ? sum.map(withoutSlope) : sum;
        const weight = printer.bind(this.weightAt(values, place, takesSlope));
        return `${into} += where(${weight}, ${weight} * ${printer.argument(values)}, 0)`;
      }
      if (name !== "integral") return `${into} max= ${factor} * assertReal(${printer.argument(sum)})`;
      // The weights along r are made for what vanishes at the wall.
      const weighted = sum.flatMap((term) =>
        radial && isUniform([term]) ? scale({ re: radial.constantWeight, im: 0 }, [term]) : [term],
      );
      return `${into} += cellShare * ${printer.argument(weighted)}`;
    };
    this.pointwise((printer) => atoms.map((atom) => statementOf(atom, printer)));
  }

  private weightAt(sum: Sum, place: readonly Sum[], takesSlope: boolean): Binding {
    const { given, shifts } = this.workspace;
    const position = place.map(() => new Scalar());
    this.numbers(position, place);
    const inner = atomIn(sum);
    const isPeriodic = !(inner?.kind === "name" && Object.hasOwn(given, inner.name));
    const { weight, updates } = weightsAt(this.space, { sum, isPeriodic, takesSlope }, position, shifts);
    this.operations.push(...updates);
    return weight;
  }

  private input(name: string): Binding | undefined {
    const source = Object.hasOwn(this.inputs, name) ? this.inputs : this.workspace.given;
    return Object.hasOwn(source, name) ? source[name] : undefined;
  }

  private field(key: string, make: () => Field): Field {
    const { fields } = this.workspace;
    if (!fields.has(key)) fields.set(key, make());
    return fields.get(key) as Field;
  }

  /** A field on the points that is filled once in this pass. */
  private computed(key: string, isComplex: boolean, fill: (field: Field) => void): Field {
    const field = this.field(`${key} ${isComplex}`, () =>
      isComplex ? this.space.complexField() : this.space.realField(),
    );
    if (!this.ready.has(key)) fill(field);
    this.ready.set(key, field);
    return field;
  }

  /** The spectrum of a field on these modes, if the inputs hold it. */
  private spectrumOf(atom: Atom, modes: Domain): Binding | undefined {
    const input = atom.kind === "name" && this.input(atom.name);
    if (!(input instanceof Field) || input.domain.kind === "points") return undefined;
    if (input.domain.kind === modes.kind) return input;
    const holdsHalf = input.domain.kind === "modes" && this.isReal(sumOf(atom));
    return holdsHalf ? reindexed(input, modes, (j) => j) : undefined;
  }

  private comesOutIn(series: Series | undefined, term: Term): boolean {
    return !series || seriesOf(term, this.space.grid)?.join() === series.join();
  }

  private sharesOf(whole: Sum, modes: Domain, series: Series | undefined): Share[] {
    const { realness } = this.workspace;
    const { grid } = this.space;
    const isHalf = modes.kind === "half-modes";
    // Terms of another series go by way of their values at the points, and take the plain ones along.
    const hasMisfits = !whole.every((term) => this.comesOutIn(series, term));
    const misfits = whole.filter(
      (term) => hasMisfits && (term.operators.length === 0 || !this.comesOutIn(series, term)),
    );
    const sum = whole.filter((term) => !misfits.includes(term));
    const before = (symbol: Sum): Series | undefined => series && acrossOperators(series, symbol[0].operators, grid);
    const atHand = sum.filter((term) => this.spectrumOf(term.atom, modes) && (!isHalf || this.isReal([term])));
    const direct = groupTerms(atHand, ({ atom }) => atom).map((terms): Share => {
      const { atom } = terms[0];
      const symbol = multiplierOf(terms);
      return { key: "", symbol, inner: sumOf(atom), series: before(symbol), spectrum: this.spectrumOf(atom, modes) };
    });
    const rest = sum.filter((term) => !atHand.includes(term));
    const groups = [
      ...groupsOf(rest, isHalf, realness),
      ...(hasMisfits ? [{ symbol: constant(ONE), inner: misfits }] : []),
    ];
    const others = groups.map(({ symbol, inner }): Share => {
      const lead = inner[0].factor;
      const isShared = inner[0].operators.length === 0 && (!isHalf || lead.im === 0);
      const { factor, unit } = isShared ? normalised(inner, realness) : { factor: ONE, unit: inner };
      const key = `${modes.kind} ${before(symbol)} of ${keyOf(unit)}`;
      return { key, symbol: scale(factor, symbol), inner: unit, series: before(symbol) };
    });
    return [...direct, ...others];
  }

  /** target ← Σ symbol · spectrum */
  private combine(target: Field, shares: readonly Share[]): void {
    const { space } = this;
    const modes = target.domain;
    const bindings: Record<string, Binding> = {};
    const terms = shares.map(({ symbol, spectrum, series }, j) => {
      const number = numberIn(symbol);
      bindings[`spectrum${j}`] = spectrum as Binding;
      bindings[`symbol${j}`] = number ? bindComplex(number) : this.symbol(symbol, modes, series);
      return `symbol${j} * spectrum${j}`;
    });
    if (shares.length === 1 && bindings.spectrum0 === target && bindings.symbol0 === 1) return;
    this.operations.push(space.assign(target, terms.join(" + ") || "0", bindings, { over: modes, once: this.once }));
  }

  /** An imaginary symbol, such as that of dx, is kept as a real table. */
  private symbol(terms: Sum, modes: Domain, series: Series | undefined): Binding {
    const here = terms.map((term) => ({ ...term, operators: term.operators.map((one) => onGrid(this.space, one)) }));
    const plain = modes.kind === "half-modes" ? realSymbolOf(here, modes) : symbolOf(here);
    const symbol = series
      ? formula(`${seriesChange(series, terms[0].operators, modes.grid)} * plain`, { plain })
      : plain;
    if (this.once) return symbol;
    const unit = isComplexValued("i * symbol", { symbol }, modes) ? "1" : "i";
    const key = `symbol on ${modes.kind} ${series} ${keyOf(terms)}`;
    return formula(`${unit} * table`, {
      table: this.field(key, () => this.space.table(modes, `symbol / ${unit}`, { symbol })),
    });
  }
}
