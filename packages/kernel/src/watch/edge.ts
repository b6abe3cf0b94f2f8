/** A wave that began away from the ends of a periodic axis stands for one in open space, but only until it gets there. */
import type { Operation } from "../engine/engine.ts";
import { timeFigure } from "../errors.ts";
import { type Binding, Scalar } from "../formula/bindings.ts";
import type { Setting } from "../model/equation.ts";
import type { Field } from "../space/field.ts";
import type { LoopOptions, Space } from "../space/space.ts";
import type { WatchedField } from "./fields.ts";
import { isPeriodic } from "./initial-data.ts";

/** Bands at both ends of an axis, as shares of its length. */
const [RIM, MARGIN, APPROACH] = [1 / 64, 1 / 16, 1 / 6];
/**
 * The root mean square in a band over that in the box. At the last of these a spreading Gaussian is a tenth off its
 * course in open space; the radiation that a pulse sheds mostly stays below it.
 */
const [AWAY, NEAR, THERE] = [0.01, 0.3, 0.55];
/** Any periodic function is nearly flat about an extremum, so a background must be flatter. */
const FLAT = 1e-3;

/** Mean squares in a band and in the box. */
interface Levels {
  readonly band: number;
  readonly box: number;
}

/** Sums of a field over the box, and over a band at both ends of each axis. */
class Bands {
  private readonly width = new Scalar();
  private readonly sums: readonly { count: Scalar; sum: Scalar; squares: Scalar }[];
  private readonly run: Operation;

  constructor(space: Space, field: Field, options: LoopOptions) {
    const { axes } = space.grid;
    const bindings: Record<string, Binding> = { u: field, width: this.width };
    const isIn = axes.map(({ name, cells }) => {
      const depth = `min(j${name} + 0.5, ${cells - 0.5} - j${name})`;
      return `(${depth} <= max(width * ${cells}, 0.5))`;
    });
    const statements: string[] = [];
    this.sums = [...isIn, "1"].map((weight, j) => {
      const [count, sum, squares] = [new Scalar(), Scalar.complex(), new Scalar()];
      Object.assign(bindings, { [`count${j}`]: count, [`sum${j}`]: sum, [`squares${j}`]: squares });
      statements.push(`count${j} += ${weight}; sum${j} += ${weight} * u; squares${j} += ${weight} * abs2(u)`);
      return { count, sum, squares };
    });
    this.run = space.loop(statements.join("\n"), bindings, options);
  }

  measure(width: number): this {
    this.width.value = width;
    this.run();
    return this;
  }

  /** @param hasBackground Measures the departure from the band's mean, and not from zero. */
  levels(axis: number, hasBackground: boolean): Levels {
    const [band, box] = [this.sums[axis], this.sums[this.sums.length - 1]];
    const [re, im] = band.sum.parts.map((part) => (hasBackground ? part / band.count.value : 0));
    const level = ({ count, sum, squares }: typeof band): number => {
      const departure = (squares.value - 2 * (re * sum.parts[0] + im * sum.parts[1])) / count.value + re * re + im * im;
      return departure > (1e-11 * squares.value) / count.value ? departure : 0;
    };
    return { band: level(band), box: level(box) };
  }
}

interface Sentry {
  readonly name: string;
  readonly key: string;
  readonly bands: Bands;
  readonly axis: number;
  readonly hasBackground: boolean;
  readonly watched: WatchedField;
}

export class EdgeWatch {
  /** The largest mean square in the box so far, for each field and axis: what an absorbing layer lets by is set against it. */
  readonly memory: Record<string, number>;
  private sentries: readonly Sentry[];

  /**
   * @param fields They must hold the initial data.
   * @param mayVanish The wave may be absorbed or pass through zero, so its present size is no measure.
   */
  constructor(
    private readonly setting: Setting,
    fields: readonly WatchedField[],
    private readonly mayVanish: boolean,
    options: LoopOptions,
  ) {
    const { space, grid } = setting;
    const measured = (grid.axes.some((axis) => axis.isPeriodic) ? fields : []).map((watched) => ({
      watched,
      bands: new Bands(space, watched.field, options).measure(MARGIN),
    }));
    this.sentries = grid.axes.flatMap(({ cells, isPeriodic: wraps, name: along }, axis) => {
      const found = measured.map(({ watched, bands }) => {
        const { name } = watched;
        const [plain, varying] = [bands.levels(axis, false), bands.levels(axis, true)];
        const isAway = plain.band < AWAY ** 2 * plain.box;
        const hasBackground = !isAway && varying.band < FLAT ** 2 * varying.box;
        const isLocal = isAway || hasBackground;
        return {
          name,
          key: `${name}_${along}`,
          bands,
          axis,
          hasBackground,
          watched,
          isAway: isLocal,
        };
      });
      // One field that fills the box drives the others everywhere.
      const isLocal =
        found.some(({ isAway }) => isAway) && found.every((field) => field.isAway || field.watched.beganAsZero);
      return isLocal && wraps && cells >= 1 / MARGIN ? found : [];
    });
    const sizes = this.sentries.map(({ key, bands, axis, hasBackground }) => [
      key,
      bands.levels(axis, hasBackground).box,
    ]);
    this.memory = Object.fromEntries(sizes);
  }

  /** Gives up the axes on which noise alone would fill the bands, in this many times the time so far. */
  allowForNoise(times: number): void {
    const noisy = this.sentries.filter(({ bands, axis, hasBackground }) => {
      const { band, box } = bands.measure(MARGIN).levels(axis, hasBackground);
      return band * times > NEAR ** 2 * box;
    });
    this.sentries = this.sentries.filter(({ axis }) => !noisy.some((sentry) => sentry.axis === axis));
  }

  /** Whether a wave is so near that it could cross the edge between two ordinary looks. */
  isApproached(): boolean {
    return this.reached(NEAR, () => APPROACH) !== undefined;
  }

  warning(time: number): string | undefined {
    const { grid } = this.setting;
    const found = this.reached(THERE, ({ hasBackground }) => (hasBackground ? MARGIN : RIM));
    if (!found || this.sentries.some(({ name }) => isPeriodic(this.setting, name, found.axis))) return undefined;
    const { name, axis } = found;
    const along = grid.axes[axis].name;
    return (
      `${name} began away from the edge of the box and has reached it along ${along} by t = ${timeFigure(time, this.setting.problem.time)}. It ` +
      `comes round from the other side, so the result is not that of open space. ` +
      `Widen grid.${along}, or end sooner. If the period is meant, add "edge" to output.allow.`
    );
  }

  private reached(level: number, widthFor: (sentry: Sentry) => number): Sentry | undefined {
    const { memory } = this;
    const widths = new Map<Bands, number>();
    return this.sentries.find((sentry) => {
      const { key, bands, axis, hasBackground, watched } = sentry;
      const width = widthFor(sentry);
      if (widths.get(bands) !== width) widths.set(bands.measure(width), width);
      const { band, box } = bands.levels(axis, hasBackground);
      memory[key] = this.mayVanish ? Math.max(memory[key], box) : box;
      return band > level ** 2 * memory[key] && box * this.setting.grid.volume > watched.memory.restLevel;
    });
  }
}
