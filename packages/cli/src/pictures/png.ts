import { spawnSync } from "node:child_process";
import { type Panel, PIXELS_PER_UNIT } from "@dispersive/figures";
import { assetPath } from "../assets.ts";
import type { Spawn } from "../host/host.ts";
import { backdrop, overlay } from "./pixels.ts";
import { encodePng } from "./png-format.ts";
import { rasterise } from "./rasterise.ts";
import { sealed } from "./seal.ts";
import { svgDocument } from "./svg.ts";

async function rasteriseAnywhere(svg: string, spawn: Spawn): Promise<Uint8Array> {
  try {
    return await rasterise(svg);
  } catch (error) {
    // Under `ulimit -v` WebAssembly cannot reserve its guard pages. A process with this flag does without them.
    const { status, stdout } = spawn(
      process.execPath,
      ["--disable-wasm-trap-handler", assetPath("rasterise-process.js")],
      { input: svg, maxBuffer: 2 ** 28 },
    );
    if (status !== 0) throw error;
    return stdout as Buffer;
  }
}

/** Renders a figure with the bundled font. */
export async function toPng(
  figure: Panel,
  spawn: Spawn = spawnSync,
  zoom: number = PIXELS_PER_UNIT,
): Promise<Uint8Array> {
  const pixels = backdrop(figure, zoom);
  overlay(pixels, await rasteriseAnywhere(svgDocument(figure.svg + (figure.moving ?? ""), figure, zoom), spawn));
  return sealed("png", encodePng(pixels));
}
