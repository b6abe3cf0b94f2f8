import { type Command, Option } from "commander";
import type { PlotOptions } from "../pictures/plot-flags.ts";
import { print, tell } from "../terminal/print.ts";

const VIEWS: readonly NonNullable<PlotOptions["as"]>[] = [
  "modulus",
  "density",
  "real",
  "imaginary",
  "phase",
  "spectrum",
  "spectrum-time",
];

export function define(command: Command): void {
  command
    .description("draw a field of a run, or its overview")
    .argument("<dir>", "the run folder")
    .option("--field <name>", "the field to draw (default: the first)")
    .addOption(
      new Option("--as <view>", "what to draw of it (default: modulus, or real for a real field)").choices(VIEWS),
    )
    .option("--snapshot <n>", "the snapshot, from 0; -1 is the last (default: all in 1D, otherwise the last)")
    .option("--slice <axis=value>", "in 3D, the plane to draw, such as y=0")
    .option("--log", "draw the modulus or density on a logarithmic scale")
    .option(
      "--range <name=low:high>",
      "the ends of an axis or of the colours, such as x=-5:5, t=2: or colour=0:1; may be repeated",
      (next: string, all: string[] = []) => [...all, next],
    )
    .option("--observables [names]", "draw the observables against time: all, or some as in centre,width")
    .option("--to <file>", "the file to write: .png, .svg or an animated .gif (default: a PNG named after the run)")
    .option("--force", "replace the file even if it is not a picture of ours")
    .action(async (folder: string, flags: PlotOptions) => {
      const { savePlot } = await import("../pictures/save-plot.ts");
      print(`Wrote ${await savePlot(folder, flags, (message) => tell(`warning: ${message}`))}.`);
    });
}
