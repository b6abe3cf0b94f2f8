import { type Operation, sequence } from "../engine/engine.ts";
import { formula, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import type { Component } from "./hamiltonian.ts";

const ONCE = { once: true };
/** Below this share of the mean density, N(u)/u says nothing of the interaction. */
const THIN = 1e-6;
/** H is symmetric only under the weights that Neumann walls have. */
const DOT = formula("cellShare * re(conj(a) * b)", {}, ["a", "b"]);

const scalars = <Name extends string>(...names: Name[]): Record<Name, Scalar> =>
  Object.fromEntries(names.map((name) => [name, new Scalar()])) as Record<Name, Scalar>;

/** What the fields that share a mass have in common. */
export type Coefficients = Record<"mu" | "s" | "beta" | "along" | "uFromU" | "uFromP" | "pFromU" | "pFromP", Scalar>;
export const coefficients = (): Coefficients =>
  scalars("mu", "s", "beta", "along", "uFromU", "uFromP", "pFromU", "pFromP");

/** Products of two fields, summed over the points: `rz` is ⟨r, z⟩, `oz` has the r of the iteration before. */
export type Sum = "ru" | "rp" | "uu" | "uLu" | "uN" | "size" | "rr" | "rz" | "oz" | "uz" | "up" | "pp";

/**
 * The work fields and loops of one component: the state u, the direction p, and their images under the linear part L
 * and the mass matrix B. The images turn with u and p, so a trial step costs no transform.
 */
export class Workspace {
  readonly u: Field;
  readonly p: Field;
  readonly Lu: Field;
  readonly Lp: Field;
  readonly Bu: Field;
  readonly Bp: Field;
  /** The nonlinear part of H(u). */
  readonly N: Field;
  readonly sums = scalars<Sum>("ru", "rp", "uu", "uLu", "uN", "size", "rr", "rz", "oz", "uz", "up", "pp");
  /** The least positive T. */
  readonly leastKinetic: number;
  readonly forget: Operation;
  readonly turn: Operation;
  readonly measure: Operation;
  /** Fits the preconditioner to the present u and s. */
  readonly tune: Operation;
  /** The residual's norm, and the first factor of the preconditioner. */
  readonly weigh: Operation;
  readonly precondition: Operation;
  readonly aim: Operation;
  /** Finds ⟨p, p⟩ from Bp, where `aim` cannot. */
  readonly span: Operation | undefined;

  constructor(space: Space, component: Component, shared: Coefficients, mass: number, hasGram: boolean) {
    const { field: u, kinetic, potential: V = 0 } = component;
    const [p, Lu, Lp, N, old] = Array.from({ length: 5 }, () => space.like(u));
    const [Bu, Bp] = hasGram ? [space.like(u), space.like(u)] : [u, p];
    [this.u, this.p, this.Lu, this.Lp, this.Bu, this.Bp, this.N] = [u, p, Lu, Lp, Bu, Bp, N];

    // A complex symbol is applied inside the transforms.
    const K = u.isComplex ? space.complexField(space.modes) : space.realField(space.halfModes);
    const [D, J] = [space.realField(), space.realField()];
    const { least, most } = scalars("least", "most");
    const bounds = "let T = re(kinetic); most max= T; least max= where(T > 0, -T, -infinity)";
    space.loop(bounds, { kinetic, least, most, infinity: Infinity }, { ...ONCE, over: K.domain })();
    this.leastKinetic = Number.isFinite(least.value) ? -least.value : 0;

    const thin = (THIN * mass) / space.grid.volume;
    const names = { u, p, Lu, Lp, Bu, Bp, N, old, z: Lp, D, J, V, thin, most, dot: DOT, ...shared, ...this.sums };
    const loop = (statements: string): Operation => space.loop(statements, names);
    const turned = (of: string): string =>
      `let next${of} = uFromU*${of}u + uFromP*${of}p; ${of}p = pFromU*${of}u + pFromP*${of}p; ${of}u = next${of}`;
    const residual = "let r = Lu + N - mu*Bu";

    this.forget = space.loop(`p = 0; Lp = 0; N = 0; old = 0${hasGram ? "; Bp = 0" : ""}`, names, ONCE);
    this.turn = loop(["", "L", ...(hasGram ? ["B"] : [])].map(turned).join("\n"));
    this.measure = loop(`${residual}
      let local = dot(u, N)
      ru += dot(r, u); rp += dot(r, p); uu += dot(u, Bu)
      uLu += dot(u, Lu); uN += local; size += abs(local)`);
    // Where W is above every T, the inverse is simply 1/W. There the product of three factors gives way to J.
    this.tune = sequence(
      loop(`let w = abs(s + re(V) + abs(re(conj(u) * N)) / (abs2(u) + thin))
        J = 1 / (w + most); D = sqrt(abs((s + most) * J)) / sqrt(w)`),
      space.assign(K, "s / (s + re(kinetic))", { kinetic, s: shared.s }),
    );
    this.weigh = loop(`${residual}; z = D * r; rr += cellShare * abs2(r)`);
    this.precondition = sequence(
      space.filter(Lp, Lp, "K", { K }),
      loop(`${residual}
        z = D * z + J * r
        rz += dot(r, z); oz += dot(old, z); uz += dot(Bu, z); up += dot(Bu, p)
        old = r`),
    );
    this.aim = loop("p = beta * p - z - along * u; pp += cellShare * abs2(p)");
    this.span = hasGram ? loop("pp += dot(p, Bp)") : undefined;
  }
}
