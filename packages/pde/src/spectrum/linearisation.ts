/**
 * The operator A of δu_t = Aδu about an equilibrium, without units. It is L + R, where L holds the multipliers with constant
 * coefficients and those of the frame. For a bump U of norm 1 that lies where the state does, the mean of R's coefficient
 * under U² moves into L, and B_ij = ‖L_ij U‖ + ‖R_ij U‖ gives the problem's own rate s and a unit for each field.
 *
 * A vector holds the modes of each component in its unit, times the root of Parseval's weight, so that the plain inner
 * product is that of the functions. Nyquist modes are left out: they have no direction, and would grow falsely.
 */
import {
  type Field,
  type Formula,
  formula,
  type NamedFields,
  NumericalError,
  type Operation,
  Scalar,
  type Space,
  sequence,
} from "@dispersive/kernel";
import {
  add,
  applyMultiplier,
  type Basis,
  Blocks,
  Evaluator,
  type LinearMap,
  numbered,
  type Sum,
  seriesChange,
  symbolOf,
  type Vector,
} from "@dispersive/kernel/internal";
import { balancingUnits, spectralRadius } from "./balance.ts";
import { type Component, componentOf, shiftedMultiplier, type Wavenumbers } from "./complexify.ts";
import { type Equilibrium, linearPartIn } from "./equilibrium.ts";
import { Rows } from "./rows.ts";

export const ONCE = { once: true };

/** The arrays of one component. */
export interface Part extends Component {
  /** With the field's own walls. */
  readonly space: Space;
  /** A vector is read into the spectrum `input`, and written from `output`. */
  readonly input: Field;
  readonly output: Field;
  /** 0 on the modes that are left out. */
  readonly weight: Field;
  readonly inverseWeight: Field;
  readonly unit: Scalar;
}

/** 1 on the modes of an axis that are unknowns. */
function keptAlong({ name, hasNyquistMode, lastMode, lowestMode, modeCount, points }: Basis): string {
  if (hasNyquistMode) return `(abs(j${name} - ${lastMode}) > 0)`;
  return modeCount < points ? `(j${name} >= ${lowestMode}) * (j${name} <= ${lastMode})` : "1";
}

/** A bump in the middle of an axis, which is as small at the ends as its series needs. */
function bumpAlong({ name, from, length, points }: Basis, order: number): Formula {
  const text =
    name === "r" ? "(r / length)^order * cos(pi * r / length / 2)^16" : `sin(pi * (${name} - from) / length)^16`;
  return formula(points > 1 ? text : "1", { from, length, order });
}

export class Linearisation {
  readonly parts: readonly Part[];
  readonly blocks: Blocks;
  /** The state and the data. */
  readonly given: NamedFields;
  /** Whether v stands alone, because the equations are linear over the complex numbers. */
  readonly isComplexLinear: boolean;
  /** The count of unknowns. */
  readonly size: number;
  /** s. The operator is A/s. */
  readonly rate: number;
  /** L/s, by row and column, as it acts on the spectra. */
  readonly symbols: readonly (readonly (Formula | undefined)[])[];
  /** The function of place in R_ii/s, for each component. */
  readonly potentials: readonly Field[];
  applications = 0;
  private readonly rows: Rows;
  private readonly evaluate: Operation;
  private readonly perRate = new Scalar(1);
  private readonly transfers = new Map<string, Operation>();

