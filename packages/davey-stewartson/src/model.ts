import { type Field, type Formula, formula, type Operation, type Setting, sequence } from "@dispersive/kernel";
import { type CheckedDaveyStewartson, signOf } from "./problem.ts";

/** The system with v eliminated: û_t = −iλû − i F[Vu], where V = μ₁|u|² + μ₂v_x = F⁻¹[W F|u|²]. */
export interface DaveyStewartsonModel {
  readonly fields: { readonly u: Field; readonly v: Field };
  readonly derive: Operation;
  readonly u: Field;
  /** kx² ∓ ky² */
  readonly lambda: Formula;
  /** μ₁ + μ₂kx²/k², and μ₁ on the mean, since v_x has none. */
  readonly W: Formula;
  /** A real work field, which keeps nothing from one step to the next. */
  readonly V: Field;
  /** The operation that sets `V` to the potential that this wave makes. */
  potentialOf(wave: Field): Operation;
}

export type DaveyStewartsonContext = Setting<CheckedDaveyStewartson> & DaveyStewartsonModel;

export function daveyStewartsonModel(setting: Setting<CheckedDaveyStewartson>): DaveyStewartsonModel {
  const { space, grid, problem } = setting;
  const { mu1, mu2, kind } = problem.parameters;
  const u = setting.initialField("u", "complex");
  const [v, V] = [space.realField(), space.realField()];
  const W = formula("mu1 + mu2 * where(k2, kx^2 / k2, 0)", { mu1, mu2 });
  const convolve = space.filter(V, V, "W", { W: space.table(space.halfModes, "W", { W }) });
  // An odd multiplier must vanish on the Nyquist mode for v to be real. The even W keeps that mode.
  const gradient = space.table(space.halfModes, "where(jx * (2*jx - rows), kx / k2, 0)", { rows: grid.shape[0] });
  return {
    fields: { u, v },
    derive: sequence(space.assign(v, "abs2(u)", { u }), space.filter(v, v, "-i * gradient", { gradient })),
    ...{ u, V, W },
    lambda: formula("kx^2 + sigma * ky^2", { sigma: signOf(kind) }),
    potentialOf: (wave) => sequence(space.assign(V, "abs2(wave)", { wave }), convolve),
  };
}
