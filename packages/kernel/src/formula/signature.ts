/** All that the graph of a formula depends on, as a key. Formulas with equal keys differ only in their arrays and scalars. */
import { AxisIndex, type Binding, type Bindings, Formula, Intrinsic, type Operand, Scalar } from "./bindings.ts";
import { type Expression, partsOf, type Statement } from "./parse.ts";

type Tree = Expression | readonly Statement[];

/** The parser keeps its trees, so the same text is the same object. */
const outlines = new WeakMap<Tree, { readonly id: number; readonly names: readonly string[] }>();
let count = 0;

/** The names that lowering may look up. A number such as 2j asks whether j is bound. */
function collect(expression: Expression, names: Set<string>): void {
  if (expression.kind === "name" || expression.kind === "call") names.add(expression.name);
  if (expression.kind === "number" && expression.suffix) names.add(expression.suffix);
  for (const part of partsOf(expression)) collect(part, names);
}

function outlineOf(tree: Tree): { readonly id: number; readonly names: readonly string[] } {
  let outline = outlines.get(tree);
  if (!outline) {
    const names = new Set<string>("kind" in tree ? [] : tree.map(({ name }) => name));
    for (const expression of "kind" in tree ? [tree] : tree.map(({ value }) => value)) collect(expression, names);
    outline = { id: count++, names: [...names] };
    outlines.set(tree, outline);
  }
  return outline;
}

export class Signature {
  key = "";
  /** False if it calls a function that has no text, and so no key. */
  isComplete = true;
  /** What is bound, in the order in which it was met. Equal keys have like things at like places. */
  readonly bound: Exclude<Binding, number>[] = [];

  /** @param ambient Names that every scope sees. */
  constructor(
    tree: Tree,
    bindings: Bindings,
    private readonly ambient: Bindings,
  ) {
    this.addTree(tree, bindings);
  }

  private addTree(tree: Tree, bindings: Bindings): void {
    const { id, names } = outlineOf(tree);
    this.key += `${id}(`;
    for (const name of names) {
      const own = Object.hasOwn(bindings, name) ? bindings[name] : undefined;
      if (own !== undefined) this.add(own);
      else if (Object.hasOwn(this.ambient, name)) {
        this.key += "^";
        this.add(this.ambient[name]);
      }
      this.key += ",";
    }
    this.key += ")";
  }

  private add(binding: Binding): void {
    if (typeof binding !== "object") {
      this.key += binding;
      return;
    }
    const place = this.bound.indexOf(binding);
    if (place >= 0) {
      this.key += `@${place}`;
      return;
    }
    this.bound.push(binding);
    if (binding instanceof Intrinsic) this.isComplete = false;
    else if (binding instanceof Formula) {
      this.key += `f${binding.parameters}:`;
      this.addTree(binding.expression, binding.bindings);
    } else if (binding instanceof AxisIndex) this.key += `j${binding.axis}`;
    else if (binding instanceof Scalar) this.key += binding.isComplex ? "S" : "s";
    else {
      const { storage, offsets, isComplex } = binding;
      // Two fields may be the same memory.
      const first = (this.bound as Operand[]).findIndex(
        (other) => other.storage === storage && other.offsets === offsets,
      );
      this.key += `${isComplex ? "O" : "o"}${offsets ? "v" : ""}${first}`;
    }
  }
}
