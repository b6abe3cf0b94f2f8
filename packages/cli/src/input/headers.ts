/** The names above the columns of a table, and what they mean. */
import { type Grid, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { cellsOf } from "./dialect.ts";

export interface Meaning {
  readonly role: "r" | "x" | "y" | "z" | "t" | "index" | "re" | "im" | "polar" | "value";
  /** The field that a part or a value belongs to; empty if the name does not say. */
  readonly field: string;
}

const POLAR = /^(abs|abs2|mod|modulus|magnitude|density|intensity|power|irradiance|probability|arg|angle|phase)$/;
const PARTS = [
  ["re", /^(re|real|realpart|realteil)$/],
  ["im", /^(im|imag|imaginary|imagpart|imaginarypart)$/],
  ["polar", POLAR],
] as const;
/** Signs for an intensity or a density. */
const POLAR_SIGN = /^(i|n|p|rho|ρ)$/;
const UNIT = /\[[^\]]*\]|(?<=\S) +\([^)]*\)$|(?<=^(?!re\(|im\(|real\(|imag\(|abs2?\(|arg\()\p{L}+)\([^)]*\)$/giu;
const COORDINATE =
  /^([xyzt]{1,2}|time|times|tau|τ|delay|pos|position|distance|r|radius|xi|ξ|wavelength|frequency|freq|omega)$/;
/** What people call the field itself, with any number after it. */
const FIELD =
  /^([a-hquvwy]|psi|ψ|phi|φ|ϕ|eta|η|zeta|ζ|theta|θ|ut|amp|amplitude|field|envelope|wave|wavefunction|height|elevation|displacement|velocity|val|values?|data|initial|solution)(0|1|2|init|initial)?$/;

/** @param grid Only on a radial one is r an axis. */
export function meaningOf(name: string, grid?: Grid): Meaning {
  // The brackets of "Re [u]" hold a field, but those of "x [m]" a unit.
  const spaced = name
    .slice(0, 100)
    .replace(/^(Re|Im|re|im)(?=[A-Z][a-z]*\d?$|(u|ut|v|psi\d?)$)|(?<=[a-z])(?=Re$|Im$)/, "$& ");
  const wordsOf = (text: string): string[] =>
    text
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.filter((word) => word !== "part" && word !== "of") ?? [];
  const all = wordsOf(spaced);
  const words = wordsOf(spaced.replace(UNIT, ""));
  const joined = words.join("");
  if (/^[xyz]$/.test(joined)) return { role: joined as "x", field: "" };
  if (grid?.radial && /^(r|radius)$/.test(joined)) return { role: "r", field: "" };
  if (/^(t|time)$/.test(joined)) return { role: "t", field: "" };
  if (/[|²^]/.test(spaced.replace(UNIT, "")) || POLAR_SIGN.test(joined)) return { role: "polar", field: joined };
  for (const [role, pattern] of PARTS) {
    const at = all.findIndex((word) => pattern.test(word));
    const rest = (words.length > 1 ? words : all).filter((word) => !pattern.test(word));
    if (at >= 0) return { role, field: rest.join("") };
  }
  return { role: "value", field: joined };
}

const isTelling = (name: string): boolean => meaningOf(name).role !== "value";

export const isFieldName = (field: string): boolean => FIELD.test(field);

export function isCoordinateName(name: string): boolean {
  const { role, field } = meaningOf(name);
  return role.length === 1 || COORDINATE.test(field);
}

/** Beside a modulus, φ and θ are phases too. */
export function isPhase(name: string): boolean {
  const { role, field } = meaningOf(name);
  return role === "polar" ? /arg|angle|phase/i.test(name) : /^(phi|φ|ϕ|theta|θ)$/.test(field);
}

/** Whether a line of words, which gave no names, speaks of an intensity or a phase. */
export const warnsOfPolar = (line: string): boolean =>
  !/[\d=:]/.test(line) &&
  (
    line
      .slice(0, 1000)
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  ).some((word) => POLAR.test(word));

/** Where the numbers stand in a line. */
interface Layout {
  readonly delimiter: string;
  /** The count of empty cells before them. */
  readonly margin: number;
  readonly columns: number;
  /** What the problem calls its coordinates, or the function that is read. */
  readonly knownNames: readonly string[];
}

/** The names that MATLAB, R and others give to columns that have none. */
const PLACEHOLDER = /^(|(var|v|column|col)? ?\d+)$/i;

/** A comment or a line of words may be a title, and is a header only if it reads like one. */
function readsAsHeader(names: readonly string[], knownNames: readonly string[]): boolean {
  if (names.some((name) => /[=:]/.test(name)) || (names.length === 1 && names[0].split(" ").length > 2)) return false;
  const telling = names.filter((name) => isTelling(name) || knownNames.includes(name.replace(UNIT, "")));
  return telling.length >= names.length / 2 || isCoordinateName(names[0]) || names.some(isPhase);
}

function namesIn(line: string, { delimiter, margin, columns, knownNames }: Layout): string[] | undefined {
  const text = line.slice(0, 10_000).replace(/^\s*(?:[#%!]+|\/\/) *(?:columns? ?: *)?/i, "");
  const isComment = text.length < line.length;
  // A header written by hand, as for numpy.savetxt, need not be separated as the numbers are.
  for (const separator of [delimiter, "\t", ",", ";", " "]) {
    const cells = cellsOf(separator === " " ? text.replace(/ +(?=[[(])/g, "") : text, separator);
    const names = cells.slice(separator === delimiter ? margin : 0);
    // R leaves the column of row numbers without a name.
    if (names.length === columns - 1 && text.startsWith('"') && names.some(isTelling)) names.unshift("");
    if (names.length !== columns || names.every((name) => PLACEHOLDER.test(name))) continue;
    const isListed =
      separator !== " " && columns > 1 && (!isComment || names.every((name) => /^\p{L}\S*$/u.test(name)));
    if (isListed || readsAsHeader(names, knownNames)) return names;
  }
  return undefined;
}

/** The names of the columns. A line of units or a comment may stand between them and the numbers. */
export function headerOf(above: readonly string[], layout: Layout, path: string): string[] | undefined {
  const nearest = above.slice(-10).reverse();
  const candidates = nearest.map((line) => namesIn(line, layout));
  const found = candidates.find((names) => names?.some(isTelling)) ?? candidates[0];
  const names = (nearest[0] ?? "")
    .slice(0, 10_000)
    .split(/[,;\t]/)
    .filter((name) => name.trim() !== "");
  const isMisfit = names.length > 1 && names.filter(isTelling).length > 1 && !/^\s*[#%!/]|[=:]/.test(nearest[0]);
  if (found || !isMisfit) return found;
  const cause = `its header ${quote(nearest[0])} has ${names.length} names, but its first row has ${layout.columns} values.`;
  throw new ProblemError(path, `${cause} Make them agree.`);
}
