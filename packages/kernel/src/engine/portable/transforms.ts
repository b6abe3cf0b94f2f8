import type { Storage } from "../../formula/bindings.ts";
import type { AxisTransform, Operation } from "../engine.ts";
import type { LineTransform } from "./line.ts";

/** Transforms line number `column` of slab number `slab`. */
type LineStep = (from: Float64Array, to: Float64Array, slab: number, column: number) => void;

/** An inverse is a forward transform between two conjugations. */
function complexLine({ points, inner, inverse }: AxisTransform, line: LineTransform): LineStep {
  const { input, output } = line;
  const sign = inverse ? -1 : 1;
  const scale = inverse ? 1 / points : 1;
  return (from, to, slab, column): void => {
    const first = 2 * (slab * points * inner + column);
    for (let j = 0, at = first; j < 2 * points; j += 2, at += 2 * inner) {
      input[j] = from[at];
      input[j + 1] = sign * from[at + 1];
    }
    line.run();
    for (let j = 0, at = first; j < 2 * points; j += 2, at += 2 * inner) {
      to[at] = scale * output[j];
      to[at + 1] = sign * scale * output[j + 1];
    }
  };
}

function realLine({ points, inverse }: AxisTransform, line: LineTransform): LineStep {
  const { input, output } = line;
  const modes = (points >> 1) + 1;
  if (!inverse) {
    return (from, to, slab): void => {
      for (let j = 0; j < points; j++) {
        input[2 * j] = from[slab * points + j];
        input[2 * j + 1] = 0;
      }
      line.run();
      for (let j = 0; j < 2 * modes; j++) to[2 * slab * modes + j] = output[j];
    };
  }
  return (from, to, slab): void => {
    for (let j = 0; j < points; j++) {
      const at = 2 * (slab * modes + (j < modes ? j : points - j));
      input[2 * j] = from[at];
      input[2 * j + 1] = j < modes ? -from[at + 1] : from[at + 1];
    }
    line.run();
    for (let j = 0; j < points; j++) to[slab * points + j] = output[2 * j] / points;
  };
}

/** The sine transform is i/2 times the Fourier transform of the odd extension, and the cosine transform half that of the even one. */
function wallLine({ kind, points, inner, inverse, realSpacing }: AxisTransform, line: LineTransform): LineStep {
  const { input, output } = line;
  const [last, isOdd] = [points - 1, kind === "sine"];
  const [sign, scale] = [isOdd ? -1 : 1, inverse ? 1 / last : 0.5];
  const [sourceSpacing, targetSpacing] = realSpacing ?? [2, 2];
  return (from, to, slab, column): void => {
    const first = slab * points * inner + column;
    for (let j = 0; j <= last; j++) {
      const at = sourceSpacing * (first + j * inner);
      const isEnd = j === 0 || j === last;
      input[2 * j] = isOdd && isEnd ? 0 : from[at];
      input[2 * j + 1] = (isOdd && isEnd) || realSpacing ? 0 : from[at + 1];
      if (isEnd) continue;
      input[4 * last - 2 * j] = sign * input[2 * j];
      input[4 * last - 2 * j + 1] = sign * input[2 * j + 1];
    }
    line.run();
    for (let j = 0; j <= last; j++) {
      const at = targetSpacing * (first + j * inner);
      const isZero = isOdd && (j === 0 || j === last);
      to[at] = isZero ? 0 : sign * scale * output[isOdd ? 2 * j + 1 : 2 * j];
      if (targetSpacing === 2) to[at + 1] = isZero || realSpacing ? 0 : scale * output[isOdd ? 2 * j : 2 * j + 1];
    }
  };
}

export function transformLines(
  job: AxisTransform,
  lineOf: (points: number) => LineTransform,
  source: Storage,
  target: Storage,
): Operation {
  const line = lineOf(job.kind === "sine" || job.kind === "cosine" ? 2 * (job.points - 1) : job.points);
  const step = { complex: complexLine, real: realLine, sine: wallLine, cosine: wallLine }[job.kind](job, line);
  return (): void => {
    for (let slab = 0; slab < job.outer; slab++) {
      for (let column = 0; column < job.inner; column++) step(source.data, target.data, slab, column);
    }
  };
}
