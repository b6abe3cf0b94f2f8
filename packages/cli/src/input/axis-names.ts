/** Which coordinate a name in a file stands for, beyond the keys r, x, y, z and t themselves. */
import type { Request } from "./request.ts";

/**
 * The key of the coordinate that the problem calls by this name. A file that has the key too is taken at its word, so
 * beside x, t is the time even where x is called t.
 * @param others The names beside it.
 */
export function keyCalled(name: string, others: readonly string[], request: Request): string | undefined {
  const { labels, name: field } = request;
  const bare = (text: string): string => text.replace(/[[(].*/s, "").trim();
  const keys = Object.keys(labels);
  const alike = keys.filter((key) => labels[key].toLowerCase() === bare(name).toLowerCase() && bare(name) !== field);
  const key = keys.find((one) => labels[one] === bare(name)) ?? (alike.length === 1 ? alike[0] : undefined);
  const isOverruled = others.some((other) => bare(other) === key && !Object.values(labels).includes(key));
  return isOverruled ? undefined : key;
}

/** What people call the list or the mesh of an axis: first after its key, and then after its name in the problem. */
export function spellingsOf(key: string, { labels }: Request): string[][] {
  const isFree = (name: string): boolean =>
    Object.entries(labels).every(([other, own]) => other === key || own !== name);
  return [...new Set([key, labels[key] ?? key])]
    .filter(isFree)
    .map((name) => [...new Set([name, name + name].flatMap((own) => [own, own.toUpperCase()]))].filter(isFree));
}

const ON_MAPS = { x: /^(nav_|n)?(lon|longitude|easting)s?(_|$)/, y: /^(nav_|n)?(lat|latitude|northing)s?(_|$)/ };
const OF_PLACES = "grid|mesh|axis|coords?|coordinates?|pos|points|vals|values|vec|arr|array|cent(er|re)s?";
const AFTER = new RegExp(`^_?([cgsv]|[123]d|[kcmunµμ]?m|${OF_PLACES})$`);
const BEFORE = new RegExp(`^(${OF_PLACES})_?$`);

/**
 * Whether a name plainly contains an axis, as xc, x_m, x_grid and lon do. An array called nx or u_x is something else,
 * but a dimension can only be an axis.
 */
export function hintsAt(name: string, key: string, { labels }: Request, isDimension = false): boolean {
  const [text, own] = [name.toLowerCase(), (labels[key] ?? key).toLowerCase()];
  if ((key === "x" || key === "y") && ON_MAPS[key].test(text)) return true;
  if (isDimension && (text === `n${own}` || text.split(/[\W_]+/).includes(own))) return true;
  return (
    (text.startsWith(own) && AFTER.test(text.slice(own.length))) ||
    (text.endsWith(own) && BEFORE.test(text.slice(0, -own.length)))
  );
}
