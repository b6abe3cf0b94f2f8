/** Prints a fused pointwise loop. Sizes and numbers are parameters, so grids share a compiled loop. */
import {
  ELEMENTARY,
  type ElementaryName,
  type TargetExpression as Expression,
  NEUTRAL,
  type Points,
  type Program,
  readUniforms,
  rowsOf,
  type SinCos,
  sinCos,
  smallAngles,
  writeLoopBody,
} from "@dispersive/kernel/internal";
import {
  type Count,
  countFrom,
  fetchAhead,
  loadComplex,
  loadReals,
  loadView,
  storeComplex,
  storeReals,
} from "./access.ts";
import { Source } from "./source.ts";

/** The words of a loop's parameter block. The uniform values follow those of the operands. */
export const WORD = { size: 0, rowLength: 1, middleAxis: 2, partials: 3, operands: 4 } as const;
/** An operand's address; for a view also its three tables of indices, and the runs of the last. */
export const OPERAND_WORDS = 5;

export const firstUniform = ({ operands }: Program): number => WORD.operands + OPERAND_WORDS * operands.length;

/** Up to this many operations, a loop is printed a second time for whole vectors, which need no masks. */
const SHORT = 60;
/** With more calls of elementary functions than this, they are not inlined. */
const FEW_CALLS = 6;

/** A processor follows about this many arrays by itself. A loop over more asks for each of them this many bytes ahead. */
const [STREAMS, LEAD] = [8, 512];
/** Arrays of fewer bytes in all stay in a core's own cache, where asking only costs time. */
const NEAR_BYTES = 2 ** 20;

export const fetchesAhead = (program: Program): boolean =>
  program.operands.length > STREAMS && 16 * program.operands.length * rowsOf(program).size > NEAR_BYTES;

const isCall = ({ op }: Program["varying"][number]): boolean => op === "sin" || op === "cos" || op in ELEMENTARY;

/** How many vectors a short loop takes at once. Polynomials are long chains; only eight lanes come with registers for four. */
function copiesOf({ varying, operands }: Program, lanes: number): number {
  const calls = varying.filter(isCall).length;
  if (calls === 0 || calls > FEW_CALLS || operands.some(({ offsets }) => offsets)) return 1;
  return lanes === 8 ? 4 : 2;
}

/** The elementary functions, written out where they are used. */
const inPlace = (code: Source): Pick<Points, "sinCos" | "elementary"> => ({
  sinCos: (angle) => sinCos(code, angle, smallAngles(code)),
  elementary: (name, args) => ELEMENTARY[name](code, ...args),
});

/** The elementary functions that a loop calls, each printed once. */
class Functions {
  private readonly printed = new Map<string, string>();
  private readonly kind: string;

  constructor(
    private readonly code: Source,
    { varying }: Program,
  ) {
    const calls = varying.filter(isCall).length;
    this.kind = calls > FEW_CALLS ? "APART" : "INLINE";
  }

  readonly elementary = (name: ElementaryName, args: Expression[]): Expression => {
    const names = ["x", "y"].slice(0, args.length);
    this.define(
      `V lanes_${name}(${names.map((arg) => `V ${arg}`)})`,
      (body) => `return ${ELEMENTARY[name](body, ...names)};`,
    );
    return `lanes_${name}(${args})`;
  };

  readonly sinCos = (angle: Expression): SinCos => {
    this.define("V lanes_sin_cos(V x, V *cosine)", (body) => {
      const { sin, cos } = sinCos(body, "x", smallAngles(body));
      return `*cosine = ${cos}; return ${sin};`;
    });
    const cos = this.code.vector();
    return { cos, sin: this.code.vector(`lanes_sin_cos(${angle}, &${cos})`) };
  };

  get text(): string {
    return [...this.printed.values()].join("");
  }

  private define(head: string, write: (body: Source) => string): void {
    if (this.printed.has(head)) return;
    const body = new Source(this.code.lanes);
    body.emit(write(body));
    this.printed.set(head, body.function(`${this.kind} ${head}`));
  }
}

