// Spreads the painting of the charts over several frames, so that no frame is long on a slow device.

import type { ChartView } from "./chart-view";

/** No further chart is begun once a frame has spent this long on them. Their pixels then take as long again. */
const BUDGET_MS = 0.5;

export class PaintQueue {
  /** The charts that are behind the model, longest waiting first. */
  private readonly stale = new Set<ChartView>();

  get isEmpty(): boolean {
    return this.stale.size === 0;
  }

  /** Notes that these charts, and no others, need drawing. */
  invalidate(charts: ChartView[]): void {
    for (const chart of this.stale) if (!charts.includes(chart)) this.stale.delete(chart);
    for (const chart of charts) this.stale.add(chart);
  }

  /** All painting comes first, because drawing text on a canvas forces the layout of any text changed before it. */
  paintSome(): void {
    const deadline = performance.now() + BUDGET_MS;
    const painted = [];
    for (const chart of this.stale) {
      chart.paint();
      painted.push(chart);
      this.stale.delete(chart);
      if (performance.now() > deadline) break;
    }
    for (const chart of painted) chart.describe();
  }
}
