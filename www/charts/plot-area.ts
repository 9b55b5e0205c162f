// Converts between pixels on the page and points of a chart's plot.

import type { Chart, PlotPoint } from "./chart";

export const CENTRE: PlotPoint = { x: 0.5, y: 0.5 };

/** Stands in for the rectangle of a chart that has not been painted yet. */
const UNPAINTED = { left: 0, top: 0, width: 1, height: 1 };

/** The rectangle within a chart's axes. */
export class PlotArea {
  /** `element` holds the canvas, and whatever is laid over it. */
  constructor(
    private readonly chart: Chart,
    readonly element: HTMLElement,
  ) {}

  pointOf({ clientX, clientY }: MouseEvent): PlotPoint {
    const box = this.element.getBoundingClientRect();
    const { left, top, width, height } = this.rectangle;
    // A slide show may scale the whole element.
    const scale = box.width / this.element.offsetWidth;
    return {
      x: ((clientX - box.left) / scale - left) / width,
      y: 1 - ((clientY - box.top) / scale - top) / height,
    };
  }

  pixelsBetween(a: PlotPoint, b: PlotPoint): number {
    const { width, height } = this.rectangle;
    return Math.hypot((a.x - b.x) * width, (a.y - b.y) * height);
  }

  /** Stretches an overlay between two opposite corners. */
  position(overlay: HTMLElement, a: PlotPoint, b: PlotPoint): void {
    const { left, top, width, height } = this.rectangle;
    Object.assign(overlay.style, {
      left: `${left + Math.min(a.x, b.x) * width}px`,
      top: `${top + (1 - Math.max(a.y, b.y)) * height}px`,
      width: `${Math.abs(a.x - b.x) * width}px`,
      height: `${Math.abs(a.y - b.y) * height}px`,
    });
  }

  private get rectangle(): typeof UNPAINTED {
    return this.chart.caption?.plot ?? UNPAINTED;
  }
}

export function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(greatest, value));
}

export function clampToPlot({ x, y }: PlotPoint): PlotPoint {
  return { x: clamp(x, 0, 1), y: clamp(y, 0, 1) };
}
