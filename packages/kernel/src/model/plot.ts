/** How a problem would like to be drawn. */
import type { Numeric } from "../keys/keys.ts";

export const VIEWS = ["modulus", "density", "real", "imaginary", "phase", "spectrum", "spectrum-time", "comb"] as const;
export const COLOUR_MAPS = ["magma", "viridis", "inferno", "cividis", "turbo", "greys", "blues", "blue-red"] as const;

/** Each key is the flag of `dispersive plot` with the same name. */
export interface PlotView {
  readonly field?: string;
  readonly as?: (typeof VIEWS)[number];
  readonly times?: readonly Numeric[];
  readonly slice?: string;
  readonly column?: string;
  readonly log?: boolean;
  readonly decibels?: boolean;
  readonly against?: string;
  readonly range?: readonly string[];
  readonly colours?: (typeof COLOUR_MAPS)[number];
  readonly title?: string;
  readonly xlabel?: string;
  readonly ylabel?: string;
  readonly label?: string;
}
