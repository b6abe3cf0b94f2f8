/** A rough state without rotation, which shows where the starts should put vortices and domain walls between fields. */
import { type FieldData, findGroundState, groundStateStarts, Scalar, sequence } from "@dispersive/kernel";
import type { Doubles, Sum } from "@dispersive/kernel/internal";
import { ONCE, type SearchContext } from "./context.ts";
import { hamiltonianOf } from "./hamiltonian.ts";

const ROUGH = 1e-2;

export interface Cloud {
  /** The root of the density of all the fields, each counted alike. */
  readonly modulus: FieldData<Doubles>;
  readonly centre: readonly number[];
  /** The standard deviation along each axis. */
  readonly widths: readonly number[];
  /** For each field, the two axes of the plane in which it rotates, and 2π times the vortices that a unit area holds. */
  readonly rotations: readonly { readonly plane: readonly [number, number]; readonly curl: number }[];
  readonly iterations: number;
}

export function cloudOf(context: SearchContext): Cloud {
  const { space, evaluator, setting, rows } = context;
  const { axes } = space.grid;
  const atRest = rows.map((row) => ({ ...row, potential: row.scalarPotential, coupling: [] }));
  const H = hamiltonianOf({ ...context, rows: atRest });
  const starts = H.components.flatMap((component) =>
    groundStateStarts(space, component, { guess: undefined, isUnique: true, flatAxes: [] }),
  );
  const search = { starts: [sequence(...starts)], tolerance: ROUGH, onProgress: setting.groundStates.options.onSearch };
  const iterations = findGroundState(space, H, { ...search, accepts: "anything" }).passes;

  const modulus = space.realField();
  for (const { mass, fields } of H.masses) {
    for (const u of fields) space.assign(modulus, "sqrt(modulus^2 + abs2(u) / mass)", { modulus, u, mass }, ONCE)();
  }
  const mean = (text: string, A: Sum = []): number => {
    const [total, all] = [new Scalar(), new Scalar()];
    const statements = `total += modulus^2 * (${text}); all += modulus^2`;
    evaluator.loop(statements, { A }, {}, { modulus, total, all })();
    return total.value / all.value;
  };
  const centre = axes.map(({ name }) => mean(name));
  const offsets = axes.map(({ name }, axis) => `(${name} - (${centre[axis]}))`);
  const widths = axes.map(({ spacing }, axis) => Math.max(spacing, Math.sqrt(mean(`${offsets[axis]}^2`))));
  const planes = axes.flatMap((_, q) => axes.slice(0, q).map((_, p): [number, number] => [p, q]));
  const rotations = rows.map(({ vectorPotential }) => {
    const slope = (of: number, along: number): number =>
      mean(`re(A) * ${offsets[along]}`, vectorPotential[of]) / widths[along] ** 2;
    return planes
      .map((plane) => ({ plane, curl: slope(plane[1], plane[0]) - slope(plane[0], plane[1]) }))
      .reduce((best, next) => (Math.abs(next.curl) > Math.abs(best.curl) ? next : best), { plane: [0, 0], curl: 0 });
  });
  return { modulus: modulus.localCopy(), centre, widths, rotations, iterations };
}
