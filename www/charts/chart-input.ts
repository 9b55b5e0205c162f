// Zoom, pan and the cursor of one chart, by mouse, touch and keyboard.

import { h } from "../ui/dom";
import type { Chart } from "./chart";

/** Fractions of the plot, from its bottom left corner. */
interface Place {
  x: number;
  y: number;
}

/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_SLACK = 5;
const KEY_STRIDE = 0.02;
const KEY_PAN = 0.15;
export const ZOOM_FACTOR = 0.6;
export const CENTRE: Place = { x: 0.5, y: 0.5 };

export const KEYS_HELP =
  "Arrow keys move a cursor, + and − zoom, Shift with arrows pans, 0 resets, and Enter goes to the cursor's time.";

export class ChartInput {
  private readonly line = h("div", { class: "cursor", hidden: "" });
  private readonly readout = h("div", { class: "readout", role: "status" });
  private readonly selection = h("div", { class: "selection", hidden: "" });
  private readonly pointers = new Map<number, Place>();
  private cursor: Place | undefined;
  private drag: { from: Place; selects: boolean; hasMoved: boolean } | undefined;

  constructor(
    private readonly chart: Chart,
    private readonly plot: HTMLElement,
  ) {
    plot.append(this.line, this.selection, this.readout);
    plot.addEventListener("pointerdown", (event) => this.press(event));
    plot.addEventListener("pointermove", (event) => this.move(event));
    plot.addEventListener("pointerup", (event) => this.release(event));
    plot.addEventListener("lostpointercapture", (event) => this.endDrag(event));
    plot.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.point(undefined));
    plot.addEventListener("blur", () => this.point(undefined));
    plot.addEventListener("dblclick", () => chart.resetZoom());
    plot.addEventListener("keydown", (event) => this.key(event));
    // An embed leaves the wheel to its host, and our own page takes it only with Ctrl, as a pinch sends it.
    if (chart.context.ownsPage)
      plot.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** After the chart has been drawn again. */
  refresh(): void {
    const { cursor, chart } = this;
    const frame = chart.caption?.plot;
    this.line.hidden = !cursor || !frame;
    const text = cursor ? (chart.context.model.lab.readout(chart.name, cursor.x, cursor.y) ?? "") : "";
    if (this.readout.textContent !== text) this.readout.textContent = text;
    // A screen reader hears the cursor that the keyboard moves, but not playback or a passing mouse.
    const isHeard = this.plot.matches(":focus-visible") && !chart.context.model.player.isPlaying;
    this.readout.setAttribute("aria-live", isHeard ? "polite" : "off");
    if (!cursor || !frame) return;
    this.cover(this.line, { x: cursor.x, y: 0 }, { x: cursor.x, y: 1 });
    const side =
      cursor.x < 0.5 ? { left: "auto", right: "18px" } : { left: `${frame.left + 6}px`, right: "auto" };
    Object.assign(this.readout.style, side);
  }

  /** Scales the view by `factor`, so that what lay at `from` comes to lie at `to`. */
  transform(from: Place, to: Place, factor: number): void {
    const left = from.x - to.x * factor;
    const bottom = from.y - to.y * factor;
    this.chart.zoomTo(left, left + factor, bottom, bottom + factor);
  }

  private placeOf({ clientX, clientY }: MouseEvent): Place {
    const box = this.plot.getBoundingClientRect();
    const { left = 0, top = 0, width = 1, height = 1 } = this.chart.caption?.plot ?? {};
    // A slide show may scale the whole element.
    const scale = box.width / this.plot.offsetWidth;
    return {
      x: ((clientX - box.left) / scale - left) / width,
      y: 1 - ((clientY - box.top) / scale - top) / height,
    };
  }

  private pixelsBetween(a: Place, b: Place): number {
    const { width = 1, height = 1 } = this.chart.caption?.plot ?? {};
    return Math.hypot((a.x - b.x) * width, (a.y - b.y) * height);
  }

  private point(place: Place | undefined): void {
    this.cursor = place && place.x >= 0 && place.x <= 1 ? clamped(place) : undefined;
    this.refresh();
  }

