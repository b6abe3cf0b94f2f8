import { type Operation, sequence } from "../engine/engine.ts";
import { type Binding, type Formula, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import { hasWallValues } from "../space/resample.ts";
import type { LoopOptions, Space } from "../space/space.ts";
import { tailAlong, wideTailAlong } from "../space/tail.ts";

const ONCE = { once: true };

/** The transform of a field. Between walls with non-zero values it is tapered first, since the jump in its odd extension would fill the tail. */
function transformOf(space: Space, field: Field, modes: Field): Operation {
  const plain = space.forward(field, modes);
  // Only the complex fields of `nls` take end values.
  const { grid } = field.domain;
  if (!grid.isZeroAtWalls || !field.isComplex) return plain;
  const needsTaper = hasWallValues(space, field);
  const tapered = space.asPoints(modes);
  const walled = grid.axes.filter(({ isZeroAtWalls }) => isZeroAtWalls);
  const taper = walled.map(({ name, cells }) => `sin(pi * j${name} / ${cells})^3`).join(" * ");
  const transform = sequence(space.assign(tapered, `${taper} * field`, { field }, ONCE), space.forward(tapered, modes));
  return (): void => (needsTaper() ? transform() : plain());
}

export interface SpectrumOptions extends Pick<LoopOptions, "once"> {
  /** Whether a tail only raises a suspicion that reruns decide, so that it may be too ready to do so. */
  readonly isWide?: boolean;
}

/** How a field's ∫|u|² is spread over its modes. `measure` brings the sums up to date. */
export class Spectrum {
  readonly total = new Scalar();
  /** Without the mean. */
  readonly varying = new Scalar();
  /** In the highest modes along each axis. */
  readonly tails: readonly Scalar[];
  /** ∫|∂u|² along each axis. */
  readonly gradients: readonly Scalar[];
  /** Weighted by the error in each mode's phase, up to the 2 by which two phases can differ. */
  readonly lag = new Scalar();
  private readonly transform: Operation;
  private readonly sum: Operation;

  /** @param phaseError What the scheme's error in space does to a mode's phase over the whole run. */
  constructor(space: Space, field: Field, phaseError: Formula | undefined, options: SpectrumOptions) {
    const { total, varying, lag } = this;
    const { axes } = field.domain.grid;
    const modes = space.spareSpectrumFor(field);
    this.tails = axes.map(() => new Scalar());
    this.gradients = axes.map(() => new Scalar());
    const bindings: Record<string, Binding> = { modes, total, varying, lag, phaseError: phaseError ?? 0 };
    const statements = ["let power = parseval * abs2(modes)", "total += power", "varying += power * (k2 > 0)"];
    if (phaseError) statements.push("lag += power * min(2, abs(phaseError))");
    for (const [j, axis] of axes.entries()) {
      Object.assign(bindings, {
        [`tail${j}`]: this.tails[j],
        [`isTail${j}`]: options.isWide ? wideTailAlong(axis) : tailAlong(axis),
        [`gradient${j}`]: this.gradients[j],
      });
      statements.push(`tail${j} += power * isTail${j}`, `gradient${j} += power * k${axis.name}^2`);
    }
    this.transform = transformOf(space, field, modes);
    this.sum = space.loop(statements.join("\n"), bindings, { once: options.once });
  }

  measure(): void {
    this.transform();
    this.sum();
  }

  get largestTail(): number {
    return Math.max(...this.tails.map(({ value }) => value));
  }
}
