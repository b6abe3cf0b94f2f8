/** A problem's equations with its own coefficients, and without the terms that are zero. */

import { typeset } from "@dispersive/figures";
import { bindConstants, type CheckedProblem, evaluate, formula } from "@dispersive/kernel";
import { inNotation } from "./notation.ts";
import { withoutZeros } from "./zeros.ts";

type Term = readonly [coefficient: number, text: string];
// biome-ignore lint/suspicious/noExplicitAny: each equation has checked its own parameters
type Parameters = Readonly<Record<string, any>>;

const LONGEST_FORMULA = 40;
const LONGEST_EQUATION = 400;

const cut = (text: string): string => (text.length > LONGEST_EQUATION ? `${text.slice(0, LONGEST_EQUATION)}…` : text);

function sum(...terms: Term[]): string {
  const written = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, text], j) => {
      const size = Math.abs(coefficient) === 1 ? "" : `${typeset(Math.abs(coefficient), 4)} `;
      return `${coefficient < 0 ? (j > 0 ? " − " : "−") : j > 0 ? " + " : ""}${size}${text}`;
    });
  return written.join("") || "0";
}

export function equationsOf({ equation, parameters, constants, grid }: CheckedProblem): string[] {
  const p: Parameters = parameters;
  const isZero = (name: string): boolean => constants[name] === 0 || p.noise?.[name]?.off === true;
  const laplacian = grid.y ? "Δu" : "u_xx";
  const typed = (text: string): string => inNotation(withoutZeros(text, isZero));
  /** A number is shown, a short formula too, and a long one by its symbol. */
  const times = (sign: number, source: number | string, symbol: string, factor: string): Term => {
    const text = withoutZeros(String(source), isZero);
    try {
      const { re, im } = evaluate(text, bindConstants(constants));
      if (im === 0) return [sign * re, factor];
    } catch {
      // It varies.
    }
    const reads = ["x", "y", "z", "t"].filter((name) => formula(text).uses(name));
    return [sign, `${symbol}${reads.length > 0 ? `(${reads.join(", ")})` : ""} ${factor}`];
  };
  const short = (source: number | string, symbol: string, around = (text: string): string => text): Term => {
    const text = typed(String(source));
    return [text === "0" ? 0 : 1, text.length > LONGEST_FORMULA ? symbol : around(text)];
  };
  const gamma = ({ kind, strength = 0, exponent, saturation, gamma }: Parameters = {}): Term => {
    if (kind === "custom") return short(gamma, "γ(|u|²) u", (text) => `(${text.replaceAll("ρ", "|u|²")}) u`);
    if (saturation) return [strength, `|u|²u / (1 + ${sum([saturation, "|u|²"])})`];
    return [strength, `${inNotation(`|u|^${2 * (exponent ?? 1)}`)} u`];
  };
  const absorption = (): Term => {
    const [rate, text] = times(-1, p.damping, "ν", "u");
    return [rate, `i ${text}`];
  };
  const massTerm = ({ amplitude, frequency, phase }: Parameters, j: number): Term => {
    const angle = sum([frequency, "t"], [Math.sign(phase), typeset(Math.abs(phase), 4)]);
    return times(-1, amplitude, `m${"₁₂₃₄₅₆₇₈₉"[j] ?? ""}`, angle === "0" ? "u" : `cos(${angle}) u`);
  };
  const writers: Readonly<Record<string, () => string[]>> = {
    pde: () => [p.equations].flat().map((text) => cut(typed(text))),
    nls: () => [
      `i u_t = ${sum([-p.dispersion, laplacian], times(1, p.potential, "V", "u"), gamma(p.nonlinearity), absorption())}`,
    ],
    "quadratic-nls": () => [`i u_t = ${sum([-1, laplacian], [p.strength, p.form === "square" ? "u²" : "|u|²"])}`],
    "klein-gordon": () => {
      const { kind, strength, f } = p.nonlinearity;
      const force: Term = kind === "cubic" ? [strength, "|u|²u"] : short(f, "f(u, t)");
      return [`${sum([p.c ** -2, "u_tt"], [-1, laplacian], [p.c ** 2, "u"])} = ${sum(force)}`];
    },
    "linear-klein-gordon": () => [`u_tt = ${sum([p.dispersion, laplacian], ...p.mass.map(massTerm))}`],
    kdv: () => [`${sum([1, "u_t"], [p.advection, "u u_x"], [p.dispersion, "u_xxx"])} = 0`],
    "davey-stewartson": () => [
      `i u_t + u_xx ${p.kind === "elliptic" ? "+" : "−"} u_yy = ${sum([p.mu1, "|u|²u"], [p.mu2, "u v_x"])}`,
      "Δv = ∂_x|u|²",
    ],
    kgd: () => [
      `u_tt − ${laplacian} + u = ${sum([p.coupling, "Ψ*βΨ"])}`,
      `iΨ_t = ${sum([-1, "i Σ α_j ∂_j Ψ"], [p.mass, "βΨ"], [p.coupling, "u βΨ"])}`,
    ],
  };
  return writers[equation]?.() ?? [];
}
