/** The keys of `output.plot`. They are the flags of `dispersive plot`, and only the figures act on them. */
import { choice, flag, list, number, optional, table, text } from "../keys/keys.ts";
import type { Key } from "../keys/reader.ts";
import { COLOUR_MAPS, type PlotView, VIEWS } from "../model/plot.ts";

export const plotKey: Key<PlotView | undefined> = optional(
  table(
    {
      field: optional(text("A field or a formula of the fields. Several, with commas between them, share one scale.")),
      as: optional(choice("What to draw of it.", VIEWS)),
      times: optional(list("The times to draw, each at the nearest snapshot.", number("A time."))),
      slice: optional(text('In 3D, the plane to draw, such as "y=0".')),
      column: optional(text("In 3D, the axis along which to integrate.")),
      log: optional(flag("Whether the scale of the values is logarithmic.")),
      decibels: optional(flag("Whether a spectrum is drawn in decibels.")),
      against: optional(text("A formula of the wavenumber, such as a wavelength, for the axis of a spectrum.")),
      range: optional(list("The ends of axes and of the colours.", text('Such as "x=-5:5" or "colour=0:1".'))),
      colours: optional(choice("The colour map.", COLOUR_MAPS)),
      title: optional(text("The heading of the pictures.")),
      xlabel: optional(text("The name of the horizontal axis.")),
      ylabel: optional(text("The name of the vertical axis.")),
      label: optional(text("The name of the values.")),
    },
    "The preferred view, in the flags of dispersive plot.",
  ),
);
