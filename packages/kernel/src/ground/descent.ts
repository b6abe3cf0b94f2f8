/**
 * Preconditioned conjugate gradients on the spheres of given mass, after Antoine, Levitt and Tang (2017). With
 * r = H(u) − μu, W the size of the pointwise terms and s the state's own scale of energy, the direction comes from
 * z = (s + W)^−½ s (s + T)^−1 (s + W)^−½ r. The step along it is found from slopes alone, so no energy is needed.
 */
import { type Operation, sequence } from "../engine/engine.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import type { FieldMap, Hamiltonian } from "./hamiltonian.ts";
import { lineSearch } from "./line-search.ts";
import { type Coefficients, coefficients, type Sum, Workspace } from "./workspace.ts";

/** The most that one iteration turns the state, in radians. */
const LARGEST_TURN = 0.3;
/** The preconditioner is kept until the state has turned this far, or s has changed by this share. */
const RETUNE = { turn: 0.05, scale: 0.2 };
/** Lu is computed anew when the residual has fallen this far, before the rounding of the large early values shows. */
const REFRESH = 1e-7;

type Work = "u" | "p" | "Lu" | "Lp" | "Bu" | "Bp" | "N";

/** The fields that share a mass. */
class Sphere {
  readonly shared: Coefficients = coefficients();
  readonly workspaces: readonly Workspace[];
  /** The mass over the cell volume: what ⟨u, u⟩ is to be. */
  readonly square: number;
  /** The angle for each unit of step. */
  speed = 0;

  constructor(space: Space, { components, gram }: Hamiltonian, { mass, fields }: Hamiltonian["masses"][number]) {
    const own = components.filter(({ field }) => fields.includes(field));
    this.workspaces = own.map((component) => new Workspace(space, component, this.shared, mass, gram !== undefined));
    this.square = mass / space.grid.cellVolume;
  }

  sum(name: Sum): number {
    return this.workspaces.reduce((total, { sums }) => total + sums[name].value, 0);
  }

  /** s = ⟨u, (T + W) u⟩ / M + the least positive T. */
  get scale(): number {
    const least = Math.min(...this.workspaces.map(({ leastKinetic }) => leastKinetic));
    return (Math.abs(this.sum("uLu")) + this.sum("size")) / this.square + least || 1;
  }

  get residual(): number {
    return Math.sqrt(this.sum("rr") / this.square);
  }

  /** Moves along the great circle, and takes out any drift of the mass. */
  turn(step: number): void {
    const { speed, shared } = this;
    const [cos, sin] = [Math.cos(speed * step), Math.sin(speed * step)];
    shared.uFromU.value = cos * Math.sqrt(this.square / this.sum("uu"));
    shared.uFromP.value = speed > 0 ? sin / speed : 0;
    shared.pFromU.value = -speed * sin;
    shared.pFromP.value = cos;
    for (const workspace of this.workspaces) workspace.turn();
  }
}

export class Descent {
  /** In the order of the components. */
  readonly workspaces: readonly Workspace[];
  private readonly spheres: readonly Sphere[];
  private readonly applyToState: Operation;
  private readonly applyToDirection: Operation;
  private readonly evaluate: Operation;
  private step = 1;
  private lastProduct = Infinity;
  private turnedSinceTuning = Infinity;
  private largestResidual = 0;

  constructor(space: Space, hamiltonian: Hamiltonian) {
    const { components, masses, linear, nonlinear, gram } = hamiltonian;
    this.spheres = masses.map((entry) => new Sphere(space, hamiltonian, entry));
    const all = this.spheres.flatMap(({ workspaces }) => workspaces);
    const workspaces = components.flatMap(({ field }) => all.filter(({ u }) => u === field));
    if (workspaces.length !== components.length || new Set(workspaces.map(({ u }) => u)).size !== workspaces.length) {
      throw new RangeError("Each component of a ground state must be in one entry of the masses.");
    }
    this.workspaces = workspaces;
    const fields = (name: Work): Field[] => workspaces.map((workspace) => workspace[name]);
    const apply = (map: FieldMap | undefined, from: Work, to: Work): Operation | undefined =>
      map?.(fields(from), fields(to));
    this.applyToState = sequence(apply(linear, "u", "Lu"), apply(gram, "u", "Bu"));
    this.applyToDirection = sequence(
      apply(linear, "p", "Lp"),
      apply(gram, "p", "Bp"),
      ...workspaces.map(({ span }) => span),
    );
    this.evaluate = sequence(apply(nonlinear, "u", "N"), ...workspaces.map(({ measure }) => measure));
  }

