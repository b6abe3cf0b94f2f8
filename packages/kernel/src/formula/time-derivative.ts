/**
 * Only a field has a time derivative of its own, u_t. That of an expression follows from linearity and the product rule,
 * and passes through the derivatives in space.
 */
import { type Expression, type Link, mapParts, namesIn } from "./expression.ts";
import type { Notation } from "./notation.ts";

/** The product rule makes the square of this many factors. */
const MOST_FACTORS = 8;

/** Undefined where these rules do not reach. `expand` gives what a name stands for, if it is a definition. */
export function timeDerivative(
  whole: Expression,
  { values, coordinates, data = [] }: Notation,
  expand: (name: string, at: number) => Expression | undefined,
): Expression | undefined {
  const split = (name: string): string[] =>
    values.has(name) ? [name] : (/^(.+)_([rxyzt]+)$/.exec(name)?.slice(1) ?? [name]);
  const isFixed = (name: string): boolean =>
    values.get(name) === "constant" ||
    data.includes(split(name)[0]) ||
    name === "i" ||
    name === "pi" ||
    (name !== "t" && Object.hasOwn(coordinates, name));
  const varies = (part: Expression): boolean => ![...namesIn(part).keys()].every(isFixed);
  let isReached = true;

  const rate = (part: Expression): Expression => {
    const { at } = part;
    if (!varies(part)) return { kind: "number", value: 0, at };
    if (part.kind === "name") {
      if (part.name === "t") return { kind: "number", value: 1, at };
      const [stem, suffix] = split(part.name);
      const defined = expand(stem, at);
      const along = (operand: Expression, key: string): Expression => ({
        kind: "call",
        name: `d${key}`,
        args: [operand],
        at,
      });
      if (defined) return [...(suffix ?? "")].reduce(along, rate(defined));
      // No field has a third derivative, and the product rule must not be repeated without end.
      isReached &&= !/t.*t/.test(suffix ?? "");
      return { ...part, name: `${part.name}${suffix ? "" : "_"}t` };
    }
    const isSum = part.kind === "chain" && "+-".includes(part.rest[0][0]);
    const isLinearCall = part.kind === "call" && /^(d[rxyz]|lap|conj|re|im)$/.test(part.name);
    if (isSum || isLinearCall || part.kind === "negate") return mapParts(part, rate);
    const links: Link[] = part.kind === "chain" ? [["*", part.first], ...part.rest] : [];
    const varying = links.filter(([, factor]) => varies(factor));
    isReached &&= varying.length > 0 && links.length <= MOST_FACTORS && varying.every(([sign]) => sign === "*");
    isReached &&= links.every(([sign]) => "*/".includes(sign));
    if (!isReached) return part;
    const [first, ...others] = varying.map((changing): Expression => {
      const [[, head], ...rest] = links.map((link): Link => (link === changing ? ["*", rate(link[1])] : link));
      return { kind: "chain", first: head, rest, at };
    });
    return others.length > 0 ? { kind: "chain", first, rest: others.map((term) => ["+", term]), at } : first;
  };

  const result = rate(whole);
  return isReached ? result : undefined;
}
