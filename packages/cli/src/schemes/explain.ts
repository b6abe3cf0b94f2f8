/** What `list` says of one scheme. */
import type { Equation, Scheme } from "@dispersive/kernel";
import { packageFor } from "@dispersive/shared";
import { rowsOf } from "../problem/reference.ts";
import { columns } from "../terminal/print.ts";
import { type Keys, keysOf } from "./keys.ts";
import { type Limits, limitsOf } from "./limits.ts";

export interface Explanation extends Pick<Scheme, "equation" | "name" | "order" | "summary" | "reference">, Limits {
  readonly adaptive: boolean;
  readonly ownLimit: boolean;
  readonly spectral: boolean;
  /** The JSON Schema of each. */
  readonly options: Keys;
}

export async function explainScheme(scheme: Scheme): Promise<Explanation> {
  const { equation, name, order, summary, reference, adaptive = false, ownLimit = false, spectral = true } = scheme;
  const library = await packageFor(equation);
  const declared = library.equations.find((one) => one.name === equation) as Equation;
  const { parameters, options } = keysOf(declared, scheme);
  const limits = await limitsOf(library, declared, scheme, parameters);
  return { equation, name, order, summary, reference, adaptive, ownLimit, spectral, options, ...limits };
}

export function explanationText(scheme: Explanation): string {
  const { equation, name, order, summary, reference, adaptive, ownLimit, spectral, options, grids, refusals } = scheme;
  const titled = (title: string, lines: readonly string[]): string[][] =>
    lines.map((line, j) => [j === 0 ? title : "", line]);
  const gridWords = Object.entries(grids).map(
    ([boundary, dimensions]) => `${boundary} in ${dimensions.map((count) => `${count}D`).join(", ")}`,
  );
  const optionRows = rowsOf({ properties: options });
  const own = "As its step shrinks it tends to a grid solution of its own, which other schemes do not share.";
  const rows = [
    ["order", `${order} in time, on smooth data`],
    ["steps", adaptive ? "equal, or chosen to meet time.tolerance" : "equal"],
    ["grids", gridWords.join("; ")],
    ...titled("options", optionRows.length > 0 ? columns(optionRows, "").split("\n") : ["none"]),
    ...titled("limits", [
      ...refusals,
      ...(ownLimit ? [own] : []),
      ...(spectral ? [] : ["It is not spectral in space, so --mpi refuses it."]),
    ]),
    ["reference", reference],
  ];
  return `${name} for ${equation}: ${summary}\n${columns(rows)}`;
}
