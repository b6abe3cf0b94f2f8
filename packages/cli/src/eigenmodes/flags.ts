/** The flags of `eigenmodes`, as options for the library. */
import { type Numeric, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import type { EigenmodesOptions } from "@dispersive/pde";
import { parseLists } from "../sweep/lists.ts";

export interface QuestionFlags {
  readonly count?: string;
  readonly near?: string;
  readonly growing?: boolean;
  readonly bloch?: string;
  readonly transverse?: string;
  readonly over?: readonly string[];
  readonly check?: boolean;
}

const OPTIONS = ["count", "near", "bloch", "transverse", "over"];

async function overOf(texts: readonly string[]): Promise<EigenmodesOptions["over"]> {
  if (texts.length > 1)
    throw new ProblemError("--over", "it varies one name. Give it once, and fix others with --set.");
  const [{ key, values }] = await parseLists(texts);
  return { [key]: values };
}

export async function questionOf({
  count,
  near,
  growing,
  bloch,
  transverse,
  over,
  check,
}: QuestionFlags): Promise<EigenmodesOptions> {
  // A comma inside brackets belongs to a formula.
  const wavenumbers: Numeric[] | undefined = bloch?.replace(/^\[(.*)\]$/, "$1").split(/,(?![^(]*\))/);
  if (count !== undefined && !/^\d+$/.test(count))
    throw new ProblemError("--count", `got ${quote(count)}. Give a whole number.`);
  return {
    ...{ near, growing, transverse, check },
    count: count === undefined ? undefined : Number(count),
    bloch: wavenumbers?.length === 1 ? wavenumbers[0] : wavenumbers,
    over: over && (await overOf(over)),
  };
}

/** The library names its options, where the user wrote flags. */
export const inTermsOfFlags = (error: unknown): unknown =>
  error instanceof ProblemError && OPTIONS.includes(error.key)
    ? new ProblemError(`--${error.key}`, error.detail)
    : error;