/** Finds a row's operands, and returns the means to reach the points from `first` on. */
function enterRow(
  code: Source,
  program: Program,
  functions: Functions,
  row: Expression,
  start: Expression,
): (first: Expression, count: Count) => Points {
  const outer = program.isIndexed
    ? ["/", "%"].map((sign) => code.long(`${row} ${sign} words[${WORD.middleAxis}].count`))
    : [];
  const word = (operand: number, k: number): Expression =>
    `words[${WORD.operands + OPERAND_WORDS * operand + k}].address`;
  const table = (operand: number, k: number): Expression => `((const int *)${word(operand, k)})`;
  const widths = program.operands.map(({ isComplex }) => (isComplex ? 16 : 8));
  const rows = program.operands.map(({ offsets }, j) => {
    const first = offsets ? `((long)${table(j, 1)}[${outer[0]}] + ${table(j, 2)}[${outer[1]}])` : start;
    return code.address(`${word(j, 0)} + ${widths[j]} * ${first}`);
  });

  return (first: Expression, count: Count): Points => {
    const at = (operand: number): Expression => `${rows[operand]} + ${widths[operand]} * ${first}`;
    if (fetchesAhead(program))
      for (const [j, { offsets }] of program.operands.entries())
        if (!offsets) fetchAhead(code, `${at(j)} + ${LEAD}`, widths[j]);
    const load = (operand: number): readonly Expression[] => {
      const { isComplex, offsets } = program.operands[operand];
      if (!offsets) return isComplex ? loadComplex(code, at(operand), count) : [loadReals(code, at(operand), count)];
      const [indices, run] = [`(${table(operand, 3)} + ${first})`, code.long(`${table(operand, 4)}[${first} / W]`)];
      return loadView(code, { row: rows[operand], indices, run }, count, isComplex);
    };
    const loaded: (readonly Expression[])[] = [];
    return {
      read(operand, part): Expression {
        loaded[operand] ??= load(operand);
        return loaded[operand][part];
      },
      write: (operand, re, im) =>
        program.operands[operand].isComplex
          ? storeComplex(code, at(operand), count, [re, im])
          : storeReals(code, at(operand), count, re),
      index(axis): Expression {
        const fixed = outer[axis + 3 - program.shape.length];
        return fixed ? `ALL((double)${fixed})` : `(ALL((double)${first}) + LANE_NUMBERS)`;
      },
      counted(value, neutral): Expression {
        const { choose, lt, constant } = code.operations;
        return count ? choose(lt("LANE_NUMBERS", `ALL((double)${count})`), value, constant(neutral)) : value;
      },
      sinCos: functions.sinCos,
      elementary: functions.elementary,
    };
  };
}

export function loopSource(program: Program, lanes: number): string {
  const code = new Source(lanes);
  const { add, max, constant } = code.operations;
  const { reductions, varying } = program;
  const copies = copiesOf(program, lanes);
  const functions = new Functions(code, program);
  const uniforms = readUniforms(program, (slot) => code.broadcast(`words + ${firstUniform(program) + slot}`));

  code.loop("from", "to", 1, (row) => {
    const rowLength = `words[${WORD.rowLength}].count`;
    const start = code.long(`${row} * ${rowLength}`);
    const length = code.long(`smaller(${rowLength}, words[${WORD.size}].count - ${start})`);
    const pointsAt = enterRow(code, program, functions, row, start);
    const totals = reductions.map(({ kind }) => code.vector(constant(NEUTRAL[kind])));
    const visit = (points: Points): void => writeLoopBody(code, program, points, uniforms, totals);

    const whole = varying.length <= SHORT ? code.long(`${length} & -${copies * lanes}`) : 0;
    if (whole) {
      code.loop(0, whole, copies * lanes, (first) => {
        if (copies === 1) visit(pointsAt(first, undefined));
        else
          code.sideBySide(copies, (copy) =>
            visit({ ...pointsAt(`(${first} + W * ${copy})`, undefined), ...inPlace(code) }),
          );
      });
    }
    code.loop(whole, length, lanes, (first) => visit(pointsAt(first, countFrom(code, first, length))));

    reductions.forEach(({ kind }, j) => {
      let total = totals[j];
      for (let bit = 1; bit < lanes; bit *= 2) {
        total = code.vector(
          (kind === "sum" ? add : max)(
            total,
            code.shuffle(total, total, (lane) => lane ^ bit),
          ),
        );
      }
      code.set(`DOUBLE(words[${WORD.partials}].address + 8 * (${row} * ${reductions.length} + ${j}))`, `${total}[0]`);
    });
  });
  return functions.text + code.kernel();
}
