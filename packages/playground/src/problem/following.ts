/** Keeps the rest of a problem in step with an equation that is typed over another. */
import { isTable, type Table } from "@dispersive/kernel/internal";
import { newFields } from "./fields.ts";
import { edited, type Setup } from "./setup.ts";
import { readBy, usedIn } from "./sliders.ts";

const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
const equationsOf = ({ problem }: Setup): string => [tableOf(problem.parameters).equations].flat().join(" ; ");

/** The entries that came with the original go or return by a rule. Those that the user has made or changed stay. */
function inherited(own: unknown, original: unknown, applies: (name: string) => boolean): Table | undefined {
  const entries = Object.entries({ ...tableOf(original), ...tableOf(own) }).filter(
    ([name, value]) => value !== tableOf(original)[name] || applies(name),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** If one field has taken the place of another, it takes its initial data too. */
function withRenamedField(setup: Setup): Setup {
  const initial = tableOf(setup.problem.initial);
  const isRead = readBy([equationsOf(setup), tableOf(setup.problem.parameters).define], {});
  const [gone, come] = [Object.keys(initial).filter((name) => !isRead(name)), newFields(setup.problem)];
  if (gone.length !== 1 || come.length !== 1) return setup;
  return edited(edited(setup, ["initial", gone[0]], undefined), ["initial", come[0]], initial[gone[0]]);
}

/** An invariant is a claim about the original equation, and a constant belongs to the formulas that read it. */
export function following(typed: Setup, original: Setup): Setup {
  const [text, before] = [typed, original].map((one) => equationsOf(one).replace(/\s/g, ""));
  const [own, first] = [typed, original].map(({ problem }) => tableOf(problem.parameters).invariants);
  const setup = withRenamedField(
    edited(
      typed,
      ["parameters", "invariants"],
      inherited(own, first, () => text === before),
    ),
  );
  const constants = inherited(setup.problem.constants, original.problem.constants, () => true);
  const isUsed = usedIn({ ...setup.problem, constants });
  return edited(setup, ["constants"], inherited(constants, original.problem.constants, isUsed));
}

/** The name that a formula's error calls unknown, if a constant of that name would mend it. */
export function missingConstant({ key, detail }: { key: string; detail: string }): string | undefined {
  const [, name] = /"(\p{L}[\p{L}\d_₀-₉]*)" is not known here\. (?:Did you mean|Choose from)/u.exec(detail) ?? [];
  const isCalled = new RegExp(`(?<![\\p{L}_])${name}\\(`, "u").test(detail);
  return /^(parameters|initial|data|steady)\./.test(key) && !isCalled ? name : undefined;
}
