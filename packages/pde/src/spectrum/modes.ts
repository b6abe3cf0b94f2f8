/** From an eigenvector of the deflated operator to a mode: how far to trust it, and its values on the grid. */
import { type Field, type FieldData, formula, type Operation, Scalar, sequence } from "@dispersive/kernel";
import { type Block, Matrix, numbered, type Vector } from "@dispersive/kernel/internal";
import type { Edge } from "./edges.ts";
import { type Linearisation, ONCE } from "./linearisation.ts";
import type { Found } from "./routines.ts";

type Fields = Readonly<Record<string, FieldData>>;

export interface Trust {
  /** ‖Ax − λx‖ for the mode at norm 1, over the problem's own rate. It also holds the error of the state. */
  readonly residual: number;
  /** The share of the mode's norm in the wavenumbers beyond ⅔ of the largest. Above 0.1, it is a mode of the grid. */
  readonly tail: number;
  /** Its share in the outer fifth of the box, if the state keeps away from there. Above 0.1, it is a mode of the box. */
  readonly edge: number;
}

/** The disturbance v exp(λt) + conj(w exp(λt)), by field. With a Bloch or transverse κ, v and w lack their factor exp(iκx). */
export interface Mode {
  /** The disturbance at t = 0, which can be added to the state. The largest modulus of its main field is 1. */
  readonly fields: Fields;
  readonly v: Fields;
  /** A real field's is its v. Absent if the equations are linear over the complex numbers. */
  readonly w?: Fields;
}

export class Modes {
  private readonly x: Vector;
  private readonly image: Vector;
  private readonly tails: (() => number)[];
  private readonly edges: (() => number)[];
  /** The components on the points, after `toPoints`. */
  private readonly values: Field[];
  private readonly toPoints: Operation;

  constructor(
    private readonly A: Linearisation,
    private readonly generators: Block,
    edges: readonly Edge[],
  ) {
    const { parts, space } = A;
    [this.x, this.image] = A.blocks.take(2);
    // The excess leaves out a mode that lies right on the border.
    const beyond = space.grid.axes.map(
      ({ name, largestWavenumber }) => `(abs(k${name}) > ${(2 / 3 + 1e-9) * largestWavenumber})`,
    );
    const tail = space.table(space.modes, `${beyond.join(" + ")} > 0`);
    this.tails = this.x.fields.map((x) => space.sum("tail * abs2(x)", { x, tail }));
    this.values = parts.map(({ space: own, input }) => own.asPoints(input));
    this.toPoints = sequence(...parts.map(({ space: own, input }, i) => own.inverse(input, this.values[i])));
    const zones = numbered(
      "zone",
      edges.map(({ zone }) => zone),
    );
    const edge = edges.length > 0 && space.table(space.points, `cell * (${Object.keys(zones).join(" + ")} > 0)`, zones);
    this.edges = edge
      ? parts.map(({ unit }, i) => space.sum("edge * abs2(u / unit)", { u: this.values[i], edge, unit }))
      : [];
  }

  trustOf(found: Found): Trust {
    const { A, x, image } = this;
    const root = (sums: readonly (() => number)[]): number => Math.sqrt(sums.reduce((all, sum) => all + sum(), 0));
    this.load(found);
    A.apply(x, image);
    A.blocks.combine([image], [x], Matrix.of(1, 1, () => found.value).scaled(-1), true);
    A.read(x);
    if (this.edges.length > 0) this.toPoints();
    return { residual: A.blocks.norm(image), tail: root(this.tails), edge: root(this.edges) };
  }

  /** The phase is that which makes the disturbance at t = 0 largest, and a mode real if it can be. */
  modeOf(found: Found): Mode {
    const { A, values } = this;
    const { space, parts, isComplexLinear, shift } = A;
    const { system, real } = A.equilibrium;
    this.load(found);
    A.read(this.x);
    this.toPoints();
    const pairs = system.names.map((name, i) => {
      const w = values[parts.findLastIndex(({ field }) => field === name)];
      const [bilinear, square] = [Scalar.complex(), new Scalar()];
      const statements =
        "bilinear += cellShare * (v / unit) * (w / unit); square += cellShare * (abs2(v / unit) + abs2(w / unit))";
      if (!system.rates[name])
        space.loop(statements, { v: values[i], w, unit: parts[i].unit, bilinear, square }, ONCE)();
      return { name, v: values[i], w, bilinear: bilinear.parts, square: square.value };
    });
    const main = pairs.reduce((best, pair) => (pair.square > best.square ? pair : best));
    const [angle, size] = [new Scalar(-Math.atan2(main.bilinear[1], main.bilinear[0]) / 2), new Scalar(1)];
    const c = formula("exp(i * angle) / size", { angle, size });
    const phases = Object.entries(shift).map(([axis, kappa]) => `(${kappa}) * ${axis}`);
    const wave = formula(`exp(i * (${phases.join(" + ") || "0"}))`);
    const text = isComplexLinear ? "c * v * wave" : "c * v * wave + conj(c * w * wave)";
    const copyOf = (name: string, value: string, { v, w }: typeof main, isReal = false): FieldData => {
      const target = parts[system.names.indexOf(name)].space.asPoints(parts[system.names.indexOf(name)].output);
      space.assign(target, value, { c, v, w, wave }, ONCE)();
      const copy = target.copy();
      return isReal ? { ...copy, dtype: "float64", data: copy.data.filter((_, j) => j % 2 === 0) } : copy;
    };
    const largest = (value: string): number =>
      space.max(value, { v: main.v, w: main.w, d: formula(text, { c, v: main.v, w: main.w, wave }) }, ONCE)();
    size.value = (largest("re(d)") < largest("-re(d)") ? -1 : 1) * largest("abs(d)") || 1;
    const each = (value: string, isWhole = false): Fields =>
      Object.fromEntries(
        pairs.map((pair) => [pair.name, copyOf(pair.name, value, pair, isWhole && real.includes(pair.name))]),
      );
    return { fields: each(text, true), v: each("c * v"), ...(!isComplexLinear && { w: each("c * w") }) };
  }

  /** Sets x to the mode at norm 1. For a deflated eigenvector y that is λy + GG*Ay. */
  private load({ value, vectorInto }: Found): void {
    const { A, x, image, generators } = this;
    const { blocks } = A;
    vectorInto(x);
    if (generators.length > 0) {
      A.apply(x, image);
      blocks.combine(
        [image],
        [x, ...generators],
        Matrix.of(1, 1, () => value).above(blocks.products(generators, [image])),
      );
      if (blocks.norm(image) > 0) blocks.copy(image, x);
    }
    blocks.vectors.set(x, [1 / blocks.norm(x), x]);
  }
}
