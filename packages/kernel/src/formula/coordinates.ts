/**
 * What a problem calls its coordinates. All code knows them by their keys: r, x, y, z and t. The parser translates a
 * user's names to these, and `inUserNames` translates messages back.
 */

/** The name of each coordinate by its key: the grid's axes in order, then t. */
export type CoordinateNames = Readonly<Record<string, string>>;

export const KEYS: readonly string[] = ["r", "x", "y", "z", "t"];

export const isRenamed = (names: CoordinateNames): boolean => Object.entries(names).some(([key, name]) => key !== name);

/** What messages quote of a user's text: an excerpt on its own line, or words in quotes that are no advice for a key. */
const QUOTED = String.raw`\n {4}.*|(?<!= )"(?!\s)[^"\n]*"`;
/** A word that is no part of a key, a flag or a file's name. */
const WORD = String.raw`(?<![\p{L}\d_']|\p{L}\.|--)(\p{L}[\p{L}\d_]*)(?![\p{L}\d_]|\.\p{L}| = ["{])`;
const PIECES = new RegExp(`${QUOTED}|${WORD}`, "gu");

/** Text about x, kx, dx, t or u_xt as the user calls them. Declared names, such as that of a component E_x, stay. */
export function inUserNames(text: string, names: CoordinateNames, isDeclared: (name: string) => boolean): string {
  if (!isRenamed(names)) return text;
  const named = (keys: string): string => [...keys].map((key) => names[key] ?? key).join("");
  const word = (name: string): string => {
    if (isDeclared(name)) return name;
    const [, head, keys] = /^([kd]?|.+_)([rxyzt]+)$/.exec(name) ?? [];
    if (head?.endsWith("_")) return `${word(head.slice(0, -1))}_${named(keys)}`;
    return keys?.length === 1 ? head + named(keys) : name;
  };
  return text.replace(PIECES, (whole, name?: string) => (name ? word(name) : whole));
}
