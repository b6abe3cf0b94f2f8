import type { EngineOptions } from "../engine/choose.ts";
import { DryRunEngine } from "../engine/dry-run.ts";
import { type Engine, type Operation, product, sequence } from "../engine/engine.ts";
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { Slab } from "../engine/ranks/slab.ts";
import { type Binding, type Bindings, Formula, Scalar } from "../formula/bindings.ts";
import { compileProgram, isComplexValued, type Program } from "../formula/program.ts";
import { type Domain, modesDomain, pointsDomain } from "./domain.ts";
import { Field, type FieldData } from "./field.ts";
import { fused, noteLoop } from "./fusion.ts";
import type { Boundary, Grid, Series } from "./grid.ts";
import { namesOnSlab, slabLoop } from "./slab-loops.ts";
import { fusedFilter, transform } from "./transforms.ts";
import { reflected } from "./views.ts";

/** A tabulated function of the wavenumbers. */
export interface Multiplier {
  /** Its values, for use in other formulas. */
  readonly symbol: Field;
  /** Multiplies a spectrum in place, or a field on the grid between two transforms. */
  apply(field: Field): void;
}

export interface LoopOptions {
  /** Where the loop runs. By default, where the fields that it binds live. */
  readonly over?: Domain;
  /** The loop runs once or seldom, so on a small grid it is interpreted and not compiled. */
  readonly once?: boolean;
}

function domainOf(bindings: Bindings): Domain | undefined {
  for (const binding of Object.values(bindings)) {
    if (typeof binding === "object" && "domain" in binding) return binding.domain as Domain;
  }
  return undefined;
}

function compile(statements: string, bindings: Bindings, domain: Domain): Program {
  const { shape, slab } = domain;
  return compileProgram(statements, bindings, slab ? { shape, names: namesOnSlab(domain, slab) } : domain);
}

/**
 * A grid on an engine: it makes fields, transforms and pointwise loops. Making them is set-up; the operations that
 * come back do the work and allocate nothing.
 */
export class Space {
  readonly grid: Grid;
  /** @internal */
  readonly engine: Engine;
  readonly points: Domain;
  /** Fourier modes; sine modes between Dirichlet walls, and cosine modes between Neumann walls. */
  readonly modes: Domain;
  /** The modes of a real field. Between walls it has them all. */
  readonly halfModes: Domain;
  private readonly spares = new Map<Domain, Field>();
  /** The spaces of fields with boundaries of their own. */
  private readonly variants = new Map<string, Space>();

  /** @internal */
  constructor(
    grid: Grid,
    engine: Engine,
    private readonly liveTables: { scalars: readonly Scalar[]; fill: Operation }[] = [],
    private readonly parent?: Space,
  ) {
    this.grid = grid;
    this.engine = engine;
    const ranks = grid.axes.length > 1 ? engine.ranks : undefined;
    const own = parent && { boundaries: grid.boundaries };
    this.points = { ...pointsDomain(grid, engine, ranks), ...own };
    this.modes = { ...modesDomain(grid, engine, false, ranks), ...own };
    this.halfModes = { ...modesDomain(grid, engine, true, ranks), ...own };
  }

  /** The options that give another space the same engine. */
  get engineOptions(): EngineOptions {
    return { engine: this.engine.provider ?? this.engine.name, threads: this.engine.threads };
  }

  /**
   * Whether this set-up only counts memory, ahead of the real one on a large grid. Fields are then empty, sums are 0 and
   * maxima −∞: make every field as usual, but skip any search or refusal that depends on values.
   */
  get isDryRun(): boolean {
    return this.engine instanceof DryRunEngine;
  }

  /** @deprecated Use `isDryRun`. */
  get isRehearsal(): boolean {
    return this.isDryRun;
  }

  complexField(domain: Domain = this.points): Field {
    return new Field(this.engine.allocate(2 * this.roomOn(domain)), domain, true);
  }

  realField(domain: Domain = this.points): Field {
    return new Field(this.engine.allocate(this.roomOn(domain)), domain, false);
  }

  /** A zero field that is real if this one is. */
  like(field: Field, domain: Domain = field.domain): Field {
    return field.isComplex ? this.complexField(domain) : this.realField(domain);
  }

  /** A new field that can hold the transform of this one: a half spectrum if it is real. */
  spectrumFor(field: Field): Field {
    const { modes, halfModes } = this.of(field);
    return this.complexField(field.isComplex ? modes : halfModes);
  }

  /** The same memory seen as a spectrum, for transforms in place. */
  asModes(field: Field): Field {
    if (!field.isComplex) throw new RangeError("Only a complex field can be transformed in place.");
    return new Field(field.storage, this.of(field).modes, true);
  }

  /** The same memory seen as a field on the grid. */
  asPoints(spectrum: Field): Field {
    const { modes, points } = this.of(spectrum);
    if (spectrum.domain !== modes) throw new RangeError("Only a full spectrum can be transformed in place.");
    return new Field(spectrum.storage, points, true);
  }

