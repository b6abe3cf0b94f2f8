/** Writes a picture's file, over an earlier one only if that is still as we wrote it. */

import type { Panel } from "@dispersive/figures";
import type { RunFolder } from "../folder/reader.ts";
import { checkTarget, Sink, writeWhole } from "../output/output-file.ts";
import { toPng } from "./png.ts";
import { isSealed, type PictureFormat, sealed } from "./seal.ts";
import { toSvg } from "./svg.ts";

export const checkPictureTarget = (path: string, format: PictureFormat, run: RunFolder, force = false): void =>
  checkTarget(path, run, force || isSealed(path, format));

export const writePicture = (path: string, draw: (sink: Sink) => Promise<void>): Promise<void> =>
  writeWhole([path], ([draft]) => Sink.fill(draft, draw));

export function saveStill(path: string, format: "png" | "svg", figure: Panel, zoom?: number): Promise<void> {
  return writePicture(path, async (sink) =>
    sink.write(
      format === "svg" ? sealed(format, Buffer.from(toSvg(figure, zoom))) : await toPng(figure, undefined, zoom),
    ),
  );
}
