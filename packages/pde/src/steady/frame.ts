/** For u_j = U_j(x − ct) exp(−iω_j t), each ∂/∂t acts as −iω_j − c·∇. That leaves equations F(U) = 0 without time. */
import { type Numeric, ProblemError } from "@dispersive/kernel";
import {
  add,
  bindDefinitions,
  constant,
  evaluate,
  type Frame,
  multiplier,
  quote,
  type Sum,
  scale,
  suggest,
} from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";

/** The unknowns of a steady wave. The rate u_t of a field of second order follows from the frame. */
export const waveFields = ({ names, rates }: System): string[] => names.filter((name) => !Object.hasOwn(rates, name));

export function frameOf(problem: CheckedPde, system: System): Frame {
  const { frequency = {}, speed = 0 } = problem.steady ?? {};
  const { axes } = system;
  const fields = waveFields(system);
  const realValue = (key: string, source: Numeric): number => {
    const { re, im } = evaluate(String(source), bindDefinitions(problem));
    if (Number.isFinite(re) && im === 0) return re;
    throw new ProblemError(key, `got ${quote(source)}. Give a finite real value.`);
  };
  const stranger = Object.keys(frequency).find((name) => !fields.includes(name));
  if (stranger) {
    const remedy = suggest(stranger, fields);
    throw new ProblemError(`steady.frequency.${stranger}`, `the equations have no such field. ${remedy}`);
  }
  const first = axes.find((axis) => axis !== "r") ?? "r";
  const speeds = typeof speed === "object" ? speed : axes.map((axis) => (axis === first ? speed : 0));
  if (speeds.length !== axes.length)
    throw new ProblemError(
      "steady.speed",
      `got ${speeds.length} speeds. Give one for each axis, ${axes.length} in all.`,
    );
  if (axes[0] === "r" && Number(speeds[0]) !== 0)
    throw new ProblemError("steady.speed", "no wave keeps its shape while it travels along r. Give 0 for that axis.");
  const frequencyOf = (name: string): number =>
    Object.hasOwn(frequency, name) ? realValue(`steady.frequency.${name}`, frequency[name]) : 0;
  return {
    frequency: Object.fromEntries(fields.map((name) => [name, frequencyOf(name)])),
    speed: speeds.map((source) => realValue("steady.speed", source)),
  };
}

/** The time derivative of a field, or of its rate, in a frame. */
export function rateInFrame({ algebra, axes }: System, frame: Frame, field: string, of = algebra.name(field)): Sum {
  const shifts = axes.map((axis, j) =>
    scale({ re: -frame.speed[j], im: 0 }, multiplier({ kind: "derivative", name: `d${axis}`, axis })),
  );
  return algebra.apply(add(constant({ re: 0, im: -frame.frequency[field] }), ...shifts), of, field);
}

/** The same sum with the frame's terms in place of all time derivatives. */
export function inFrame(system: System, frame: Frame, sum: Sum): Sum {
  const { algebra } = system;
  return waveFields(system).reduce((before, name) => {
    const rate = rateInFrame(system, frame, name);
    const second = rateInFrame(system, frame, name, rate);
    return algebra.substitute(algebra.substitute(before, `${name}_tt`, second), `${name}_t`, rate);
  }, sum);
}

/** F, with a row for each field. The equations are taken as typed, so nothing before a time derivative is inverted. */
export function steadyRows(system: System, frame: Frame): Sum[] {
  return waveFields(system).map((name) => {
    const { source } = system.evolutions[system.names.indexOf(name)];
    const balance = system.balances.find((row) => row.source.key === source.key);
    return inFrame(system, frame, balance?.sum ?? []);
  });
}
