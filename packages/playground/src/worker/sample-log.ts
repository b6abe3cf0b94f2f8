/** What the plots against time hold of a run. */

import type { Quantity } from "@dispersive/figures";
import type { Snapshot } from "@dispersive/kernel";
import { difference, type Pictures } from "./pictures.ts";
import type { Sample } from "./protocol.ts";
import type { Simulation } from "./simulation.ts";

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
    private readonly simulations: readonly Simulation[],
    private readonly pictures: Pictures,
  ) {}

  add(time: number, isComparable: boolean): void {
    const moment = {
      time,
      isComparable,
      drifts: this.simulations.map((simulation) => (simulation.failure ? undefined : simulation.drift())),
    };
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
    const { simulations, pictures } = this;
    const hasRows = pictures.axes.length < 2;
    const states: Snapshot[] = simulations.map((simulation) => simulation.stateAt(time));
    const shown = (simulation: number): Quantity =>
      simulations[simulation].quantityAt(states[simulation], this.quantity);
    const gap = isComparable ? difference(states, shown(0).fields, simulations[0].solver.grid) : undefined;
    return {
      time,
      simulations: drifts.map((drift, simulation) => {
        if (!drift || !hasRows) return drift && { drift };
        const { at, opacity } = shown(simulation);
        return { drift, row: pictures.row(at(1), opacity?.(1)) };
      }),
      difference: gap && { norm: gap.norm, row: hasRows ? pictures.row(gap.gaps) : undefined },
    };
  }
}
