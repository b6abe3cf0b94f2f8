/** Positions in a user's text, and the signs that pasting brings into it. */

/** The line and the column of a position, both from 1. */
export function placeOf(text: string, position: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < position; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  return { line, column: position - start + 1 };
}

/** Puts ASCII for the spaces and minus signs that come with text pasted from a paper or a web page. */
export const plainSigns = (text: string): string =>
  text
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/[−–‐‑]/g, "-");