  /** A spectrum that diagnostics share, to save memory. It keeps nothing from one operation to the next. */
  spareSpectrumFor(field: Field): Field {
    if (this.parent) return this.parent.spareSpectrumFor(field);
    const domain = field.isComplex ? this.modes : this.halfModes;
    const spare = this.spares.get(domain) ?? this.complexField(domain);
    this.spares.set(domain, spare);
    return this.of(field).view(spare);
  }

  /** @internal */
  isSpare(field: Field): boolean {
    return [...(this.parent ?? this).spares.values()].some(({ storage }) => storage === field.storage);
  }

  /** The same box with other counts of points, on the same engine: for padded products. */
  withPoints(shape: readonly number[]): Space {
    if (this.parent) return this.parent.withPoints(shape).withBoundaries(this.grid.boundaries);
    return new Space(this.grid.withPoints(shape), this.engine, this.liveTables);
  }

  /**
   * The same points with other kinds of wall; by default, the problem's. A field that is made there takes its
   * series along: into transforms, into `interior` and `parseval`, and into its copies. Loops may mix such fields freely.
   */
  withBoundaries(boundaries: readonly Boundary[] | undefined): Space {
    if (this.parent) return this.parent.withBoundaries(boundaries);
    const grid = this.grid.withBoundaries(boundaries);
    if (grid === this.grid) return this;
    const variant = this.variants.get(`${boundaries}`) ?? new Space(grid, this.engine, this.liveTables, this);
    this.variants.set(`${boundaries}`, variant);
    return variant;
  }

  /** These points with the boundaries of a field, which may live on other counts of points. */
  of({ domain }: Field): Space {
    return this.withBoundaries(domain.boundaries);
  }

  /** The same memory as a field with this space's boundaries. */
  view(field: Field): Field {
    const from = this.of(field);
    const kind = (["points", "modes", "halfModes"] as const).find((name) => from[name] === field.domain);
    return from === this || !kind ? field : new Field(field.storage, this[kind], field.isComplex);
  }

  /** @internal A new field with these values and their boundaries. */
  load(values: FieldData<Doubles>): Field {
    const own = this.withBoundaries(values.boundaries);
    const field = values.dtype === "complex128" ? own.complexField() : own.realField();
    field.set(values);
    return field;
  }

  /**
   * The plain sum Σ u_j exp(−2πi·jk/n). Between walls it is Σ u_j sin(π·jk/(n−1)), or the like sum of cosines with half
   * weight on the ends. `field` is kept unless in place.
   * @param series Between walls, for values whose series is not that of the spectrum.
   */
  forward(field: Field, spectrum: Field, series?: Series): Operation {
    const own = this.of(spectrum);
    const { axes, isPeriodic } = this.grid;
    const holdsBothSigns = !field.isComplex && !isPeriodic && axes.some((axis) => axis.isPeriodic);
    if (!holdsBothSigns || this.isSpare(spectrum)) return transform(own, own.view(field), spectrum, false, series);
    // In a channel a real field has modes at k and −k. Rounding must leave them exact conjugates, since an unstable
    // linear part would amplify the rest unseen.
    const raw = own.view(this.spareSpectrumFor(field));
    return sequence(
      transform(own, own.view(field), raw, false, series),
      this.assign(spectrum, "(raw + conj(opposite)) / 2", { raw, opposite: reflected(raw) }),
    );
  }

  /** Undoes `forward`. `spectrum` is kept unless in place. */
  inverse(spectrum: Field, field: Field, series?: Series): Operation {
    const own = this.of(spectrum);
    return transform(own, own.view(field), spectrum, true, series);
  }

  /**
   * One pass over the points that runs several statements, one a line:
   * `let a = …` names a value, `u = …` writes a field, `s += …` and `s max= …` set a Scalar to a sum or a maximum.
   */
  loop(statements: string, bindings: Bindings, options: LoopOptions = {}): Operation {
    const domain = options.over ?? domainOf(bindings) ?? this.points;
    return this.prepare(compile(statements, bindings, domain), domain, options.once ?? false);
  }

  assign(target: Field, text: string, bindings: Bindings = {}, options: LoopOptions = {}): Operation {
    return this.loop(`_target = (${text})`, { _target: target, ...bindings }, options);
  }

  /** @internal As `sequence`, but loops and transforms that follow one another share their trips through memory. */
  fused(...operations: readonly Operation[]): Operation {
    return fused(this.engine, sequence(...operations));
  }

  copy(source: Field, target: Field): Operation {
    const isAlike = source.isComplex === target.isComplex && source.shape.join() === target.shape.join();
    const isCutAlike = source.domain.slab?.axis === target.domain.slab?.axis;
    if (isAlike && isCutAlike && this.engine.threads === 1) return (): void => target.data.set(source.data);
    return this.assign(target, "source", { source });
  }

  /** The sum of a real formula over the points or modes. */
  sum(text: string, bindings: Bindings, options?: LoopOptions): () => number {
    return this.reduce("+=", text, bindings, options);
  }

