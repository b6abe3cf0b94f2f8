import { defineScheme, type Field, formula, key, type Operation, type Stepper, sequence } from "@dispersive/kernel";
import { numbered } from "@dispersive/kernel/internal";
import { dot } from "../../wave/terms.ts";
import { checkNonlinearStep, duhamelLimit, firstSwing } from "../checks.ts";
import { fastPhase } from "../fast-phase.ts";
import { halfWaves } from "../half-waves.ts";
import type { KleinGordonContext } from "../model.ts";
import { type BlockIntegrals, blockIntegrals } from "../quadrature/block-integrals.ts";
import { planBlocks } from "../quadrature/blocks.ts";
import { checkNodes, MOST_NODES, samplingOf } from "../quadrature/checks.ts";
import { exactSymbols } from "../symbols.ts";

/**
 * Duhamel's formula iterated `order` times, with a Gauss rule within a fast period and a Gram rule for the sum over
 * periods: Mohamad and Oliver, eqs. (68) and (75). Here the Gram nodes move to whole periods, since otherwise an iterate
 * is read at the wrong fast phase and the order is not uniform. All iterations share their nodes, so the cost grows like
 * order² and not exponentially, and the first starts from the free flow.
 */
export const uniformQuadrature = defineScheme({
  equation: "klein-gordon",
  name: "uniform-quadrature",
  order: 2,
  summary: "Orders 1 to 4 uniformly in c, for any f and any step; the default",
  reference: "Mohamad and Oliver, with the Gram nodes moved to whole periods",
  options: {
    order: key.withDefault(key.number("The order, uniformly in c.", { whole: true, min: 1, max: 4 }), 2),
    nodes: key.withDefault(key.number("Gauss nodes in one fast period.", { whole: true, min: 2, max: MOST_NODES }), 24),
  },
  prepare(context: KleinGordonContext, { order, nodes }): Stepper {
    const { space, clock, problem, u, c, f } = context;
    const period = (2 * Math.PI) / (c * c);
    const plan = planBlocks(fastPhase(c, problem.time), order, nodes);
    const [w, wHat] = [space.like(u), space.spectrumFor(u)];
    const swing = firstSwing(context, w);
    if (plan[0].length === 1) checkNodes(context, swing, nodes);

    const symbols = exactSymbols(context);
    const { a, b, state, output } = halfWaves(context, symbols.omega, wHat);
    const [A, K, E] = [symbols.A, symbols.K, symbols.E].map((symbol) => space.table(a.domain, "symbol", { symbol }));
    const spectra = (count: number): Field[] => Array.from({ length: count }, () => space.like(a));
    const forces = spectra(Math.max(...plan.map(({ rule }) => rule.nodes.length)));
    const byLength = new Map<number, BlockIntegrals>();
    const blocks = plan.map((block) => {
      const { start, length, rule } = block;
      const integrals = byLength.get(length) ?? blockIntegrals({ space, period, A, K, forces }, block);
      byLength.set(length, integrals);
      const [plus, minus, aMiddle, bMiddle] = spectra(4);
      const s = (start + length / 2) * period;
      const middle = space.table(a.domain, "exp(i*pi*length) * exp(i*s*A)", { length, s, A });
      const responses = spectra(order > 1 ? rule.nodes.length : 0);
      return { ...block, integrals, plus, minus, aMiddle, bMiddle, middle, responses };
    });

    const gains = {
      ...numbered(
        "plus",
        blocks.map(({ plus }) => plus),
      ),
      ...numbered(
        "minus",
        blocks.map(({ minus }) => minus),
      ),
    };
    /** The half waves with the blocks' integrals added in these weights, carried on by a free flow. */
    const advance = (weights: readonly number[], flow: Field, aNew: Field, bNew: Field): Operation =>
      space.loop(
        `aNew = flow * (a + ${dot("w", "plus", weights.length)})
         bNew = conj(flow) * (b + ${dot("w", "minus", weights.length)})`,
        { a, b, aNew, bNew, flow, ...gains, ...numbered("w", weights) },
      );

    const toGrid = space.inverse(wHat, w);
    const work = blocks.map(({ start, length, rule, before, integrals, middle, aMiddle, bMiddle, ...block }) => {
      const evaluations = rule.nodes.map((node, j) => {
        const t = formula("now + s", { now: clock.time, s: (start + length * node) * period });
        return sequence(toGrid, space.assign(w, "f(w, t)", { w, f, t }), space.forward(w, forces[j]));
      });
      const gather = integrals.whole(block.plus, block.minus, middle);
      const sample = (responses: readonly Field[]): Operation =>
        sequence(
          ...integrals.flows.flatMap((e, j) => [
            space.assign(wHat, "(e*aMiddle + conj(e)*bMiddle)/2 + response", {
              ...{ e, aMiddle, bMiddle },
              response: responses[j] ?? 0,
            }),
            evaluations[j],
          ]),
          gather,
        );
      return {
        first: { begin: advance([], middle, aMiddle, bMiddle), sample: sample([]) },
        later:
          order > 1 ? { begin: advance(before, middle, aMiddle, bMiddle), sample: sample(block.responses) } : undefined,
        respond: order > 1 && integrals.running(block.responses),
      };
    });

    // Every block begins from the integrals of the last iteration before any of them is replaced.
    const iterations = Array.from({ length: order }, (_, iteration) => {
      const passes = work.map(({ first, later }) => (iteration > 0 && later) || first);
      return sequence(
        ...passes.map(({ begin }) => begin),
        ...passes.flatMap(({ sample }, j) => [sample, iteration < order - 1 && work[j].respond]),
      );
    });
    const weights = blocks.map(({ weight }) => weight);
    return {
      state,
      output,
      sampling: (step) => samplingOf(planBlocks(fastPhase(c, { ...problem.time, step }), order, nodes), c),
      advice: checkNonlinearStep(context, swing.slope, duhamelLimit(c, swing.slope)),
      step: sequence(...iterations, advance(weights, E, a, b)),
    };
  },
});
