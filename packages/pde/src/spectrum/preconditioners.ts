/**
 * Approximate inverses of A. L rules the short waves and the potential W = |R_ii 1| the far field of a trap, so each is a
 * product of an inverse multiplier and of 1/(1 + W/t), where t is the size of the eigenvalues that are sought.
 */
import { type Binding, formula, type Operation, Scalar, sequence } from "@dispersive/kernel";
import { type Complex, type LinearMap, numbered } from "@dispersive/kernel/internal";
import type { HermitianForm } from "./hermitian.ts";
import { type Linearisation, ONCE } from "./linearisation.ts";

/** Statements that solve Dy = b by elimination, for the entries Di_j that are there and the values bi. They set each yi. */
function eliminationOf(pattern: readonly (readonly unknown[])[]): string[] {
  const statements: string[] = [];
  const named = (text: string): string => {
    statements.push(`let e${statements.length} = ${text}`);
    return `e${statements.length - 1}`;
  };
  const rows = pattern.map((row, i) => [...row.map((entry, j) => (entry ? `D${i}_${j}` : undefined)), `b${i}`]);
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot && other[k])) {
      const factor = named(`${row[k]} / ${pivot[k]}`);
      for (const [j, entry] of pivot.entries())
        if (entry && j > k) row[j] = named(`${row[j] ?? 0} - ${factor} * ${entry}`);
    }
  }
  return [...statements, ...rows.map((row, i) => `y${i} = ${row.at(-1)} / ${row[i]}`)];
}

export class Preconditioners {
  /** (s + |L|)⁻¹, with the sums of the rows of |L|. */
  readonly smooth: LinearMap;
  private readonly t = new Scalar();
  private readonly sigma = Scalar.complex();
  private inverse?: LinearMap;

  constructor(private readonly A: Linearisation) {
    const loops = A.parts.map(({ space, input, output, unit }, i) => {
      const sizes = A.symbols[i].flatMap((L, j) =>
        L ? formula("abs(L) * ratio", { L, ratio: A.parts[j].unit.value / unit.value }) : [],
      );
      const named = numbered("size", sizes);
      const factor = space.table(space.modes, `1 / (1 + ${Object.keys(named).join(" + ")})`, named);
      return space.assign(output, "factor * input", { factor, input });
    });
    this.smooth = this.mapOf(loops);
  }

  /** (t + T)^−½ (1 + W/t)⁻¹ (t + T)^−½, for the kinetic part T of a Hermitian form. */
  symmetric(form: HermitianForm): (t: number) => LinearMap {
    const { t, A } = this;
    const roots = A.parts.map(({ space }) => space.realField(space.modes));
    const map = this.mapOf([
      ...A.parts.map(({ space, input }, i) =>
        space.loop("root = 1 / sqrt(abs(t + T)); input = root * input", {
          input,
          root: roots[i],
          t,
          T: form.kinetic[i],
        }),
      ),
      ...A.parts.map(({ isConjugate }, i) =>
        form.signs ? !isConjugate && this.pairDamping(form, i) : this.damping(i),
      ),
      ...A.parts.map(({ space, input, output }, i) => space.assign(output, "root * input", { root: roots[i], input })),
    ]);
    return (size): LinearMap => {
      t.value = size;
      return map;
    };
  }

  /** (σ + t + max(0, max Re L_ii) − L)⁻¹ (1 + W/t)⁻¹. It holds until this is called again. */
  shifted(sigma: Complex, t: number): LinearMap {
    this.sigma.parts.set([sigma.re, sigma.im]);
    this.t.value = t;
    this.inverse ??= this.shiftedInverse();
    return this.inverse;
  }

  private shiftedInverse(): LinearMap {
    const { A, sigma, t } = this;
    const { space, symbols, parts } = A;
    const options = { ...ONCE, over: space.modes };
    const growth = Math.max(0, ...symbols.map((row, i) => space.max("re(L)", { L: row[i] ?? 0 }, options)()));
    const bindings: Record<string, Binding> = {};
    for (const [i, row] of symbols.entries()) {
      [bindings[`b${i}`], bindings[`y${i}`]] = [parts[i].input, parts[i].output];
      for (const [j, symbol] of row.entries()) {
        const L = symbol && space.table(space.modes, "symbol", { symbol });
        if (L) bindings[`D${i}_${j}`] = formula(i === j ? "sigma + t + growth - L" : "-L", { sigma, t, growth, L });
      }
    }
    const solve = space.loop(eliminationOf(symbols).join("\n"), bindings, { over: space.modes });
    return this.mapOf([...parts.map((_, i) => this.damping(i)), solve]);
  }

  /** Divides a component's `input` by 1 + W/t. */
  private damping(i: number): Operation | false {
    const { space, input } = this.A.parts[i];
    const W = space.table(space.points, "abs(potential)", { potential: this.A.potentials[i] });
    const values = space.asPoints(input);
    return (
      space.max("W", { W }, ONCE)() > 0 &&
      sequence(
        space.inverse(input, values),
        space.assign(values, "values * (t / (t + W))", { values, W, t: this.t }),
        space.forward(values, input),
      )
    );
  }

  /**
   * The same for a field's v and w together. The local part of M is [a, b; b̄, a], and W has its eigenvectors and the moduli
   * of its eigenvalues a ± |b|. In a condensate these differ greatly, since density costs energy and phase does not.
   */
  private pairDamping({ factor, floors }: HermitianForm, i: number): Operation {
    const { parts, potentials, rate } = this.A;
    const pair = parts.filter(({ field }) => field === parts[i].field);
    const { space } = parts[i];
    const phi = formula("re + i * im", { ...factor });
    const local = {
      a: formula("re(phi * c) + floor", { phi, c: potentials[i], floor: floors[i] }),
      b: formula("phi * c / rate", { phi, rate, c: this.A.coefficient(pair[0], pair[1]) }),
    };
    const [plus, minus, turn] = ["abs(a + abs(b))", "abs(a - abs(b))", "sign(b)"].map((text) =>
      space.table(space.points, text, local),
    );
    const [v, w] = pair.map(({ input }) => space.asPoints(input));
    const statements = `let up = t / (t + plus) / 2; let down = t / (t + minus) / 2
      let first = (up + down) * v + (up - down) * turn * w
      w = (up + down) * w + (up - down) * conj(turn) * v; v = first`;
    return sequence(
      space.inverse(pair[0].input, v),
      space.inverse(pair[1].input, w),
      space.loop(statements, { v, w, plus, minus, turn, t: this.t }),
      space.forward(v, pair[0].input),
      space.forward(w, pair[1].input),
    );
  }

  private mapOf(operations: readonly (Operation | false)[]): LinearMap {
    const run = sequence(...operations);
    return (source, target): void => {
      this.A.read(source);
      run();
      this.A.write(target);
    };
  }
}
