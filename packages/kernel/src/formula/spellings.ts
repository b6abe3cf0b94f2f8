/** What to write for a name from another language. A name that merely looks alike would change the meaning. */
import { nearest } from "../errors.ts";

const VALUES: Readonly<Record<string, string>> = {
  e: "Write exp(x) for a power of e.",
  j: "The imaginary unit is i.",
  I: "The imaginary unit is i.",
  Δ: "The Laplacian needs a field after it. For a function of it, name the symbol under parameters.operators.",
  ln: "Write log.",
};

const REWRITTEN: Readonly<Record<string, string>> = {
  ...{ ln: "log(x)", lg: "log10(x)", exp2: "2^x", exp10: "10^x", pow: "x^y", power: "x^y", cbrt: "x^(1/3)" },
  ...{ sqr: "x^2", square: "x^2", hypot: "sqrt(x^2 + y^2)", fabs: "abs(x)", norm: "abs(x)", mod2: "abs2(x)" },
  ...{ real: "re(x)", imag: "im(x)", angle: "arg(x)", conjugate: "conj(x)", sgn: "sign(x)", cis: "exp(i*x)" },
  ...{ sec: "1/cos(x)", csc: "1/sin(x)", cot: "1/tan(x)", csch: "1/sinh(x)", coth: "1/tanh(x)" },
  ...{ asec: "acos(1/x)", acsc: "asin(1/x)", acot: "atan(1/x)" },
  ...{ asech: "acosh(1/x)", acsch: "asinh(1/x)", acoth: "atanh(1/x)" },
  ...{ sind: "sin(pi*x/180)", cosd: "cos(pi*x/180)", tand: "tan(pi*x/180)", sinpi: "sin(pi*x)", cospi: "cos(pi*x)" },
  ...{ sech2: "sech(x)^2", sin2: "sin(x)^2", cos2: "cos(x)^2", tanh2: "tanh(x)^2" },
  ...{ erfi: "-i*erf(i*x)", erfcx: "exp(x^2)*erfc(x)" },
  ...{ ceil: "-floor(-x)", round: "floor(x + 1/2)", fix: "sign(x)*floor(abs(x))", rem: "sign(x)*mod(abs(x), abs(y))" },
  ...{ heaviside: "(x > 0)", step: "(x > 0)", rect: "(abs(x) < 1/2)", if: "where(condition, a, b)" },
};

const LACKING =
  /^(erfinv|l?gamma|airy|bessel|ellip|hermite|laguerre|legendre|fresnel|expint|[scd]n$|[sce]i$|[jyik]\d$)/;
const RANDOM = /^(randn?|random|noise)$/;

const MOST_SUGGESTIONS = 3;

const SPELLED = (
  "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega " +
  "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
).split(" ");
const LETTERS = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ";

/** beta2 is β2. */
export const greek = (name: string): string =>
  name.replace(/^(?!pi.)[A-Za-z]+/, (start) => LETTERS[SPELLED.indexOf(start)] ?? start);

/** β2 and β₂ are beta2, and ħ is hbar. */
export const spelledOut = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/^ħ$/, "hbar")
    .replace(/^\p{L}(?!\p{L})/u, (letter) => SPELLED[LETTERS.indexOf(letter)] ?? letter);

const entry = (table: Readonly<Record<string, string>>, name: string): string | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export const valueSpelling = (name: string): string | undefined =>
  name.startsWith("_") ? "A suffix follows a name or a bracket, as in (u^2)_x." : entry(VALUES, name);

/** The remedy for a call of an unknown function. */
export function functionSpelling(name: string, known: readonly string[]): string {
  const lower = name.toLowerCase();
  const inverse = lower.replace(/^arc?/, "a");
  const rewritten = entry(REWRITTEN, inverse);
  if (rewritten) return `Write ${rewritten}.`;
  if (inverse !== lower && known.includes(inverse)) return `Write ${inverse}.`;
  if (RANDOM.test(lower)) return "Random values come from data such as { rough = 0, seed = 1 }.";
  if (LACKING.test(lower)) return "Compute its values elsewhere and give them as data.";
  const near = nearest(name, known).slice(0, MOST_SUGGESTIONS);
  const guess = near.length > 0 && `Did you mean ${near.map((other) => `"${other}"`).join(" or ")}?`;
  return valueSpelling(name) ?? (guess || "Declare it, or see the list of functions in the manual's problem format.");
}
