/** The mass on the grid: its values, and its weights in integrals over a step. */
import {
  type Binding,
  type Field,
  type Formula,
  formula,
  type LoopOptions,
  type Operation,
  sequence,
} from "@dispersive/kernel";
import { filonRule, numbered, type QuadratureRule } from "@dispersive/kernel/internal";
import { dot, inGroups } from "../wave/terms.ts";
import type { LinearKleinGordonContext, MassTerm } from "./model.ts";

/** Keeps a loop's code short however many terms the mass has. */
const TERMS_PER_LOOP = 16;

/** A field for each node of a rule over the coming step, filled by `update`. The nodes are fractions of the step. */
export interface MassRule {
  readonly nodes: readonly number[];
  readonly fields: readonly Field[];
  /** Absent if the mass is steady, since the fields are then filled already. */
  readonly update: Operation | undefined;
}

/** target = Σ factor(term)·amplitude(t) */
export function sumOfTerms(
  { space, mass }: LinearKleinGordonContext,
  target: Field,
  t: Binding,
  factor: (term: MassTerm) => Binding,
  options?: LoopOptions,
): Operation {
  const loops = inGroups(mass, TERMS_PER_LOOP).map((terms, group) => {
    const amplitudes = terms.map(({ amplitude }) => formula("amplitude(t)", { amplitude, t }));
    const bindings = { sum: group > 0 ? target : 0, ...numbered("w", terms.map(factor)), ...numbered("A", amplitudes) };
    return space.assign(target, `sum + ${dot("w", "A", terms.length)}`, bindings, options);
  });
  return sequence(...loops);
}

const angleAt = ({ frequency, phase }: MassTerm, t: Binding): Formula =>
  formula("frequency*t + phase", { frequency, phase, t });

/** target = weight·m(t) */
export function massAt(
  context: LinearKleinGordonContext,
  target: Field,
  t: Binding,
  weight = 1,
  options?: LoopOptions,
): Operation {
  const factor = (term: MassTerm): Formula => formula("weight * cos(angle)", { weight, angle: angleAt(term, t) });
  return sumOfTerms(context, target, t, factor, options);
}

/** Work that follows from the mass alone: done now if the mass is steady, and otherwise returned for every step. */
export function whenMassChanges({ isSteady }: LinearKleinGordonContext, work: Operation): Operation | undefined {
  if (!isSteady) return work;
  work();
  return undefined;
}

function massRule(
  context: LinearKleinGordonContext,
  nodes: readonly number[],
  fill: (field: Field, t: Formula, j: number) => Operation,
): MassRule {
  const fields = nodes.map(() => context.space.realField());
  const fills = nodes.map((node, j) => fill(fields[j], context.clock.at(node), j));
  return { nodes, fields, update: whenMassChanges(context, sequence(...fills)) };
}

/** A rule that samples m, and so needs a step that resolves it. Each field holds m times its weight. */
export function sampledMass(context: LinearKleinGordonContext, { nodes, weights }: QuadratureRule): MassRule {
  return massRule(context, nodes, (field, t, j) => massAt(context, field, t, weights[j]));
}

/**
 * ∫ m(t + s) q(s) ds over the step as Σ fields[j]·q(s_j), by Filon's rule for each term: amplitude·q is taken for a
 * parabola, and its product with the cosine is integrated exactly.
 */
export function filonMass(context: LinearKleinGordonContext): MassRule {
  const { clock, dt } = context;
  return massRule(context, filonRule(0).nodes, (field, t, j) =>
    sumOfTerms(context, field, t, (term) => {
      const { cosineWeights, sineWeights } = filonRule(term.frequency * dt);
      const bindings = { even: dt * cosineWeights[j], odd: dt * sineWeights[j], psi: angleAt(term, clock.at(1 / 2)) };
      return formula("even * cos(psi) - odd * sin(psi)", bindings);
    }),
  );
}