  private cover(element: HTMLElement, a: Place, b: Place): void {
    const { left = 0, top = 0, width = 1, height = 1 } = this.chart.caption?.plot ?? {};
    Object.assign(element.style, {
      left: `${left + Math.min(a.x, b.x) * width}px`,
      top: `${top + (1 - Math.max(a.y, b.y)) * height}px`,
      width: `${Math.abs(a.x - b.x) * width}px`,
      height: `${Math.abs(a.y - b.y) * height}px`,
    });
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    // Without capture, a drag that is released outside an iframe would never end.
    this.plot.setPointerCapture(event.pointerId);
    const from = this.placeOf(event);
    this.pointers.set(event.pointerId, from);
    const selects =
      event.pointerType === "mouse" && this.chart.canZoom && (event.shiftKey || !this.chart.isZoomed);
    this.drag = { from, selects, hasMoved: this.pointers.size > 1 };
  }

  private move(event: PointerEvent): void {
    // A frame is not always told of a release outside it.
    if (event.buttons === 0) this.endDrag(event);
    const [now, before, { drag }] = [this.placeOf(event), this.pointers.get(event.pointerId), this];
    this.point(now);
    if (!drag || !before) return;
    drag.hasMoved ||= this.pixelsBetween(drag.from, now) > CLICK_SLACK;
    if (!drag.hasMoved) return;
    this.pointers.set(event.pointerId, now);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (place: Place): number => Math.max(CLICK_SLACK, this.pixelsBetween(place, other));
      this.transform(middle(before, other), middle(now, other), spread(before) / spread(now));
    } else if (drag.selects) {
      this.selection.hidden = false;
      this.cover(this.selection, ...this.box(drag.from, now));
    } else if (this.chart.isZoomed) {
      this.transform(before, now, 1);
    }
  }

  /** The selected box. A flat one means the whole height. */
  private box(from: Place, to: Place): [Place, Place] {
    const a = clamped(from);
    const b = clamped(to);
    const isFlat = Math.abs(a.y - b.y) < 0.05;
    return [
      { x: Math.min(a.x, b.x), y: isFlat ? 0 : Math.min(a.y, b.y) },
      { x: Math.max(a.x, b.x), y: isFlat ? 1 : Math.max(a.y, b.y) },
    ];
  }

  private release(event: PointerEvent): void {
    const place = this.placeOf(event);
    if (this.drag?.hasMoved === false) {
      this.point(place);
      this.goToCursor();
    } else if (this.drag?.selects) {
      const [low, high] = this.box(this.drag.from, place);
      if (high.x - low.x > 0.005) this.chart.zoomTo(low.x, high.x, low.y, high.y);
    }
  }

  private endDrag(event: PointerEvent): void {
    this.pointers.delete(event.pointerId);
    if (this.pointers.size === 0) this.drag = undefined;
    this.selection.hidden = true;
  }

  private goToCursor(): void {
    const { model } = this.chart.context;
    const time = this.cursor && model.lab.timeAt(this.chart.name, this.cursor.x, this.cursor.y);
    if (time !== undefined) model.seek(time);
  }

  private wheel(event: WheelEvent): void {
    if (!(event.ctrlKey || event.metaKey) || !this.chart.canZoom) return;
    event.preventDefault();
    const place = clamped(this.placeOf(event));
    this.transform(place, place, Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 100))));
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = this.cursor ?? CENTRE;
    const x = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const y = Number(event.key === "ArrowUp") - Number(event.key === "ArrowDown");
    if ((x || y) && event.shiftKey) this.transform({ x: x * KEY_PAN, y: y * KEY_PAN }, { x: 0, y: 0 }, 1);
    else if (x || (y && this.cursor))
      this.point(clamped({ x: at.x + x * KEY_STRIDE, y: at.y + y * KEY_STRIDE }));
    else if (event.key === "+" || event.key === "=") this.transform(at, at, ZOOM_FACTOR);
    else if (event.key === "-") this.transform(at, at, 1 / ZOOM_FACTOR);
    else if (event.key === "0") this.chart.resetZoom();
    else if (event.key === "Enter") this.goToCursor();
    else if (event.key === "Escape" && this.cursor) this.point(undefined);
    else return;
    event.preventDefault();
  }
}

function clamped({ x, y }: Place): Place {
  return { x: Math.max(0, Math.min(1, x)), y: Math.max(0, Math.min(1, y)) };
}

function middle(a: Place, b: Place): Place {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