  constructor(
    readonly space: Space,
    readonly equilibrium: Equilibrium,
    readonly shift: Wavenumbers,
    private readonly onApply?: (applications: number) => void,
  ) {
    const { system, real, state, data } = equilibrium;
    const { names, algebra } = system;
    this.given = Object.fromEntries(
      Object.entries({ ...data, ...state }).map(([name, values]) => {
        const own = space.withBoundaries(values.boundaries);
        const field = values.dtype === "complex128" ? own.complexField() : own.realField();
        field.set(values);
        return [name, field];
      }),
    );
    this.rows = new Rows(equilibrium, shift);
    const linear = linearPartIn(equilibrium);
    const conjugates = names.filter((name) => !real.includes(name)).map((name) => componentOf(name, true));
    this.isComplexLinear = !state && real.length === 0 && !this.rows.readsConjugates;
    const components = [...names.map((name) => componentOf(name)), ...(this.isComplexLinear ? [] : conjugates)];
    this.parts = components.map((component) => this.partFor(component));
    const inputs = this.parts.map(({ input }) => input);
    this.blocks = new Blocks(space, inputs);
    this.size = this.parts.reduce((sum, { weight }) => sum + space.sum("weight > 0", { weight }, ONCE)(), 0);

    const multipliers = components.map((row) =>
      components.map((column): Sum => {
        if (column.isConjugate !== (row.isConjugate && !real.includes(column.field))) return [];
        const entry = linear[names.indexOf(row.field)][names.indexOf(column.field)];
        return add(...entry.map((term) => shiftedMultiplier(term, shift, row.isConjugate)));
      }),
    );
    const rows = components.map((row, i) =>
      add(
        this.rows.remainder(row),
        ...components.map(({ name }, j) => applyMultiplier(multipliers[i][j], algebra.name(name))),
      ),
    );
    this.evaluate = this.rows.evaluator(space, this.given, components).assign(
      this.parts.map(({ output }) => output),
      rows,
      { ...Object.fromEntries(this.parts.map(({ name, input }) => [name, input])), t: 0 },
    );

    const coefficients = components.map((component) => this.coefficient(component, component));
    const bump = this.bump();
    const means = coefficients.map((c) => {
      const integrands = { re: "re(c) * bump^2", im: "im(c) * bump^2", all: "bump^2" };
      const { re, im, all } = space.integrals(integrands, { c, bump })();
      return Scalar.complex(re / all, im / all);
    });
    const L = multipliers.map((row, i) =>
      row.map((terms, j) => {
        const symbol = terms.length > 0 ? this.symbolOf(terms, components[j]) : undefined;
        const [re, im] = means[i].parts;
        return i === j ? formula("symbol + re + i * im", { symbol: symbol ?? 0, re, im }) : symbol;
      }),
    );
    const sizes = this.sizesOn(bump, L, this.isComplexLinear ? this.leastEnergy(multipliers, coefficients) : 0);
    if (!sizes.flat().every(Number.isFinite)) {
      const remedy = "Write it in a form that is smooth there, such as abs(u)*u for sqrt(abs2(u))*u.";
      throw new NumericalError(0, `a term has no finite derivative at the state. ${remedy}`);
    }
    const rate = spectralRadius(sizes) || 1;
    [this.rate, this.perRate.value] = [rate, 1 / rate];
    this.setUnits(sizes);
    this.symbols = L.map((row) => row.map((symbol) => symbol && formula("symbol / rate", { symbol, rate })));
    this.potentials = coefficients.map((c, i) => {
      const [re, im] = means[i].parts;
      space.assign(c, "(c - re - i * im) / rate", { c, re, im, rate }, ONCE)();
      return c;
    });
  }

  readonly apply: LinearMap = (source, target) => {
    this.read(source);
    this.evaluate();
    this.write(target, true);
    this.applications++;
    this.onApply?.(this.applications);
  };

  /** Sets each `input` to the spectrum of its component. */
  read(x: Vector): void {
    this.transfer(`read ${x.id}`, ({ input, inverseWeight, unit }, i) =>
      this.space.assign(input, "unit * inverseWeight * x", { unit, inverseWeight, x: x.fields[i] }),
    );
  }

  /** Takes the components from each `output`. A time derivative is divided by s. */
  write(x: Vector, isRate = false): void {
    const factor = isRate ? this.perRate : 1;
    this.transfer(`write ${isRate} ${x.id}`, ({ output, weight, unit }, i) =>
      this.space.assign(x.fields[i], "factor / unit * weight * output", { factor, unit, weight, output }),
    );
  }

  /** Sets a vector to the disturbance that has these values, which are sums in the state, one for each field. */
  setTo(x: Vector, sums: readonly Sum[], isRate = false): void {
    const { algebra, names } = this.equilibrium.system;
    const evaluator = new Evaluator(this.space, { given: this.given, once: true });
    for (const { field, isConjugate, space, output } of this.parts) {
      const [sum, values] = [sums[names.indexOf(field)], space.asPoints(output)];
      evaluator.assign([values], [isConjugate ? algebra.call("conj", [sum]) : sum], {})();
      space.forward(values, output)();
    }
    this.write(x, isRate);
  }

  /** The function of place in an entry of R. It is 0 where it has no value. */
  coefficient(row: Component, column: Component): Field {
    const { system } = this.equilibrium;
    const sum = this.rows.coefficient(row, column);
    const values = this.space.withBoundaries(system.gridOf(row.field).boundaries).complexField();
    const evaluator = new Evaluator(this.space, { given: this.given, once: true });
    evaluator.loop("values = where(interior * (abs(sum) < huge), sum, 0)", { sum }, {}, { values, huge: Infinity })();
    return values;
  }

