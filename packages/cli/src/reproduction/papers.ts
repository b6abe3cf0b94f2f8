/** The papers of all packages. They are listed apart from the equations, which the playground bundles too. */
import { papers as daveyStewartson } from "@dispersive/davey-stewartson/experiments";
import { papers as kdv } from "@dispersive/kdv/experiments";
import { ProblemError } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import type { Paper } from "@dispersive/kernel/studies";
import { papers as kgd } from "@dispersive/kgd/experiments";
import { papers as kleinGordon } from "@dispersive/klein-gordon/experiments";
import { papers as nls } from "@dispersive/nls/experiments";

export const PAPERS: readonly Paper[] = [...nls, ...kleinGordon, ...kdv, ...daveyStewartson, ...kgd];

const asId = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[\s_]+/g, "-");

/** The paper with this id, or else the only one whose id begins with it, or holds it. A year at the end is ignored. */
export function paperNamed(name: string): Paper {
  const part = asId(name).replace(/-\d{4}$/, "");
  const tests = [
    (id: string): boolean => id === part,
    (id: string): boolean => id.startsWith(part),
    (id: string): boolean => id.includes(part),
  ];
  const matches = tests.map((fits) => PAPERS.filter(({ id }) => fits(id))).find(({ length }) => length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  const ids = (matches.length > 0 ? matches : PAPERS).map(({ id }) => id);
  if (matches.length === 0) throw new ProblemError("", `there is no paper ${quote(name)}. ${suggest(part, ids)}`);
  throw new ProblemError("", `${quote(name)} fits several papers. Choose from: ${ids.join(", ")}.`);
}