  /**
   * Integrals of real formulas, in one pass that is taken to run seldom. On the points they take the weight `cell`. On the
   * modes they take `parseval`, so that `k2 * abs2(uHat)` gives ∫|∇u|².
   */
  integrals<Name extends string>(
    integrands: Record<Name, string>,
    bindings: Bindings,
    over: Domain = domainOf(bindings) ?? this.points,
  ): () => Record<Name, number> {
    const names = Object.keys(integrands) as Name[];
    const totals = Object.fromEntries(names.map((name) => [`_${name}`, new Scalar()]));
    const weight = over.kind === "points" ? "cell" : "parseval";
    const statements = names.map((name) => `_${name} += ${weight} * (${integrands[name]})`).join("\n");
    const run = this.loop(statements, { ...bindings, ...totals }, { over, once: true });
    return (): Record<Name, number> => {
      run();
      return Object.fromEntries(names.map((name) => [name, totals[`_${name}`].value])) as Record<Name, number>;
    };
  }

  max(text: string, bindings: Bindings, options?: LoopOptions): () => number {
    return this.reduce("max=", text, bindings, options);
  }

  /** Evaluates a formula now, into a new field that is real if the formula is. */
  table(domain: Domain, text: string, bindings: Bindings = {}): Field {
    const table = isComplexValued(text, bindings, domain) ? this.complexField(domain) : this.realField(domain);
    const program = compile(`_target = (${text})`, { _target: table, ...bindings }, domain);
    const { scalars } = program;
    const fill = this.prepare(program, domain, scalars.length === 0);
    if (scalars.length > 0) this.liveTables.push({ scalars, fill });
    fill();
    return table;
  }

  /** @internal Fills tables now, and again whenever a Scalar that `reads` depends on has changed. */
  keepCurrent(reads: Binding, fill: Operation): void {
    this.liveTables.push({ scalars: this.scalarsIn(reads), fill });
    if (!this.isDryRun) fill();
  }

  /** @internal */
  scalarsIn(value: Binding): readonly Scalar[] {
    return compile("let _value = value", { value }, domainOf({ value }) ?? this.points).scalars;
  }

  /** Evaluates anew the tables that read this Scalar. */
  refreshTables(changed: Scalar): void {
    for (let j = 0; j < this.liveTables.length; j++) {
      if (this.liveTables[j].scalars.includes(changed)) this.liveTables[j].fill();
    }
  }

  /** Give `halfModes` as the domain for real fields. */
  multiplier(text: string, bindings: Bindings = {}, domain: Domain = this.modes): Multiplier {
    const symbol = this.table(domain, text, bindings);
    const prepared = new Map<Field, Operation>();
    return {
      symbol,
      apply: (field): void => {
        let operation = prepared.get(field);
        if (!operation) {
          operation = this.filter(field, field, "symbol", { symbol });
          prepared.set(field, operation);
        }
        operation();
      },
    };
  }

  /** target = F⁻¹[symbol · F source], where the symbol is a formula on the modes. Either end may be a spectrum. */
  filter(source: Field, target: Field, symbol: string, bindings: Bindings = {}, options?: LoopOptions): Operation {
    const table = bindings[symbol];
    const own = this.of(target);
    const fused = table instanceof Field && fusedFilter(own, source, own.view(table), target);
    if (fused) return fused;
    const [fromGrid, toGrid] = [source, target].map(({ domain }) => domain.kind === "points");
    // Slabs cannot be transformed in place without room beside them, and the spare spectrum is there already.
    const usesSpare = !target.isComplex || (this.points.slab && !this.readsSpare({ source, target, ...bindings }));
    const modes = !toGrid ? target : usesSpare ? this.spareSpectrumFor(target) : this.asModes(target);
    return sequence(
      fromGrid && this.forward(source, modes),
      this.assign(modes, `(${symbol}) * _source`, { _source: fromGrid ? modes : source, ...bindings }, options),
      toGrid && this.inverse(modes, target),
    );
  }

  private readsSpare(bindings: Bindings): boolean {
    const { spares, modes } = this.parent ?? this;
    const spare = spares.get(modes)?.storage;
    const reads = (binding: Binding): boolean =>
      binding instanceof Formula ? this.readsSpare(binding.bindings) : (binding as Field).storage === spare;
    return spare !== undefined && Object.values(bindings).some(reads);
  }

  /** The values to allocate. A slab must also hold its transform, and only the fields of a dry run may be empty. */
  private roomOn({ shape, slab }: Domain): number {
    if (!slab) return product(shape);
    return Math.max(1, ...[0, 1].map((axis) => new Slab(slab.ranks, shape, axis).size));
  }

  private prepare(program: Program, { slab }: Domain, once: boolean): Operation {
    if (slab) return slabLoop(this.engine, program, slab, once);
    const operation = this.engine.loop(program, once);
    if (!once) noteLoop(operation, this.engine, program);
    return operation;
  }

  private reduce(operator: string, text: string, bindings: Bindings, options?: LoopOptions): () => number {
    const total = new Scalar();
    const run = this.loop(`_total ${operator} (${text})`, { ...bindings, _total: total }, options);
    return (): number => {
      run();
      return total.value;
    };
  }
}