  private transfer(key: string, ofPart: (part: Part, i: number) => Operation): void {
    if (!this.transfers.has(key)) this.transfers.set(key, sequence(...this.parts.map(ofPart)));
    this.transfers.get(key)?.();
  }

  private partFor(component: Component): Part {
    const space = this.space.withBoundaries(this.equilibrium.system.gridOf(component.field).boundaries);
    const weight = space.table(space.modes, `sqrt(parseval) * ${space.grid.axes.map(keptAlong).join(" * ")}`);
    const inverseWeight = space.table(space.modes, "where(weight, 1 / weight, 0)", { weight });
    const [input, output] = [0, 1].map(() => space.complexField(space.modes));
    return { ...component, space, input, output, weight, inverseWeight, unit: new Scalar(1) };
  }

  /** An odd derivative takes one field's sines to another's cosines, or back. */
  private symbolOf(terms: Sum, { field }: Component): Formula {
    const { grid } = this.space;
    const series = this.equilibrium.system.gridOf(field).axes.map((axis) => axis.series);
    return formula(`${seriesChange(series, terms[0].operators, grid)} * symbol`, { symbol: symbolOf(terms) });
  }

  private peakOf(name: string): number {
    return this.equilibrium.state ? this.space.max("abs(u)", { u: this.given[name] }, ONCE)() : 0;
  }

  /** The density of the fields whose modulus varies, each at the height 1; without any, a bump in the box. */
  private bump(): Field {
    const { space } = this;
    const { system } = this.equilibrium;
    const densities = system.names.flatMap((name) => {
      const [u, peak] = [this.given[name], this.peakOf(name)];
      const least = peak && -space.max("-abs(u)", { u }, ONCE)();
      // A state is known to half of its digits at least.
      const varies = peak - least > Math.sqrt(Number.EPSILON) * peak && !system.rates[name];
      return varies ? formula("abs2(u / peak)", { u, peak }) : [];
    });
    const terms =
      densities.length > 0 ? densities : space.grid.axes.map((axis) => bumpAlong(axis, space.grid.radial?.order ?? 0));
    const named = numbered("f", terms);
    return space.table(space.points, `re(${Object.keys(named).join(densities.length > 0 ? " + " : " * ")})`, named);
  }

  /** The bottom of the potential in i u_t = Hu. A constant there moves all levels alike, and must not count in s. */
  private leastEnergy(multipliers: readonly (readonly Sum[])[], coefficients: readonly Field[]): number {
    const energies = coefficients.map((c, i) => {
      const offset = multipliers[i][i].find(({ operators }) => operators.length === 0)?.factor.im ?? 0;
      return -offset - this.space.max("where(interior, im(c), -huge)", { c, huge: Infinity }, ONCE)();
    });
    return Math.min(...energies);
  }

  /** B. */
  private sizesOn(bump: Field, L: readonly (readonly (Formula | undefined)[])[], origin: number): number[][] {
    const { parts, blocks } = this;
    const [x] = blocks.take(1);
    const columns = parts.map(({ input: U }, j) => {
      for (const [i, { space, output }] of parts.entries()) {
        space.assign(space.asPoints(output), "isOwn * bump", { bump, isOwn: Number(i === j) }, ONCE)();
        space.forward(space.asPoints(output), output)();
      }
      this.write(x);
      const norm = blocks.norm(x);
      this.read(x);
      this.evaluate();
      return parts.map(({ space, output, weight }, i) => {
        const bindings = { weight, U, output, norm, L: L[i][j] ?? 0, origin: i === j ? origin : 0 };
        const size = (text: string): number =>
          Math.sqrt(space.sum(`abs2(weight / norm * (${text}))`, bindings, ONCE)());
        return size("(L + i * origin) * U") + size("output - L * U");
      });
    });
    blocks.giveBack([x]);
    return parts.map((_, i) => columns.map((column) => column[i]));
  }

  /** v and w share their field's unit. */
  private setUnits(sizes: readonly (readonly number[])[]): void {
    const { names } = this.equilibrium.system;
    const B = names.map(() => names.map(() => 0));
    const fieldOf = this.parts.map(({ field }) => names.indexOf(field));
    for (const [i, row] of sizes.entries()) for (const [j, size] of row.entries()) B[fieldOf[i]][fieldOf[j]] += size;
    const first = names.map((name) => this.peakOf(name) || 1);
    const units = balancingUnits(B, this.rate, first);
    for (const [i, { unit }] of this.parts.entries()) unit.value = units[fieldOf[i]];
  }
}
