/** Refuses a linear part whose energy has no lower bound. Collapse under attraction shows only in the search. */

import { formula, ProblemError } from "@dispersive/kernel";
import { numbered, readsAny, symbolOf, termsWithin } from "@dispersive/kernel/internal";
import { ONCE, type SearchContext } from "./context.ts";
import { STEADY_INSTEAD } from "./requests.ts";
import type { Row } from "./rows.ts";

/** Shares of the largest wavenumber and of the box at which the edge begins. */
const EDGE = { modes: 0.9, box: 0.02 };
/** Energies closer than this share of their range are equal. */
const EQUAL = 1e-12;

/** Gershgorin's circles bound the lowest branch of the dispersion relation. */
function checkDispersion({ space, system, requests }: SearchContext, { dispersion, coupling }: Row, j: number): void {
  const joining = system.names
    .map((name) => coupling.filter((term) => system.algebra.isLinear(term) && readsAny([term], [name])))
    .filter((terms) => terms.length > 0);
  const lowest = joining.reduce(
    (rest, terms) => formula("rest - abs(other)", { rest, other: symbolOf(terms) }),
    formula("re(own)", { own: symbolOf(dispersion) }),
  );
  const edges = space.grid.axes
    .map((axis) => `(abs(k${axis.name}) > ${EDGE.modes * axis.largestWavenumber})`)
    .join(" + ");
  const least = (text: string): number =>
    -space.max(text, { lowest, huge: Infinity }, { ...ONCE, over: space.modes })();
  const [outer, inner] = [least(`where(${edges}, -lowest, -huge)`), least(`where(${edges}, -huge, -lowest)`)];
  if (!(outer < inner - EQUAL * Math.abs(inner))) return;
  throw new ProblemError(
    requests[j].path,
    "the energy has no lower bound, since it falls as the waves get shorter. A ground state needs a positive " +
      `dispersion, as in i*u_t = -u_xx. If yours is negative, write the equation for the complex conjugate. ${STEADY_INSTEAD}`,
  );
}

/** Only a vector potential that grows with the distance can overcome a trap, and between walls none can. */
function checkRotation({ space: { grid }, requests, largest }: SearchContext, row: Row, j: number): void {
  const { vectorPotential, scalarPotential: potential } = row;
  const isPolynomial = termsWithin(vectorPotential).every(({ atom }) => atom.kind !== "call");
  const across = grid.axes.filter(({ name, isPeriodic }) => isPeriodic && readsAny(vectorPotential.flat(), [name]));
  if (!isPolynomial || across.length === 0) return;
  const edges = across.map(({ name, cells }) => `(abs(j${name} / ${cells} - 1/2) >= ${0.5 - EDGE.box})`);
  const terms = potential.map((term) => [term]);
  const values = { V: potential, ...numbered("term", terms) };
  const size = largest(["0", ...potential.map((_, at) => `abs(term${at})`)].join(" + "), values);
  const [outer, all] = [`where(${edges.join(" + ")}, -re(V), -huge)`, "-re(V)"].map((text) => -largest(text, values));
  if (!(outer <= all + EQUAL * size)) return;
  throw new ProblemError(
    requests[j].path,
    "the rotation beats the trap: less the centrifugal potential, the trap is lowest at the edge of the box, so " +
      "nothing holds the cloud. Rotate more slowly than the trap's lowest frequency, or use a steeper trap.",
  );
}

export function checkBounds(context: SearchContext): void {
  for (const [j, row] of context.rows.entries()) {
    // On a true lattice the shortest wave may well be the lowest.
    if (context.setting.heeds("resolution")) checkDispersion(context, row, j);
    checkRotation(context, row, j);
  }
}
