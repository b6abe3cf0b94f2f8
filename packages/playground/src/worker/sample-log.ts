/** What the plots against time hold of a run. */

import type { Quantity } from "@dispersive/figures";
import type { Snapshot } from "@dispersive/kernel";
import type { Lane } from "./lane.ts";
import { difference, type Pictures } from "./pictures.ts";
import type { Sample } from "./protocol.ts";

interface Moment {
  readonly time: number;
  /** Of each scheme that had not failed. */
  readonly drifts: readonly (Record<string, number> | undefined)[];
  readonly isComparable: boolean;
}

export class SampleLog {
  private moments: Moment[] = [];
  private unsent: Sample[] = [];
  private quantity = 0;
  private isAfresh = true;

  constructor(
    private readonly lanes: readonly Lane[],
    private readonly pictures: Pictures,
  ) {}

  add(time: number, isComparable: boolean): void {
    const moment = { time, isComparable, drifts: this.lanes.map((lane) => (lane.failure ? undefined : lane.drift())) };
    this.moments.push(moment);
    if (!this.isAfresh) this.unsent.push(this.sampleOf(moment));
  }

  /** Forgets all that came after a time. */
  cut(time: number): void {
    const kept = this.moments.filter((moment) => moment.time <= time);
    this.isAfresh ||= kept.length < this.moments.length;
    this.moments = kept;
  }

  /** The samples since the last call. After a cut, or for another quantity, all are made again from the kept states. */
  take(quantity: number): { samples: Sample[]; isAfresh: boolean } {
    const isAfresh = this.isAfresh || quantity !== this.quantity;
    this.quantity = quantity;
    const samples = isAfresh ? this.moments.map((moment) => this.sampleOf(moment)) : this.unsent;
    Object.assign(this, { unsent: [], isAfresh: false });
    return { samples, isAfresh };
  }

  private sampleOf({ time, drifts, isComparable }: Moment): Sample {
    const { lanes, pictures } = this;
    const hasRows = pictures.axes.length < 2;
    const states: Snapshot[] = lanes.map((lane) => lane.stateAt(time));
    const shown = (lane: number): Quantity => lanes[lane].quantityAt(states[lane], this.quantity);
    const gap = isComparable ? difference(states, shown(0).fields, lanes[0].solver.grid.size) : undefined;
    return {
      time,
      lanes: drifts.map((drift, lane) => {
        if (!drift || !hasRows) return drift && { drift };
        const { at, opacity } = shown(lane);
        return { drift, row: pictures.row(at(1), opacity?.(1)) };
      }),
      difference: gap && { norm: gap.norm, row: hasRows ? pictures.row(gap.gaps) : undefined },
    };
  }
}
