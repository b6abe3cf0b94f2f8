/** Plain text as Markdown that shows it unchanged, on one line. */
export const plain = (text: string): string => text.replace(/[\\`*_[\]<>|$&~#!]/g, "\\$&").replace(/\s+/g, " ");

/** A code block, whose fence is longer than any in the text. */
export function fenced(language: string, text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}
