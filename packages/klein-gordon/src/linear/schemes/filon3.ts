import { defineScheme, type Field, formula, key, ProblemError, type Stepper, sequence } from "@dispersive/kernel";
import { figure, gaussLegendre, numbered } from "@dispersive/kernel/internal";
import { dot } from "../../wave/terms.ts";
import { checkAveragedMass } from "../averaged-mass.ts";
import { checkSampling, checkStability, STABLE_BELOW, stiffness } from "../checks.ts";
import { filonMass, type MassRule, massAt, sampledMass } from "../mass.ts";
import type { LinearKleinGordonContext } from "../model.ts";

/** Past the limit a mode grows by at most 1 + WORST_GROWTH·m·h² in a step. */
const WORST_GROWTH = 0.53;

function checkGrowth(context: LinearKleinGordonContext): string {
  const { problem, dt } = context;
  checkAveragedMass(context, 1.8);
  const { Omega, largestMass } = stiffness(context);
  const growth = (1 + WORST_GROWTH * largestMass * dt * dt) ** ((problem.time.end - problem.time.start) / dt);
  const bound = growth < 1e100 ? `by a factor of up to about ${figure(growth)}` : "without bound";
  // Without a mass the scheme is exact.
  const limit = largestMass > 0 ? STABLE_BELOW.filon3 / Omega : Infinity;
  return checkStability(context, Omega, limit, `some high modes grow, over this run ${bound}`);
}

function gaussMass(context: LinearKleinGordonContext, count: number): MassRule {
  const { nodes, weights } = gaussLegendre(count);
  checkSampling(context, "the Gauss rule", count / 2);
  return sampledMass(context, { nodes, weights: weights.map((weight) => context.dt * weight) });
}

/** The v of the step before the first, such that the difference quotient of v is u_tt at the start. */
function previousVelocity(context: LinearKleinGordonContext): Field {
  const { space, clock, dt, u, ut, a } = context;
  const [previous, m] = [space.like(u), space.realField()];
  massAt(context, m, clock.time, 1, { once: true })();
  space.filter(u, previous, "-a*k2", { a })();
  space.assign(previous, "ut - dt * (previous - m*u)", { previous, u, ut, m, dt }, { once: true })();
  return previous;
}

/**
 * Ξ[3] of Kropielnicka and Lademann (2022), Table 1, with the integral of mu subtracted. The wave part is exact. In
 * Duhamel's integral u is its Taylor parabola, whose u_tt comes from the last two values of v.
 */
export const filon3 = defineScheme({
  equation: "linear-klein-gordon",
  name: "filon3",
  order: 3,
  summary: "Third order, and at least second at any frequency; exact for the wave part, so it suits fine grids",
  reference: "Kropielnicka and Lademann (2022)",
  options: {
    quadrature: key.withDefault(
      key.choice("The rule for the mass: Filon's takes any frequency; Gauss's only samples it.", ["filon", "gauss"]),
      "filon",
    ),
    nodes: key.optional(key.number("The nodes of the Gauss rule; 2 by default.", { whole: true, min: 2, max: 64 })),
  },
  check(_, { quadrature, nodes }): void {
    if (quadrature === "gauss" || nodes === undefined) return;
    const remedy = 'Remove this key, or set scheme.quadrature = "gauss".';
    throw new ProblemError("scheme.nodes", `only the Gauss rule takes a count of nodes. ${remedy}`);
  },
  prepare(context: LinearKleinGordonContext, { quadrature, nodes: count = 2 }): Stepper {
    const { space, dt: h, u, ut: v, a } = context;
    const { nodes, fields, update } = quadrature === "gauss" ? gaussMass(context, count) : filonMass(context);
    const previous = previousVelocity(context);
    const [U, V] = [space.spectrumFor(u), space.spectrumFor(u)];
    sequence(space.forward(u, U), space.forward(v, V))();

    const G = formula("sqrt(a*k2)", { a });
    const wave = (text: string, d: number): Field => space.table(U.domain, text, { d, G });
    const remaining = nodes.map((node) => (1 - node) * h);
    const cosines = remaining.map((d) => (d === 0 ? 1 : wave("cos(d*G)", d)));
    const sines = remaining.map((d) => (d === 0 ? 0 : wave("d * sinc(d*G)", d)));
    const [cosine, sine, slope] = ["cos(d*G)", "d * sinc(d*G)", "-G * sin(d*G)"].map((text) => wave(text, h));
    const [q, Q] = [nodes.map(() => space.like(u)), nodes.map(() => space.like(U))];
    const samples = nodes.map((_, j) => `q${j} = W${j} * (u + s${j}*v + s${j}^2/(2*h) * (v - previous))`);
    const times = nodes.map((node) => node * h);

    return {
      state: { u, ut: v, U, V, previous },
      advice: checkGrowth(context),
      step: sequence(
        update,
        space.loop([...samples, "previous = v"].join("\n"), {
          ...{ u, v, previous, h },
          ...{ ...numbered("q", q), ...numbered("W", fields), ...numbered("s", times) },
        }),
        ...q.map((field, j) => space.forward(field, Q[j])),
        space.loop(
          `let old = U
           U = cosine*old + sine*V - ${dot("sine", "Q", nodes.length)}
           V = slope*old + cosine*V - ${dot("cosine", "Q", nodes.length)}`,
          {
            U,
            V,
            cosine,
            sine,
            slope,
            ...numbered("Q", Q),
            ...numbered("sine", sines),
            ...numbered("cosine", cosines),
          },
        ),
        space.inverse(U, u),
        space.inverse(V, v),
      ),
    };
  },
});
