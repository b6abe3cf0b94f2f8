/** What Octave's `save` writes by default: for each variable, comments that give its name, type and size, and then its values. */
import { type FieldData, ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { countOf, transposed } from "@dispersive/shared";
import {
  checkCount,
  computedArray,
  rangeArray,
  type StoredArray,
  type Variables,
  variablesIn,
} from "./stored-array.ts";

const VARIABLE = /^[#%] name: (.*\S)\s*\n[#%] type: (?:global )?(.*\S)[ \t]*\n((?:[#%] (?!name: ).*\n)*)/gm;
const NUMERIC = /^(float |bool |u?int\d+ )?(complex )?(diagonal )?(matrix|scalar)$|^bool$/;

/** Whether the text is more than one matrix row by row, which is read as any table is. */
export function isOctaveText(text: string): boolean {
  const [first, second] = text.matchAll(VARIABLE);
  if (!first || second) return second !== undefined;
  return first[3].includes("ndims:") || /^(double_)?range$|(sparse|diagonal).* matrix$/.test(first[2]);
}

/** Octave writes Inf, NaN and NA too, which no field takes. */
const numbersIn = (text: string): Float64Array => Float64Array.from(text.match(/[^\s(,)]+/g) ?? [], Number);

function numericArray(name: string, type: string, header: string, body: string, path: string): StoredArray {
  const size = (key: string): number => Number(new RegExp(`${key}: (\\d+)`).exec(header)?.[1] ?? 1);
  // With ndims, the shape follows on a line, and then the values column by column.
  const isByColumns = header.includes("ndims:");
  const start = isByColumns ? body.indexOf("\n") : 0;
  const shape = isByColumns ? [...numbersIn(body.slice(0, start))] : [size("rows"), size("columns")];
  const [dtype, width] = type.includes("complex") ? (["complex128", 2] as const) : (["float64", 1] as const);
  const isDiagonal = type.includes("diagonal");
  return computedArray(shape, (): FieldData => {
    checkCount(shape, path);
    const data = numbersIn(body.slice(start));
    if (data.length !== width * (isDiagonal ? Math.min(...shape) : countOf(shape)))
      throw new ProblemError(path, `${quote(name)} has not as many values as its size says. Save it again.`);
    if (!isDiagonal)
      return isByColumns ? transposed({ shape: shape.toReversed(), dtype, data }) : { shape, dtype, data };
    const full = new Float64Array(width * countOf(shape));
    for (const [j, value] of data.entries()) full[j + width * shape[1] * Math.floor(j / width)] = value;
    return { shape, dtype, data: full };
  });
}

export function octaveVariables(text: string, path: string): Variables {
  const arrays = new Map<string, StoredArray>();
  /** The structs and cells that are open. Only a single struct gives its members names. */
  const parents: { readonly prefix: string | undefined; left: number }[] = [];
  const matches = [...text.matchAll(VARIABLE)];
  for (const [j, { 0: all, 1: own, 2: type, 3: header, index }] of matches.entries()) {
    const body = text.slice(index + all.length, matches[j + 1]?.index);
    while (parents.at(-1)?.left === 0) parents.pop();
    const parent = parents.at(-1) ?? { prefix: "", left: 1 };
    parent.left--;
    const name = parent.prefix === undefined ? undefined : parent.prefix + own;
    if (type.endsWith("range")) {
      if (name) arrays.set(name, rangeArray([...numbersIn(body)], path));
    } else if (NUMERIC.test(type)) {
      if (name) arrays.set(name, numericArray(name, type, header, body, path));
    } else if (type === "cell") {
      parents.push({ prefix: undefined, left: countOf(numericArray(own, type, header, body, path).shape) });
    } else if (!type.endsWith("string")) {
      const left = Number(/^[#%] length: (\d+)/m.exec(header + body)?.[1] ?? 0);
      parents.push({ prefix: name && type === "scalar struct" ? `${name}.` : undefined, left });
    }
  }
  return variablesIn(arrays);
}
