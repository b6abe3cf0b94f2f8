/**
 * Saves trips through memory. A pointwise loop treats each index of the first axis apart, and so do the transforms along
 * the other axes. A run of such operations can therefore finish a few planes while they are in the cache, and then go on.
 */
import { type Engine, type Operation, partsOf, product, sequence } from "../engine/engine.ts";
import type { Program } from "../formula/program.ts";

/** With fewer pieces than this for each thread, some threads would stand idle. */
export const SLABS_A_THREAD = 4;
/** The points of a piece. A few arrays of them fit in the first cache, and a call costs little beside their work. */
const PIECE = 512;

interface Planewise {
  readonly shape: readonly number[];
  /** The engine's operations for it, when the first axis is cut into this many equal pieces. */
  cutInto(pieces: number): { before?: Operation; stages: readonly Operation[] };
}

const planewise = new WeakMap<Operation, Planewise>();

/** Notes that an operation consists of these transforms along the inner axes, whose work items do not cross planes. */
export function noteTransforms(operation: Operation, shape: readonly number[], stages: readonly Operation[]): void {
  planewise.set(operation, { shape, cutInto: () => ({ stages }) });
}

/** Notes a loop, unless it has sums or views, by which one point may depend on another. */
export function noteLoop(operation: Operation, engine: Engine, program: Program): void {
  const { shape, operands, reductions } = program;
  if (!engine.fusesLoops || shape.length < 2) return;
  if (reductions.length > 0 || operands.some(({ offsets }) => offsets)) return;
  const cutInto: Planewise["cutInto"] = (pieces) => {
    // A loop first passes its uniform values, which no operation of the run can change.
    const parts = partsOf(engine.loop({ ...program, stretch: product(shape) / pieces }, false));
    return { before: sequence(...parts.slice(0, -1)), stages: parts.slice(-1) };
  };
  planewise.set(operation, { shape, cutInto });
}

const leavesOf = (operation: Operation): readonly Operation[] => {
  const parts = partsOf(operation);
  return planewise.has(operation) || parts[0] === operation ? [operation] : parts.flatMap(leavesOf);
};

function joined(engine: Engine, run: readonly Operation[]): Operation | undefined {
  if (run.length < 2) return undefined;
  const works = run.map((operation) => planewise.get(operation) as Planewise);
  const [planes, ...plane] = works[0].shape;
  let height = Math.ceil(PIECE / product(plane));
  while (height < planes && planes % height > 0) height++;
  const pieces = planes / height;
  if (pieces < SLABS_A_THREAD * engine.threads) return undefined;
  const cuts = works.map((work) => work.cutInto(pieces));
  const together = engine.slabBySlab?.(
    pieces,
    cuts.flatMap(({ stages }) => stages),
  );
  return together && sequence(...cuts.map(({ before }) => before), together);
}

/** The same work, with the same results. */
export function fused(engine: Engine, operation: Operation): Operation {
  if (!engine.fusesLoops) return operation;
  const runs: Operation[][] = [];
  let planes: number | undefined;
  for (const leaf of leavesOf(operation)) {
    const own = planewise.get(leaf)?.shape[0];
    if (own !== undefined && own === planes) runs[runs.length - 1].push(leaf);
    else runs.push([leaf]);
    planes = own;
  }
  return sequence(...runs.flatMap((run) => joined(engine, run) ?? run));
}
