/** The plots as one picture, laid out as they are on the page, under the title and the equations. */

const MARGIN = 16;
const LINE = 26;

const all = (selector: string): HTMLElement[] => Array.from(document.querySelectorAll(`main :is(${selector})`));

/** @param remark What else the reader needs, such as the time. */
export function pictureOfPlots(remark: string): Promise<Blob | null> {
  const figures = all("figure");
  if (figures.length === 0) return Promise.resolve(null);
  const boxes = figures.map((figure) => figure.getBoundingClientRect());
  const [left, top] = (["left", "top"] as const).map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = (["right", "bottom"] as const).map((side) => Math.max(...boxes.map((box) => box[side])));
  const lines = [
    ...all("h1, .pde > span, .changed, .outcome b").map(({ textContent }) => textContent?.trim()),
    remark,
  ].filter(Boolean);
  const head = MARGIN + LINE * lines.length;
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.ceil(devicePixelRatio * (right - left + 2 * MARGIN)),
    height: Math.ceil(devicePixelRatio * (bottom - top + head + MARGIN)),
  });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const { backgroundColor, color } = getComputedStyle(figures[0]);
  context.fillStyle = backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, { fillStyle: color, textBaseline: "middle" });
  for (const [j, line = ""] of lines.entries()) {
    context.font = `${j === 0 ? "600 17px" : "15px"} system-ui, sans-serif`;
    context.fillText(line, MARGIN, MARGIN + LINE * (j + 0.3), right - left);
  }
  context.translate(MARGIN - left, head - top);
  for (const part of all("figure canvas, figcaption *")) {
    const { x, y, width, height } = part.getBoundingClientRect();
    const style = getComputedStyle(part);
    if (part instanceof HTMLCanvasElement) context.drawImage(part, x, y, width, height);
    else if (part.textContent) {
      const font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      const indent = part.firstElementChild ? (part.firstElementChild as HTMLElement).offsetWidth + 4 : 0;
      Object.assign(context, { fillStyle: style.color, font });
      context.fillText(part.textContent, x + indent, y + height / 2, width - indent);
    } else {
      context.fillStyle = style.backgroundColor;
      context.fillRect(x, y, width, height);
    }
  }
  return new Promise((resolve) => canvas.toBlob(resolve));
}
