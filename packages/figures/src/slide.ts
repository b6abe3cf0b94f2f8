/** The layout of a figure that holds maps and any count of charts. Where they fit, it is a slide of 16 by 9. */
import { type Heading, heading, inGroups, MARGIN, remarks, sideBySide, stacked, titled } from "./compose.ts";
import type { Chart } from "./line-chart.ts";
import { draw, type Picture } from "./sheet.ts";
import type { Panel, Size } from "./style.ts";

const WIDTH = 1280 - 2 * MARGIN;
const HEIGHT = 720 - 2 * MARGIN;
/** The width of the charts beside the main part, in one column and in two. */
const SIDE_WIDTHS = [0, 470, 740];
const IN_A_COLUMN = 3;
const IN_A_ROW = 4;
const ROW_HEIGHT = 230;
const FRAME_HEIGHTS = { alone: 370, several: 330 };

export interface Slide {
  readonly heading: Heading;
  /** The first few get the best places. */
  readonly charts: readonly Chart[];
  /** Remarks on the maps. */
  readonly notes?: readonly string[];
}

function rowsOf(items: readonly Picture[], most: number, { width, height }: Size): Panel {
  const rows = inGroups(items, most);
  const size = { width: width / (rows[0]?.length ?? 1), height: Math.floor(height / rows.length) };
  return stacked(rows.map((row) => sideBySide(row.map((item) => draw(item, size)))));
}

const chartRows = (charts: readonly Chart[], room = 0): Panel =>
  rowsOf(charts, IN_A_ROW, { width: WIDTH, height: Math.max(room, ROW_HEIGHT * Math.ceil(charts.length / IN_A_ROW)) });

const notesOf = ({ notes = [] }: Slide): Panel => stacked(notes.length > 0 ? [remarks(notes, WIDTH)] : []);

const roomIn = (slide: Slide): number => HEIGHT - heading(slide.heading, WIDTH).height - notesOf(slide).height;

/** The main part at the left and charts at its right. Those that find no room there go below. */
export function slideWithSide(main: readonly Picture[], slide: Slide): Panel {
  const height = roomIn(slide);
  const fitting = main.length === 1 && slide.charts.length <= 2 * IN_A_COLUMN ? 2 * IN_A_COLUMN : IN_A_COLUMN;
  const columns = inGroups(slide.charts.slice(0, fitting), IN_A_COLUMN);
  const sideWidth = SIDE_WIDTHS[columns.length];
  const side = columns.map((charts) => rowsOf(charts, 1, { width: sideWidth / columns.length, height }));
  const left = rowsOf(main, main.length > 4 ? 3 : 2, { width: WIDTH - sideWidth, height });
  const top = { ...sideBySide([{ ...left, width: WIDTH - sideWidth }, ...side]), height };
  return titled(slide.heading, stacked([top, notesOf(slide), chartRows(slide.charts.slice(fitting))]));
}

/** Rows of frames, with the charts below. */
export function slideWithFrames(rows: readonly (readonly Picture[])[], slide: Slide): Panel {
  const height = rows.length > 1 ? FRAME_HEIGHTS.several : FRAME_HEIGHTS.alone;
  const frames = stacked(rows.map((row) => rowsOf(row, row.length, { width: WIDTH, height })));
  const charts = chartRows(slide.charts, roomIn(slide) - frames.height);
  return titled(slide.heading, stacked([frames, notesOf(slide), charts]));
}

/** Charts alone. A few against time stand one above another. */
export function slideOfCharts(slide: Slide): Panel {
  const { charts } = slide;
  const columns = Math.min(IN_A_ROW, Math.ceil(charts.length / IN_A_COLUMN));
  const height = Math.max(
    roomIn(slide),
    charts.length > IN_A_ROW * IN_A_COLUMN ? (ROW_HEIGHT * charts.length) / columns : 0,
  );
  return titled(slide.heading, rowsOf(charts, columns, { width: WIDTH, height }));
}
