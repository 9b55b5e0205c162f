// Zoom, pan and the cursor of one chart, by mouse and touch.

import { h } from "../ui/dom";
import type { Chart, PlotPoint } from "./chart";
import type { Cursor } from "./cursor";
import { clamp, clampToPlot, type PlotArea } from "./plot-area";

/** A pointer that moves no more pixels than this has clicked. */
const CLICK_TOLERANCE = 5;
/** A click waits this long to move the time, since it may be half of a double click. */
const DOUBLE_CLICK_MS = 300;
/** As fractions of the plot: a narrower selection is ignored, and a flatter one means the whole height. */
const MIN_SELECTION_WIDTH = 0.005;
const MIN_SELECTION_HEIGHT = 0.05;
/** The natural logarithm of the most that one wheel event zooms by. */
const MAX_WHEEL_ZOOM = 0.4;

interface Drag {
  start: PlotPoint;
  /** Whether it selects a box to zoom to. Otherwise it pans. */
  isSelecting: boolean;
  hasMoved: boolean;
}

export class PointerInput {
  readonly selection = h("div", { class: "selection", hidden: "" });
  /** Where each pointer that is down was last seen, by its id. */
  private readonly pointers = new Map<number, PlotPoint>();
  private drag: Drag | undefined;
  private seekTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly chart: Chart,
    private readonly area: PlotArea,
    private readonly cursor: Cursor,
  ) {
    const plot = area.element;
    plot.addEventListener("pointerdown", (event) => this.press(event));
    plot.addEventListener("pointermove", (event) => this.move(event));
    plot.addEventListener("pointerup", (event) => this.release(event));
    plot.addEventListener("lostpointercapture", (event) => this.endDrag(event));
    plot.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") cursor.hide();
    });
    plot.addEventListener("dblclick", () => {
      clearTimeout(this.seekTimer);
      chart.resetZoom();
    });
    // An embed leaves the wheel to its host, and our own page takes it only with Ctrl, as a pinch sends it.
    if (chart.context.ownsPage)
      plot.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    clearTimeout(this.seekTimer);
    // Without capture, a drag that is released outside an iframe would never end.
    this.area.element.setPointerCapture(event.pointerId);
    const start = this.area.pointOf(event);
    this.pointers.set(event.pointerId, start);
    const isSelecting =
      event.pointerType === "mouse" && this.chart.canZoom && (event.shiftKey || !this.chart.isZoomed);
    this.drag = { start, isSelecting, hasMoved: this.pointers.size > 1 };
  }

  private move(event: PointerEvent): void {
    // A frame is not always told of a release outside it.
    if (event.buttons === 0) this.endDrag(event);
    const { drag } = this;
    const current = this.area.pointOf(event);
    const previous = this.pointers.get(event.pointerId);
    this.cursor.moveTo(current);
    if (!drag || !previous) return;
    if (this.area.pixelsBetween(drag.start, current) > CLICK_TOLERANCE) drag.hasMoved = true;
    if (!drag.hasMoved) return;

    this.pointers.set(event.pointerId, current);
    const otherFinger = this.pointerOtherThan(event.pointerId);
    if (otherFinger) {
      this.pinch(previous, current, otherFinger);
    } else if (drag.isSelecting) {
      const { bottomLeft, topRight } = selectedBox(drag.start, current);
      this.selection.hidden = false;
      this.area.position(this.selection, bottomLeft, topRight);
    } else if (this.chart.isZoomed) {
      this.chart.pan(previous, current);
    }
  }

  private pointerOtherThan(pointerId: number): PlotPoint | undefined {
    for (const [id, point] of this.pointers) {
      if (id !== pointerId) return point;
    }
    return undefined;
  }

  /** One finger has moved from `previous` to `current`, while the other is at `fixed`. */
  private pinch(previous: PlotPoint, current: PlotPoint, fixed: PlotPoint): void {
    const gap = (point: PlotPoint): number =>
      Math.max(CLICK_TOLERANCE, this.area.pixelsBetween(point, fixed));
    this.chart.transformView(
      midpoint(previous, fixed),
      midpoint(current, fixed),
      gap(previous) / gap(current),
    );
  }

  private release(event: PointerEvent): void {
    if (!this.drag) return;
    const point = this.area.pointOf(event);
    if (!this.drag.hasMoved) {
      this.cursor.moveTo(point);
      const clicked = this.cursor.point;
      this.seekTimer = setTimeout(() => this.cursor.seek(clicked), DOUBLE_CLICK_MS);
    } else if (this.drag.isSelecting) {
      const { bottomLeft, topRight } = selectedBox(this.drag.start, point);
      if (topRight.x - bottomLeft.x > MIN_SELECTION_WIDTH) this.chart.zoomTo(bottomLeft, topRight);
    }
  }

  private endDrag(event: PointerEvent): void {
    this.pointers.delete(event.pointerId);
    if (this.pointers.size === 0) this.drag = undefined;
    this.selection.hidden = true;
  }

  private wheel(event: WheelEvent): void {
    if (!(event.ctrlKey || event.metaKey) || !this.chart.canZoom) return;
    event.preventDefault();
    const factor = Math.exp(clamp(event.deltaY / 100, -MAX_WHEEL_ZOOM, MAX_WHEEL_ZOOM));
    this.chart.zoomAbout(clampToPlot(this.area.pointOf(event)), factor);
  }
}

function selectedBox(start: PlotPoint, end: PlotPoint): { bottomLeft: PlotPoint; topRight: PlotPoint } {
  const a = clampToPlot(start);
  const b = clampToPlot(end);
  const isFlat = Math.abs(a.y - b.y) < MIN_SELECTION_HEIGHT;
  return {
    bottomLeft: { x: Math.min(a.x, b.x), y: isFlat ? 0 : Math.min(a.y, b.y) },
    topRight: { x: Math.max(a.x, b.x), y: isFlat ? 1 : Math.max(a.y, b.y) },
  };
}

function midpoint(a: PlotPoint, b: PlotPoint): PlotPoint {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
