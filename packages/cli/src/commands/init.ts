import { writeFileSync } from "node:fs";
import { ProblemError } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import { equationNames, packageFor } from "@dispersive/shared";
import type { Command } from "commander";
import { type Example, examples } from "../examples.ts";
import { errorCode, fileError } from "../files/errors.ts";
import { shellWord } from "../folder/resume-command.ts";
import { keyReference } from "../problem/reference.ts";
import { print, write } from "../terminal/print.ts";

const FIRST_EXAMPLE = "soliton-collision";

/** The example of this name, or one for the equation of this name. */
function startingPoint(name: string): Example | undefined {
  const all = examples().sort((a, b) => Number(b.name === FIRST_EXAMPLE) - Number(a.name === FIRST_EXAMPLE));
  return all.find((example) => example.name === name) ?? all.find(({ equation }) => equation === name);
}

/** A first problem leaves its points and its step to the solver. */
const withAccuracy = (text: string): string =>
  text
    .replace(
      /^equation = .*\n/m,
      "$&accuracy = 1e-6  # the error at the end; the points and the step are chosen to meet it\n",
    )
    .replace(/, points = \d+/, "")
    .replace(/^step = .*\n/m, "");

async function init(target: string, flags: { from?: string; force?: boolean }): Promise<void> {
  // "init kdv" can only mean a file for that equation.
  const isName = flags.from === undefined && startingPoint(target) !== undefined;
  const [from, file] = isName ? [target, `${target}.toml`] : [flags.from ?? FIRST_EXAMPLE, target];
  const example = startingPoint(from);
  if (!example) {
    const known = [...equationNames, ...examples().map(({ name }) => name)];
    throw new ProblemError("--from", `${quote(from)} is no equation or example. ${suggest(from, known)}`);
  }
  if (/\.json$/i.test(file)) throw new ProblemError(file, "JSON cannot hold comments. Give a name that ends in .toml.");
  const isFirst = example.name === FIRST_EXAMPLE && (flags.from === undefined || from !== FIRST_EXAMPLE);
  const text = `${isFirst ? withAccuracy(example.text) : example.text}\n${keyReference(await packageFor(example.equation), example.equation)}\n`;
  if (file === "-") return write("stdout", text);
  try {
    writeFileSync(file, text, { flag: flags.force ? "w" : "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw fileError(error, "write", file);
    throw new ProblemError(file, "this file exists. Give another name, or add --force to replace it.");
  }
  print(`Wrote ${file}. Edit it, then: dispersive run ${shellWord(file)}`);
}

export function define(command: Command): void {
  command
    .description("write a commented problem file to start from")
    .argument("[file]", "the file to write, or - for stdout", "problem.toml")
    .option("--from <name>", "the equation or built-in example to start from (default: nls)")
    .option("--force", "replace the file if it exists")
    .action(init);
}
