/** A process that turns the SVG on its stdin into pixels on its stdout. */
import { text } from "node:stream/consumers";
import { rasterise } from "./rasterise.ts";

text(process.stdin)
  .then(rasterise)
  .then((pixels) => process.stdout.write(pixels));
