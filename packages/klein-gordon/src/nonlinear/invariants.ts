import { type Formula, formula, type Invariant, type Invariants } from "@dispersive/kernel";
import { checkPrimitive } from "@dispersive/kernel/internal";
import { waveIntegrals } from "../wave/integrals.ts";
import type { KleinGordonContext } from "./model.ts";

/** F, called as `F(u, t)`, of which f is the gradient in u. A custom f may lack it. */
function primitiveOf({ space, problem, u, ut, c, f, userFormula }: KleinGordonContext): Formula | undefined {
  const { nonlinearity } = problem.parameters;
  const parameters = ["u", "t"];
  if (nonlinearity.kind === "cubic")
    return formula("lambda/4 * abs2(u)^2", { lambda: nonlinearity.strength }, parameters);
  if (nonlinearity.primitive === undefined) return undefined;
  const key = "parameters.nonlinearity.primitive";
  const given = userFormula(key, nonlinearity.primitive, { parameters, at: { u } });
  const F = given.parameters.length > 0 ? given : formula("given", { given }, parameters);
  const { start, end } = problem.time;
  const slowest = Math.max(c * c, 1 / (end - start));
  const size = space.max("max(abs(u), abs(ut)/slowest)", { u, ut, slowest }, { once: true })();
  // A complex u is tried along two lines, beside the real axis and across it.
  const lines = u.isComplex
    ? [
        ["s + i*offset", "re"],
        ["offset + i*s", "im"],
      ]
    : [["s", "re"]];
  for (const [at, part] of lines) {
    const names = { f, F, t: start + (end - start) / Math.PI, offset: size / 3 };
    const [derivative, primitive] = [`${part}(f(${at}, t))`, `re(F(${at}, t))`].map((text) =>
      formula(text, names, ["s"]),
    );
    const variable = u.isComplex ? `${part}(u)` : "u";
    checkPrimitive(space, { key, names: [u.isComplex ? `${part}(f)` : "f", variable], derivative, primitive, size });
  }
  return F;
}

/** Energy and charge. A custom f has an energy only with its primitive, and need not keep the charge. */
export function kleinGordonInvariants(context: KleinGordonContext): Invariants {
  const { space, clock, problem, u, ut, c, f } = context;
  const isCubic = problem.parameters.nonlinearity.kind === "cubic";
  const F = primitiveOf(context);
  const c2 = c * c;
  // One density, since a custom f may cancel the mass term, as for sine-Gordon.
  const density = F ? formula("c2 * abs2(u) - 2*re(F(u, t))", { u, c2, F, t: clock.time }) : formula("0");
  const integrals = waveIntegrals(space, u, ut, density);
  const isSteady = !(f.uses("t") || F?.uses("t"));
  return (): Record<string, Invariant> => {
    const { square, kinetic, gradient, current, local, localSize } = integrals();
    const motion = kinetic / c2 + gradient;
    const free = motion + c2 * square;
    const charge = { value: current / c2, scale: free / (2 * c2), conserved: isCubic || !u.isComplex };
    // At rest in a minimum of the potential all terms cancel to rounding, so the scale has a floor.
    const scale = motion + localSize + 1e-10 * free;
    return F ? { energy: { value: motion + local, scale, conserved: isSteady }, charge } : { charge };
  };
}
