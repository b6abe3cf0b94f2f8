/** What an equation i u_t = H(u) tells the search for its ground state. */
import type { Operation } from "../engine/engine.ts";
import type { Binding } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";

/** Prepares targets = f(sources), each in the order of the components. The targets are zero on a Dirichlet boundary. */
export type FieldMap = (sources: readonly Field[], targets: readonly Field[]) => Operation;

/** One field of the state; a real one halves the work. T and V only steer the search, so they may be approximate. */
export interface Component {
  readonly field: Field;
  /** T ≥ 0 on the modes, such as a k². For a real field, give a formula. */
  readonly kinetic: Binding;
  /** V ≥ 0 on the points. */
  readonly potential?: Binding;
}

/** H(u) = linear(u) + nonlinear(u), the gradient of an energy that need not be known. */
export interface Hamiltonian {
  readonly components: readonly Component[];
  /**
   * Each component is in one entry, and the fields of an entry share its ∫|u|². `floor` is a constant that `linear` leaves
   * out of their V, and that is added to the results: a large offset would drown the other terms in rounding.
   */
  readonly masses: readonly { readonly mass: number; readonly fields: readonly Field[]; readonly floor?: number }[];
  /** T + V, rotation and coupling; it is applied once an iteration. */
  readonly linear: FieldMap;
  /** Local or not; it is applied about twice an iteration. */
  readonly nonlinear?: FieldMap;
  /** The mass matrix over the cell volume, where it is not the identity. */
  readonly gram?: FieldMap;
  /** The energy of the nonlinear part in the components' fields. Without it, that part is integrated from u = 0. */
  readonly interaction?: () => number;
  /** Whether the energy has a lower bound off the grid, where a theorem says. It settles cases near the threshold. */
  readonly isBounded?: boolean;
  /** The interaction is non-local, or T is not a k². Only a state as narrow as a cell then counts as collapsed. */
  readonly scalesOtherwise?: boolean;
}

export interface SearchProgress {
  /** Whether the search is for a steady wave, and not for a ground state. */
  readonly isSteady?: boolean;
  /** The count of iterations so far. */
  readonly passes: number;
  /** Over the problem's own scale of energy. */
  readonly residual: number;
  /** The search ends when the residual is below this. */
  readonly target: number;
}
