/** The integrals of Duhamel's formula within one block, from the spectra of f at its nodes. */

import { type Binding, type Field, formula, type Operation, Scalar, type Space, sequence } from "@dispersive/kernel";
import { numbered } from "@dispersive/kernel/internal";
import { dot, inGroups } from "../../wave/terms.ts";
import { type Block, runningIntegrals } from "./blocks.ts";

/** Products of a weight and a node in one loop. Several rows a loop save loads; too many slow down the assembler. */
const TERMS_PER_LOOP = 96;

export interface BlockIntegrals {
  /** The free flow from the middle of the block to each node. */
  readonly flows: readonly Binding[];
  /** plus, minus = ∓i ∫ K exp(∓iωs) f̂ ds over the block, with s counted from the start of the step. */
  whole(plus: Field, minus: Field, middle: Field): Operation;
  /** At each node s, the response of û to f since the block began: ∫ K sin(ω(s − r)) f̂(r) dr. */
  running(responses: readonly Field[]): Operation;
}

export interface BlockSetting {
  readonly space: Space;
  /** 2π/c² */
  readonly period: number;
  readonly A: Field;
  readonly K: Field;
  /** f̂ at the nodes of the block in hand. */
  readonly forces: readonly Field[];
}

function loadWeights(row: Float64Array, weights: readonly Scalar[]): Operation {
  return (): void => {
    for (let j = 0; j < row.length; j++) weights[j].parts[0] = row[j];
  };
}

/** Serves every block of this length, since none of it depends on where the block starts. */
export function blockIntegrals({ space, period, A, K, forces }: BlockSetting, { rule, length }: Block): BlockIntegrals {
  const count = rule.nodes.length;
  const tables = rule.nodes
    .slice(0, Math.ceil(count / 2))
    .map((node) => space.table(A.domain, "exp(i*r * (2*pi + period*A))", { r: length * (node - 0.5), period, A }));
  // The nodes lie symmetrically about the middle.
  const flows = rule.nodes.map((_, j) => tables[j] ?? formula("conj(e)", { e: tables[count - 1 - j] }));

  const span = length * period;
  const shared = { K, span, ...numbered("e", flows), ...numbered("f", forces.slice(0, count)) };
  const products = flows.map((_, j) => `let c${j} = re(e${j})*f${j}; let s${j} = im(e${j})*f${j}`).join("\n");
  /** Names C and S, the sums of cos·f̂ and of sin·f̂ with the weights of this name. */
  const sums = (weights: string): string => `let C = ${dot(weights, "c", count)}; let S = ${dot(weights, "s", count)}`;

  /** Serves all rows in turn: a loop of its own for each would take longer to assemble than most runs last. */
  const prepareRunning = (): BlockIntegrals["running"] => {
    const rows = runningIntegrals(rule).map((row) => Float64Array.from(row));
    const slots = rows.slice(0, Math.ceil(TERMS_PER_LOOP / count)).map(() => ({
      weights: flows.map(() => new Scalar()),
      C: space.like(forces[0]),
      S: space.like(forces[0]),
    }));
    const bindings: Record<string, Binding> = { ...shared };
    const statements = slots.map(({ weights, C, S }, slot) => {
      Object.assign(bindings, numbered(`w${slot}_`, weights), { [`C${slot}`]: C, [`S${slot}`]: S });
      return `${sums(`w${slot}_`)}; C${slot} = C; S${slot} = S`;
    });
    const addUp = space.loop([products, ...statements].join("\n"), bindings);
    const groups = inGroups([...rows.keys()], slots.length);
    return (responses) =>
      sequence(
        ...groups.flatMap((group) => [
          ...group.map((node, slot) => loadWeights(rows[node], slots[slot].weights)),
          addUp,
          ...group.map((node, slot) => {
            const { C, S } = slots[slot];
            return space.assign(responses[node], "span*K * (im(e)*C - re(e)*S)", { C, S, e: flows[node], K, span });
          }),
        ]),
      );
  };
  let running: BlockIntegrals["running"] | undefined;

  return {
    flows,
    whole: (plus, minus, middle) =>
      space.loop(
        `${products}
         ${sums("w")}
         plus = -i*span*K * conj(middle) * (C - i*S)
         minus = i*span*K * middle * (C + i*S)`,
        { ...shared, ...numbered("w", rule.weights), plus, minus, middle },
      ),
    running(responses): Operation {
      running ??= prepareRunning();
      return running(responses);
    },
  };
}
