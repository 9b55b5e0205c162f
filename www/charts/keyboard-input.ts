// Zoom, pan and the cursor of one chart, by keyboard.

import { type Chart, type PlotPoint, ZOOM_FACTOR } from "./chart";
import type { Cursor } from "./cursor";
import { CENTRE, clampToPlot } from "./plot-area";

/** How far one press of an arrow key moves the cursor, and pans, in fractions of the plot. */
const CURSOR_STEP = 0.02;
const PAN_STEP = 0.15;

const ARROW_DIRECTIONS: Partial<Record<string, PlotPoint>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

export const KEYS_HELP =
  "Arrow keys move a cursor, + and − zoom, Shift with arrows pans, 0 resets, and Enter goes to the cursor's time.";

export function listenToKeyboard(plot: HTMLElement, chart: Chart, cursor: Cursor): void {
  plot.addEventListener("blur", () => cursor.hide());
  plot.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actionFor(event, chart, cursor);
    if (!action) return;
    action();
    event.preventDefault();
  });
}

/** Undefined for a key that is left to the page. */
function actionFor(event: KeyboardEvent, chart: Chart, cursor: Cursor): (() => void) | undefined {
  const point = cursor.point ?? CENTRE;
  const direction = ARROW_DIRECTIONS[event.key];
  if (direction) {
    const { x, y } = direction;
    if (event.shiftKey) return () => chart.pan({ x: x * PAN_STEP, y: y * PAN_STEP }, { x: 0, y: 0 });
    // Up and down scroll the page until there is a cursor to move.
    if (x === 0 && !cursor.point) return undefined;
    return () => cursor.moveTo(clampToPlot({ x: point.x + x * CURSOR_STEP, y: point.y + y * CURSOR_STEP }));
  }
  switch (event.key) {
    case "+":
    case "=":
      return () => chart.zoomAbout(point, ZOOM_FACTOR);
    case "-":
      return () => chart.zoomAbout(point, 1 / ZOOM_FACTOR);
    case "0":
      return () => chart.resetZoom();
    case "Enter":
      return () => cursor.seek();
    case "Escape":
      return cursor.point ? () => cursor.hide() : undefined;
    default:
      return undefined;
  }
}
