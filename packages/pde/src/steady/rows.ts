/** Turns the spectrum of one row of F into a residual on the points that has no unit and is preconditioned. */
import { type Field, formula, type Operation, Scalar, type Space, sequence } from "@dispersive/kernel";
import { copyFields } from "./equations.ts";
import type { MeanRule } from "./means.ts";
import { Ripple } from "./profile.ts";

/**
 * At a fold or a branch point, all the terms of a row may vanish together. If D followed them, the steps along a branch would
 * shrink without end. So it keeps this share from one step to the next, which lasts for the ten steps round a fold.
 */
const PERSISTENCE = 0.8;

export class ScaledRow {
  /** Its inputs: the spectrum of F or of its derivative, and the field or its change. */
  readonly spectrum: Field;
  readonly field: Field;
  /** exp(−i arg L)/D, and the weight of the steps; see `TermSizes`. */
  readonly inverse: Field;
  readonly weight: Field;
  readonly amplitude = new Scalar();
  readonly ripple: Ripple;
  /** The value of a condition that has taken the place of the mean's row. */
  readonly condition = new Scalar();
  private readonly isChange = new Scalar();
  private fill: Operation = () => {};
  /** The ripple over the amplitude, ρ, where the residual was last taken. */
  private readonly share = new Scalar();
  private readonly repelling: Readonly<Record<"residual" | "change", Operation>>;

  constructor(
    private readonly space: Space,
    private readonly target: Field,
  ) {
    this.field = space.like(target);
    this.ripple = new Ripple(space, this.field);
    [this.spectrum, this.inverse] = [space.spectrumFor(target), space.spectrumFor(target)];
    this.weight = space.realField(target.domain);
    const { field, share, amplitude: a } = this;
    const { cellVolume, volume } = space.grid;
    const kept = { ripple: space.like(target), r: space.like(target), growth: new Scalar() };
    const names = { ...kept, target, field, share, a, mean: this.ripple.mean, unit: cellVolume / volume };
    this.repelling = {
      residual: space.loop("ripple = field - mean; r = target; target = target / share", names),
      // δ(r/ρ) = (δr − r δρ/ρ)/ρ
      change: sequence(
        space.loop("growth += unit * cellShare * re(conj(ripple) * field) / (share * a)^2", names),
        space.loop("target = (target - r * growth) / share", names),
      ),
    };
  }

  /** @param takesCondition Whether a condition replaces the rule at k = 0. */
  prepare(rule: MeanRule | undefined, takesCondition: boolean): void {
    const { space, spectrum, field, inverse, target, condition, isChange, amplitude: a } = this;
    if (!rule) {
      this.fill = sequence(
        space.assign(spectrum, "inverse * F", { inverse, F: spectrum }),
        space.inverse(spectrum, target),
      );
      return;
    }
    const [held, own] = [space.like(spectrum), space.spareSpectrumFor(field)];
    const [re, im] = rule.level;
    const level = formula(`(1 - isChange) * ${field.isComplex ? "(re + i*im)" : "re"}`, { isChange, re, im });
    const kept = takesCondition ? "(k2 > 0)" : "1";
    const row = `where(${rule.nyquist}, own / a, where(${rule.modes}, ${kept} * held / a, inverse * F))`;
    this.fill = sequence(
      space.assign(target, "window * (field - level)", { window: rule.window, field, level }),
      space.forward(target, held),
      space.forward(field, own),
      space.assign(spectrum, row, { own, held, a, inverse, F: spectrum }),
      space.inverse(spectrum, target),
      takesCondition && space.assign(target, "target + condition", { target, condition }),
    );
  }

  /** Takes over new tables. With `persists`, D falls only gradually. */
  setTables(inverse: Field, weight: Field, persists: boolean): void {
    const { space, spectrum: next } = this;
    copyFields([inverse, weight], [persists ? next : this.inverse, this.weight]);
    if (!persists) return;
    const text = `next * where(abs(next) * abs(last) > 0, min(1, abs(last) / abs(next) / ${PERSISTENCE}), 1)`;
    space.assign(this.inverse, text, { next, last: this.inverse }, { once: true })();
  }

  /** Writes the target. With `repels` it is divided by the ripple, which keeps the search from all uniform states. */
  run(isChange: boolean, repels: boolean): void {
    this.isChange.value = Number(isChange);
    this.fill();
    if (!repels) return;
    if (!isChange) this.share.value = this.ripple.measure().ripple / this.amplitude.value;
    this.repelling[isChange ? "change" : "residual"]();
  }
}
