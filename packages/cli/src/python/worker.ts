/** The process behind `import dispersive`. It answers one call at a time, and Python stops a call by ending it. */
import { NumericalError, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { FileError, isSystemError } from "../files/errors.ts";
import { hasLeftFilesOpen } from "../input/contents.ts";
import { withMemoryAdvice } from "../machine/resource-limits.ts";
import { Call } from "./call.ts";
import { endNow, endWithParent } from "./lifetime.ts";
import { receive, send } from "./messages.ts";
import { resultIn } from "./result.ts";
import { solve } from "./solve.ts";

const studies = (): Promise<typeof import("./studies.ts")> => import("./studies.ts");

const TASKS: Readonly<Record<string, (request: never, call: Call) => unknown>> = {
  solve,
  load: ({ folder }: { readonly folder: string }) => resultIn(folder),
  picture: async (request) => (await import("./picture.ts")).picture(request),
  converge: async (request, call) => (await studies()).converge(request, call),
  eigenmodes: async (request, call) => (await studies()).eigenmodes(request, call),
  followBranch: async (request, call) => (await studies()).followBranch(request, call),
};

/** Python's arguments, by the command's flags and the library's options. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  "--out": "out",
  "--force": "force=True",
  "--memory-limit": "memory_limit",
  memoryLimit: "memory_limit",
  maxPoints: "max_points",
  stepCounts: "step_counts",
};
const ARGUMENT = new RegExp(`(?<![\\w-])(${Object.keys(ARGUMENTS).join("|")})\\b`, "g");
const inPythonsWords = (text: string): string => text.replace(ARGUMENT, (name) => ARGUMENTS[name]);

/** `kind` names Python's exception. Only a fault of our own shows its stack. */
function described(error: unknown, { moved }: Call): object {
  if (error instanceof ProblemError) {
    const key = moved.get(error.key) ?? inPythonsWords(error.key);
    // A key that cannot read `data` complains of the name that stands for its array.
    const isMisplaced = [...moved].some(
      ([entry, own]) => own === error.key && error.detail.includes(quote(entry.replace("data.", ""))),
    );
    const detail = isMisplaced ? "got an array, which this key does not take. Give one value." : error.detail;
    const advice = detail.includes("the package koffi") ? " To fetch koffi, run: python -m dispersive.addons" : "";
    const { message } = new ProblemError(key, inPythonsWords(withMemoryAdvice(detail)) + advice);
    return { kind: "ProblemError", message, key };
  }
  if (error instanceof NumericalError) return { kind: "NumericalError", message: error.message, time: error.time };
  if (error instanceof FileError || isSystemError(error)) return { kind: "OSError", message: error.message };
  if (error instanceof RangeError && /allocat/i.test(error.message))
    return { kind: "MemoryError", message: "there is not enough memory. Use fewer points." };
  return { kind: "WorkerError", message: error instanceof Error ? error.stack : String(error) };
}

async function answer(request: { readonly task: string; readonly cwd: string }): Promise<object> {
  const call = new Call();
  let outcome: object;
  try {
    process.chdir(request.cwd);
    outcome = { value: await TASKS[request.task](request as never, call) };
  } catch (error) {
    outcome = { error: described(error, call) };
  }
  const warnings = [...call.notes, ...call.warnings].map((message) => [
    message,
    /\[topic: (\S+)\]$/.exec(message)?.[1] ?? "other",
  ]);
  // Python replaces a worker that is spent.
  return { ...outcome, warnings, isSpent: hasLeftFilesOpen() };
}

/** Returns whether to go on. It is a function of its own so that no array of a call is kept until the next. */
async function serve(scratch: string): Promise<boolean> {
  return send(await answer((receive() ?? endNow(scratch)) as Parameters<typeof answer>[0]));
}

const [parent, scratch] = process.argv.slice(2);
endWithParent(Number(parent), scratch);
while (await serve(scratch));
process.exit();
