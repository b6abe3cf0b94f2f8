/** Finds each program's quickest method on the whole problems, each method at the loosest setting that meets the goal. */
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { NumericalError } from "@dispersive/kernel";
import { timed, workFolder } from "../peers.ts";
import { native } from "../problems.ts";
import { digits, duration } from "../report.ts";
import { cpuSeconds } from "../timing.ts";
import { ANY_STEPS, ANY_TOLERANCE, compileXmds, makeAdjustable } from "../xmds.ts";
import { ENTRIES } from "./entries.ts";
import { type Answer, type Best, type Choice, type Entry, errorOf, goalOf } from "./entry.ts";
import { HELD, ourAnswer, referenceOf, solvePaths } from "./ours.ts";
import { isAdaptive, scriptOf, theirAnswer } from "./theirs.ts";

/** XMDS2's programs are kept here from one search to the next. */
const PROGRAMS = fileURLToPath(new URL("../node_modules/.cache/xmds", import.meta.url));

/** The settings form a ladder, each of whose rungs takes about this many times the steps of the last. */
const RUNG = 1.07;

/** A method is dropped if its order predicts this many times the time of the best so far. */
const HOPELESS = 1.5;

interface Method {
  readonly name: string;
  readonly order: number;
  readonly adaptive: boolean;
  /** No answer if the run blew up. The seconds are processor time. */
  run(setting: number): { answer?: Answer; seconds: number };
}

interface Found {
  readonly choice: Choice;
  readonly error: number;
  readonly seconds: number;
}

/** It jumps to the rung that the order predicts, and gives up once a run that fails is slower than the `rival`. */
function loosest(method: Method, reference: Answer, goal: number, rival: number): Found | undefined {
  const { name, order, adaptive } = method;
  const settingAt = (rung: number): number =>
    adaptive ? Number((0.1 * RUNG ** (-order * rung)).toPrecision(2)) : Math.round(4 * RUNG ** rung);
  const rungsFor = (gain: number): number => Math.log(gain) / Math.log(RUNG) / order;
  const doubling = Math.round(Math.log(2) / Math.log(RUNG));
  let [fails, holds] = [-1, Infinity];
  let found: Found | undefined;
  for (let rung = adaptive ? Math.round(rungsFor(0.1 / goal)) : 3 * doubling; holds - fails > 1; ) {
    const setting = settingAt(rung);
    if (setting < 1e-13) break;
    const { answer, seconds } = method.run(setting);
    const error = answer ? errorOf(answer, reference) : Number.NaN;
    console.log(`  ${name} at ${setting}: error ${digits(error, 2)} in ${duration(seconds)}`);
    if (error <= goal) [holds, found] = [rung, { choice: [name, setting], error, seconds }];
    else if (seconds > rival) break;
    else fails = rung;
    if (error < 0.1 && seconds * (error / goal) ** (1 / order) > HOPELESS * rival) break;
    const jump = Number.isFinite(error) ? Math.ceil(rungsFor(error / goal)) : doubling;
    const next = rung + Math.max(-doubling, Math.min(2 * doubling, jump));
    const isBracketed = fails >= 0 && holds < Infinity;
    rung =
      isBracketed && (next < fails || next > holds)
        ? (fails + holds) >> 1
        : Math.max(fails + 1, Math.min(holds - 1, next));
  }
  return found;
}

function quickest(methods: readonly Method[], reference: Answer, goal: number): Found {
  let best: Found | undefined;
  for (const method of methods) {
    const found = loosest(method, reference, goal, best?.seconds ?? 20);
    if (found && found.seconds < (best?.seconds ?? Infinity)) best = found;
  }
  if (!best) throw new Error(`No method reaches ${goal}.`);
  return best;
}

const NAME = "search";

/** The compiler's commands depend only on the libraries that a script needs. */
const commandsByNeeds = new Map<string, readonly string[]>();

