/** SVG to pixels by resvg: its prebuilt addon where that loads, and otherwise its slower WebAssembly build. */
import { accessSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { makeRoomForWebAssembly } from "@dispersive/kernel/internal";
import { assetPath } from "../assets.ts";

/** The RGBA pixels of an SVG document, premultiplied by alpha, row by row from the top. */
export type Rasteriser = (svg: string) => Uint8Array;

/** Without a font resvg drops all text. */
const FONT_FILE = "fonts/DejaVuSans.ttf";
const FAMILY = { defaultFontFamily: "DejaVu Sans" };

/**
 * Unless told otherwise, the addon reserves 1 GiB for its allocator and starts an idle thread for each core, each with
 * a malloc arena. Under `ulimit -v` that can take all that is left.
 */
const FRUGAL = { MIMALLOC_ARENA_RESERVE: "0", TOKIO_WORKER_THREADS: "1" };

export async function addonRasteriser(): Promise<Rasteriser> {
  Object.assign(process.env, FRUGAL);
  // To import CommonJS, Node 20 would make a WebAssembly memory.
  const { Resvg } = createRequire(import.meta.url)("@resvg/resvg-js") as typeof import("@resvg/resvg-js");
  const font = { ...FAMILY, fontFiles: [assetPath(FONT_FILE)], loadSystemFonts: false };
  accessSync(font.fontFiles[0]);
  return (svg) => new Resvg(svg, { font }).render().pixels;
}

export async function webAssemblyRasteriser(): Promise<Rasteriser> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  const module = await WebAssembly.compile(readFileSync(assetPath("resvg.wasm")));
  makeRoomForWebAssembly(2 ** 32);
  await initWasm(module);
  const font = { ...FAMILY, fontBuffers: [readFileSync(assetPath(FONT_FILE))] };
  return (svg) => {
    const renderer = new Resvg(svg, { font });
    const image = renderer.render();
    const { pixels } = image;
    image.free();
    renderer.free();
    return pixels;
  };
}

let chosen: Promise<Rasteriser> | undefined;

export async function rasterise(svg: string): Promise<Uint8Array> {
  chosen ??= addonRasteriser().catch(webAssemblyRasteriser);
  return (await chosen)(svg);
}
