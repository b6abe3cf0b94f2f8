/** A figure as SVG, with its images embedded as PNG. */
import { FONT, type Panel, PIXELS_PER_UNIT, rounded, type Size } from "@dispersive/figures";
import { encodePng } from "./png-format.ts";

/** All three layers as an SVG fragment. */
export function markupOf({ images = [], svg, moving = "" }: Panel, zoom: number = PIXELS_PER_UNIT): string {
  const embedded = images.map(({ box: { left, top, width, height }, paint }) => {
    const size = { width: Math.round(zoom * width), height: Math.round(zoom * height) };
    const png = encodePng({ ...size, rgba: paint(size) }).toString("base64");
    const place = `x="${rounded(left)}" y="${rounded(top)}" width="${width}" height="${height}"`;
    return `<image ${place} preserveAspectRatio="none" href="data:image/png;base64,${png}"/>`;
  });
  return embedded.join("") + svg + moving;
}

export function svgDocument(content: string, { width, height }: Size, zoom = 1): string {
  const size = `width="${Math.round(zoom * width)}" height="${Math.round(zoom * height)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="${FONT}">${content}</svg>`;
}

export const toSvg = (figure: Panel, zoom?: number): string =>
  svgDocument(
    `<rect width="${figure.width}" height="${figure.height}" fill="white"/>${markupOf(figure, zoom)}`,
    figure,
  );
