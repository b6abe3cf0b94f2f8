/**
 * Approximate inverses of A. L rules the short waves and the potential W = |R_ii 1| the far field of a trap, so each is a
 * product of an inverse multiplier and of 1/(1 + W/t), where t is the size of the eigenvalues that are sought.
 */
import { type Binding, type Field, formula, type Operation, Scalar, sequence } from "@dispersive/kernel";
import { type Complex, type LinearMap, numbered } from "@dispersive/kernel/internal";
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
      for (const [j, entry] of pivot.entries()) if (entry && j > k) row[j] = named(`${row[j] ?? 0} - ${factor} * ${entry}`);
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
      const sizes = A.symbols[i].flatMap((L, j) => (L ? formula("abs(L) * ratio", { L, ratio: A.parts[j].unit.value / unit.value }) : []));
      const named = numbered("size", sizes);
      const factor = space.table(space.modes, `1 / (1 + ${Object.keys(named).join(" + ")})`, named);
      return space.assign(output, "factor * input", { factor, input });
    });
    this.smooth = this.mapOf(loops);
  }

  /** (t + T)^−½ (1 + W/t)⁻¹ (t + T)^−½, for a multiplier T ≥ 0 on each component. */
  symmetric(kinetic: readonly Field[]): (t: number) => LinearMap {
    const { t } = this;
    const loops = this.A.parts.map(({ space, input, output }, i) => {
      const [T, root] = [kinetic[i], space.realField(space.modes)];
      return sequence(
        space.loop("root = 1 / sqrt(abs(t + T)); input = root * input", { input, root, t, T }),
        this.damping(i),
        space.assign(output, "root * input", { root, input }),
      );
    });
    const map = this.mapOf(loops);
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
    const [{ space, input }, W] = [this.A.parts[i], this.A.potentials[i]];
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

  private mapOf(operations: readonly (Operation | false)[]): LinearMap {
    const run = sequence(...operations);
    return (source, target): void => {
      this.A.read(source);
      run();
      this.A.write(target);
    };
  }
}
