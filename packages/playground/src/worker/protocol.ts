/** The messages between the page and its worker. Each request gets one reply, and a long one reports its progress before. */

import type { Chart, Contour, Raster, Series, Shade } from "@dispersive/figures";
import type { Axis, CheckedProblem, EngineName } from "@dispersive/kernel";
import type { Coordinate, FileValues } from "@dispersive/shared";
import type { Setup } from "../problem/setup.ts";

/** What the page is looking at. */
export interface Focus {
  readonly quantity: number;
  /** In 3D, the index along the last axis; the middle by default. */
  readonly slice?: number;
  /** An earlier time to look back at. */
  readonly time?: number;
}

export interface Bump {
  /** Along the axes that are drawn. */
  readonly place: readonly number[];
  readonly sign: 1 | -1;
}

/** What a hand does to a running wave. */
export interface Change {
  /** The problem with other coefficients, on the same grid and times. */
  readonly setup?: Setup;
  readonly bumps: readonly Bump[];
}

export type Request =
  | { readonly kind: "start"; readonly setup: Setup; readonly files: FileValues; readonly focus: Focus }
  /** Steps towards a share of the whole interval, for about as long as one picture lasts. */
  | { readonly kind: "advance"; readonly until: number; readonly focus: Focus }
  | { readonly kind: "step"; readonly focus: Focus }
  | { readonly kind: "change"; readonly change: Change; readonly focus: Focus }
  | { readonly kind: "export" }
  /** Poses the searches for a steady wave near the state in view. */
  | { readonly kind: "guess"; readonly focus: Focus }
  /** Tries them in turn. It needs no run, so it can have a worker of its own. */
  | { readonly kind: "steady"; readonly guesses: readonly CheckedProblem[] };

export interface Fault {
  /** Empty if no key is to blame. The second scheme's keys begin with `compare`. */
  readonly key: string;
  readonly detail: string;
}

export interface Export {
  readonly npz: Uint8Array<ArrayBuffer>;
  readonly isChanged: boolean;
  /** Says so if it holds less than the problem asks for. */
  readonly note?: string;
}

/** A steady wave and its spectrum. */
export interface Stability {
  readonly title: string;
  readonly verdict: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly spectrum: Chart;
  /** A linear equation has none. */
  readonly wave?: Pick<SimulationView, "label" | "isSigned" | "curve" | "plane">;
}

export type Reply =
  | { readonly view: View }
  | Export
  | { readonly guesses: readonly CheckedProblem[] }
  | { readonly stability: Stability }
  | { readonly fault: Fault };

export interface Progress {
  readonly progress: string;
}

export type Curve = Pick<Series, "x" | "y">;

/** One scheme's present state. */
export interface SimulationView {
  readonly scheme: string;
  readonly warnings: readonly string[];
  /** Why it has stopped. */
  readonly failure?: string;
  readonly label: string;
  readonly isSigned: boolean;
  readonly isAngle: boolean;
  /** Along the first axis. */
  readonly curve: Curve;
  readonly plane?: Raster;
  readonly observables: Readonly<Record<string, Curve>>;
  readonly spectrum?: { readonly label: string; readonly first: Curve; readonly now: Curve };
}

/** What is kept of a moment. A row is a thinned line of the quantity in focus, on grids of at most one dimension. */
export interface Sample {
  readonly time: number;
  /** A scheme that has failed has none. */
  readonly simulations: readonly ({ readonly drift: Record<string, number>; readonly row?: Raster } | undefined)[];
  readonly difference?: { readonly norm: number; readonly row?: Raster };
}

/** Potentials and absorbing layers: behind the curve, and over the map. */
export interface Scenery {
  readonly shades: readonly Shade[];
  readonly contours: readonly Contour[];
}

export interface View {
  /** As they now are, typeset. */
  readonly equations: readonly string[];
  /** What the ground states' search has found. */
  readonly findings: readonly string[];
  readonly scenery: Scenery;
  /** The times of the changes by hand. */
  readonly changes: readonly number[];
  /** Why the last change was not made. */
  readonly refusal?: string;
  readonly engine: EngineName;
  /** Those with more than one point. */
  readonly axes: readonly Axis[];
  /** What the problem calls those axes, and the time. */
  readonly labels: { readonly axes: readonly Coordinate[]; readonly time: Coordinate };
  /** Whether a scheme's window has left its place. */
  readonly isShifted: boolean;
  readonly start: number;
  readonly end: number;
  /** The time that is shown, and the latest that has been reached. */
  readonly time: number;
  readonly reached: number;
  readonly steps: number;
  readonly totalSteps: number | undefined;
  /** The count of intervals between samples, from start to end. */
  readonly frames: number;
  readonly isOver: boolean;
  readonly quantities: readonly string[];
  readonly focus: Focus & { readonly slice: number };
  readonly simulations: readonly SimulationView[];
  readonly differencePlane?: Raster;
  /** Those taken since the last view. */
  readonly samples: readonly Sample[];
  /** Whether they replace all that came before. */
  readonly isAfresh: boolean;
}