/** Compiling costs more than the search, so one program holds all algorithms, and the variable SEGMENT picks one. */
function programOf(entry: Entry, algorithms: readonly string[]): string {
  const choices = algorithms.map((name) => [name, isAdaptive(name) ? ANY_TOLERANCE : ANY_STEPS] as const);
  const script = scriptOf(NAME, entry, ...choices);
  const program = join(PROGRAMS, createHash("sha256").update(script).digest("hex"));
  if (existsSync(program)) return program;
  const needs = `${Boolean(entry.noise)} ${entry.boundary === "radial"}`;
  const commands = commandsByNeeds.get(needs) ?? compileXmds(NAME, scriptOf(NAME, entry, ["RK4", 1])).commands;
  commandsByNeeds.set(needs, commands);
  compileXmds(NAME, script, "--no-compile");
  const calls = new RegExp(`^ *_segment([1-${algorithms.length}])\\(\\);`, "gm");
  makeAdjustable(NAME, commands, (code) => code.replace(calls, 'if (atoi(getenv("SEGMENT")) == $1) $&'));
  mkdirSync(PROGRAMS, { recursive: true });
  copyFileSync(join(workFolder, NAME), program);
  return program;
}

function theirMethods(entry: Entry): Method[] {
  const orders: Record<string, number> = entry.noise ? { RK4: 2, SI: 2 } : { ARK45: 5, ARK89: 8, RK4: 4 };
  const program = programOf(entry, Object.keys(orders));
  const time = (segment: number, setting: number): number =>
    timed("env", `SEGMENT=${segment}`, `SETTING=${setting}`, program, "--duration", String(entry.end)).seconds;
  // This makes FFTW's plans, which XMDS2 keeps.
  time(0, 1);
  return Object.entries(orders).map(([name, order], j) => ({
    name,
    order,
    adaptive: isAdaptive(name),
    run: (setting) => ({ seconds: time(j + 1, setting), answer: theirAnswer(NAME, entry) }),
  }));
}

function ourMethods(entry: Entry): Method[] {
  const method = (name: string, order: number): Method => ({
    name,
    order,
    adaptive: false,
    run(setting): ReturnType<Method["run"]> {
      // One short step generates the code, which is not the method's time.
      const glimpse = { ...entry, end: entry.end / 1e3, noise: entry.noise && { ...entry.noise, paths: 1 } };
      solvePaths(glimpse, [name, 1], { engine: native, watch: false });
      const start = cpuSeconds();
      try {
        const paths = solvePaths(entry, [name, setting], { engine: native, watch: false });
        const seconds = cpuSeconds() - start;
        return { answer: ourAnswer(entry, paths), seconds };
      } catch (error) {
        if (error instanceof NumericalError) return { seconds: 0 };
        throw error;
      }
    },
  });
  if (entry.noise) return [method("strang", 2), method(HELD, 2)];
  return [method("etdrk4", 4), method("splitting4", 4), method("krogstad", 4)];
}

/** Prints each trial, and then the line to record in the entry. */
export function bestOf(name: string): Best {
  const entry = ENTRIES[name];
  const reference = referenceOf(entry, native);
  const [xmds, ours] = [theirMethods(entry), ourMethods(entry)].map((methods) =>
    quickest(methods, reference, goalOf(entry)),
  );
  const line = `best: { ours: ${JSON.stringify(ours.choice)}, xmds: ${JSON.stringify(xmds.choice)} },`;
  console.log(`${name}, ${duration(ours.seconds)} against ${duration(xmds.seconds)}: ${line}`);
  return { ours: ours.choice, xmds: xmds.choice };
}

/** @param names All problems, if there are none. */
export function searchSettings(names: readonly string[]): void {
  const all = Object.keys(ENTRIES);
  if (!names.every((name) => all.includes(name))) throw new Error(`Choose from the problems ${all.join(", ")}.`);
  for (const name of names.length ? names : all) bestOf(name);
}
