/** The edge of the box is the outer fifth of each half-axis. A mode that lives there depends on the box. */
import { type Formula, formula, Scalar } from "@dispersive/kernel";
import { type Basis, Evaluator, readsAny } from "@dispersive/kernel/internal";
import { evaluatedParts } from "../reading/system.ts";
import { derivativeAlong } from "./equilibrium.ts";
import type { Linearisation } from "./linearisation.ts";

/** A function with more than this share of its norm at the edge, or in the tail, is the box's or the grid's. */
export const MARKED = 0.1;

export interface Edge {
  readonly axis: Basis;
  /** Whether it lies at the lower and at the upper end. */
  readonly ends: readonly [boolean, boolean];
  /** 1 on its points. */
  readonly zone: Formula;
  /** The share of the norm of the state's gradient that lies there. */
  readonly share: number;
}

/** Each wall has its own, since one may be a plane of symmetry through the wave. */
function endsOf({ name, isPeriodic }: Basis): Edge["ends"][] {
  if (isPeriodic) return [[true, true]];
  return name === "r"
    ? [[false, true]]
    : [
        [true, false],
        [false, true],
      ];
}

function zoneOf({ name, from, length }: Basis, [lower, upper]: Edge["ends"]): Formula {
  // The excess leaves out a point that lies right on the border.
  const width = (name === "r" ? 0.2 : 0.1) - 1e-9;
  const place = formula(`(${name} - from) / length`, { from, length });
  return formula("lower * (place < width) + upper * (place > 1 - width)", {
    place,
    width,
    lower: +lower,
    upper: +upper,
  });
}

/**
 * The edges from which the state keeps away. A linear equation has no state, and all count along the axes on which its
 * coefficients may depend. Along a Bloch wavenumber the box is one cell of many, and has none.
 */
export function farEdges({ space, equilibrium, given, shift }: Linearisation): Edge[] {
  const { system, state, data } = equilibrium;
  const { algebra } = system;
  const axes = space.grid.axes.filter(({ points }) => points > 1);
  const edges = axes
    .filter(({ name }) => !Object.hasOwn(shift, name))
    .flatMap((axis) => endsOf(axis).map((ends) => ({ axis, ends, zone: zoneOf(axis, ends), share: 0 })));
  if (!state) {
    const varies = ({ axis }: Edge): boolean =>
      evaluatedParts(system).some(({ remainder }) => readsAny(remainder, [axis.name, ...Object.keys(data)]));
    return edges.filter(varies);
  }
  const evaluator = new Evaluator(space, { given, once: true });
  const squares = edges.map(() => 0);
  const [density, all, size] = [space.realField(), new Scalar(), new Scalar()];
  let isUniform = true;
  for (const name of system.names.filter((field) => !system.rates[field])) {
    const slopes = axes.map((axis) => [`s${axis.name}`, algebra.apply(derivativeAlong(axis.name), algebra.name(name))]);
    const text = axes.map((axis) => `abs2(s${axis.name} / ${axis.fundamental})`).join(" + ") || "0";
    const statements = `density = cellShare * (${text}); all += density; size += cellShare * abs2(u)`;
    evaluator.loop(statements, { ...Object.fromEntries(slopes), u: algebra.name(name) }, {}, { density, all, size })();
    if (!(all.value > Number.EPSILON * size.value)) continue;
    isUniform = false;
    for (const [j, { zone }] of edges.entries())
      squares[j] = Math.max(squares[j], space.sum("density * zone", { density, zone }, { once: true })() / all.value);
  }
  const measured = edges.map((edge, j) => ({ ...edge, share: Math.sqrt(squares[j]) }));
  return isUniform ? [] : measured.filter(({ share }) => share < MARKED);
}
