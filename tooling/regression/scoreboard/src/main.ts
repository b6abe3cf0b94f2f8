import { parseArgs } from "node:util";
import { scoreAccuracy } from "./accuracy.ts";
import { development } from "./corpus/development.ts";
import { heldOut } from "./corpus/held-out/index.ts";
import { draw } from "./family.ts";
import { scoreTolerance } from "./tolerance.ts";
import { scoreWarnings } from "./warnings.ts";

const USAGE = `npm run scoreboard -- [options]

  --set NAME     development, held-out or all (the default)
  --part NAME    warnings, tolerance or accuracy; all by default
  --family NAME  prints every run of this family
  --list         prints each offending run
  --seed N       draws other physical numbers; 1 by default

The held-out set prints only totals, unless --set held-out stands beside --list or --family.
The exit code is 1 if a target is missed.`;

const SETS = { development, "held-out": heldOut };
const PARTS = { warnings: scoreWarnings, tolerance: scoreTolerance, accuracy: scoreAccuracy };

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function choose<Value>(flag: string, table: Record<string, Value>, name = "all"): [string, Value][] {
  const chosen = Object.entries(table).filter(([key]) => name === "all" || name === key);
  return chosen.length > 0 ? chosen : refuse(`--${flag} does not take "${name}".`);
}

function readFlags(): { set?: string; part?: string; family?: string; seed?: string; list?: boolean } {
  const text = { type: "string" } as const;
  try {
    return parseArgs({ options: { set: text, part: text, family: text, seed: text, list: { type: "boolean" } } })
      .values;
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { family, list, part, seed = "1", set = family ? "development" : "all" } = readFlags();
if (!/^\d+$/.test(seed)) refuse(`--seed takes a whole number, not "${seed}".`);
const parts = choose("part", PARTS, part);

for (const [setName, families] of choose("set", SETS, set)) {
  const cases = draw(families, Number(seed)).filter(({ name }) => family === undefined || name === family);
  if (cases.length === 0) refuse(`The ${setName} set has no family "${family}".`);
  const isInSight = setName === "development" || set === setName;
  for (const [partName, score] of parts) {
    const start = performance.now();
    const { rows, totals, isMet } = score(cases);
    const took = `${((performance.now() - start) / 1000).toFixed(0)} s`;
    for (const row of rows.filter(({ offence }) => isInSight && (family || (list && offence)))) {
      console.log(`${(row.offence ?? "").padEnd(8)}${row.family}: ${row.text}`);
    }
    console.log(`${setName}, ${partName}: ${isMet ? "met" : "MISSED"} (${cases.length} families, ${took})`);
    for (const line of totals) console.log(`  ${line}`);
    if (!isMet) process.exitCode = 1;
  }
}