  /** Summed over all components. */
  sum(name: Sum): number {
    return this.spheres.reduce((total, sphere) => total + sphere.sum(name), 0);
  }

  /** ‖r‖ / (s √M), on the sphere where that is largest. */
  get residual(): number {
    return Math.max(...this.spheres.map((sphere) => sphere.residual / sphere.scale));
  }

  /** μ and ‖r‖/√M for each mass. */
  get equations(): { chemicalPotential: number; residual: number }[] {
    return this.spheres.map(({ shared, residual }) => ({ chemicalPotential: shared.mu.value, residual }));
  }

  /** Starts from what the fields hold, scaled to their masses. Returns false if some mass has nothing to scale. */
  begin(): boolean {
    for (const workspace of this.workspaces) workspace.forget();
    this.applyToState();
    for (const workspace of this.workspaces) workspace.measure();
    if (!this.spheres.every((sphere) => sphere.sum("uu") > 0 && sphere.sum("uu") < Infinity)) return false;
    for (const sphere of this.spheres) {
      sphere.speed = sphere.shared.mu.value = 0;
      sphere.turn(0);
    }
    [this.step, this.lastProduct, this.turnedSinceTuning, this.largestResidual] = [1, Infinity, Infinity, 0];
    this.evaluate();
    this.settle();
    return true;
  }

  /** Measures the state afresh, without the rounding that the iterations have accumulated. */
  refresh(): void {
    this.applyToState();
    this.evaluate();
    this.largestResidual = 0;
    this.settle();
  }

  iterate(): void {
    const slope = this.aim();
    const speed = Math.max(...this.spheres.map((sphere) => sphere.speed));
    this.step = lineSearch(slope, this.step, LARGEST_TURN / speed, (by) => {
      for (const sphere of this.spheres) sphere.turn(by);
      this.evaluate();
      return this.sum("rp");
    });
    this.turnedSinceTuning += speed * this.step;
    this.settle();
    if (Math.sqrt(this.sum("rr")) < REFRESH * this.largestResidual) this.refresh();
  }

  /** Chooses the direction by Polak and Ribière's rule, and returns the slope along it. */
  private aim(): number {
    for (const workspace of this.workspaces) workspace.precondition();
    const product = this.sum("rz");
    const wanted = Math.max(0, (product - this.sum("oz")) / this.lastProduct);
    const beta = wanted * this.sum("rp") < product ? wanted : 0;
    this.lastProduct = product;
    for (const sphere of this.spheres) {
      sphere.shared.beta.value = beta;
      sphere.shared.along.value = (beta * sphere.sum("up") - sphere.sum("uz")) / sphere.sum("uu");
    }
    for (const workspace of this.workspaces) workspace.aim();
    this.applyToDirection();
    for (const sphere of this.spheres) sphere.speed = Math.sqrt(sphere.sum("pp") / sphere.square);
    return beta * this.sum("rp") - product;
  }

  /** Brings μ, the preconditioner and the residual up to date with the last evaluation. */
  private settle(): void {
    const isStale =
      this.turnedSinceTuning > RETUNE.turn ||
      this.spheres.some(({ scale, shared }) => Math.abs(scale / shared.s.value - 1) > RETUNE.scale);
    if (isStale) this.turnedSinceTuning = 0;
    for (const sphere of this.spheres) {
      sphere.shared.mu.value += sphere.sum("ru") / sphere.sum("uu");
      if (isStale) sphere.shared.s.value = sphere.scale;
      for (const workspace of sphere.workspaces) {
        if (isStale) workspace.tune();
        workspace.weigh();
      }
    }
    this.largestResidual = Math.max(this.largestResidual, Math.sqrt(this.sum("rr")));
  }
}
