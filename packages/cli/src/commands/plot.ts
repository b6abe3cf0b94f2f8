import { COLOUR_MAPS, VIEWS } from "@dispersive/kernel/internal";
import { type Command, Option } from "commander";
import type { PlotOptions } from "../pictures/plot-flags.ts";
import { print, tell } from "../terminal/print.ts";

export function define(command: Command): void {
  command
    .description("draw a run, or the results of a sweep")
    .argument("<dir>", "the folder of a run or a sweep")
    .option("--field <names>", "a field or a formula of the fields, or several with commas (default: the first)")
    .addOption(
      new Option("--as <view>", "what to draw of it (default: modulus, or real for a real field)").choices(VIEWS),
    )
    .option("--snapshot <n>", "snapshots, as in 0,5,-1; -1 is the last (default: all in 1D, otherwise the last)")
    .option("--times <list>", "the snapshots nearest to these times, as in 0,pi/4,1")
    .option("--slice <axis=value>", "in 3D, the plane to draw, such as y=0")
    .option("--column <axis>", "in 3D, integrate along this axis; a complex field gives its column density")
    .option("--log", "draw the modulus or density on a logarithmic scale")
    .option("--decibels", "draw the power of a spectrum in decibels")
    .option("--against <formula>", "in 1D, draw a spectrum against this formula of the wavenumber")
    .option(
      "--range <name=low:high>",
      "the ends of an axis or of the colours, such as x=-5:5, t=2: or colour=0:1; may be repeated",
      (next: string, all: string[] = []) => [...all, next],
    )
    .option("--observables [names]", "draw the observables against time: all, or some as in centre,width")
    .addOption(new Option("--colours <map>", "the colour map").choices(COLOUR_MAPS))
    .option("--title <text>", "the title")
    .option("--xlabel <text>", "the name of the horizontal axis")
    .option("--ylabel <text>", "the name of the vertical axis")
    .option("--label <text>", "the name of the values")
    .option("--size <WxH>", "the size, at 96 to the inch, as in 480x320")
    .option("--dpi <n>", "the pixels to the inch (default: 144)")
    .option("--bare", "leave out the heading, as for a paper")
    .option("--to <file>", "the file to write: .png, .svg or an animated .gif (default: a PNG named after the run)")
    .option("--force", "replace the file even if it is not a picture of ours")
    .action(async (folder: string, flags: PlotOptions) => {
      const warn = (message: string): void => tell(`warning: ${message}`);
      const sweep = (await import("../sweep/manifest.ts")).findSweep(folder);
      const file = sweep
        ? await (await import("../sweep/picture.ts")).saveSweepPlot(sweep, flags, warn)
        : await (await import("../pictures/save-plot.ts")).savePlot(folder, flags, warn);
      print(`Wrote ${file}.`);
    });
}
