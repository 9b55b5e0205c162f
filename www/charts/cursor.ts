// A chart's cursor: a vertical line, a level one where the height matters too, and a readout of the values there.

import { h, setText } from "../ui/dom";
import type { Chart, PlotPoint } from "./chart";
import { clampToPlot, type PlotArea } from "./plot-area";

export class Cursor {
  readonly line = h("div", { class: "cursor", hidden: "" });
  readonly levelLine = h("div", { class: "level-cursor", hidden: "" });
  readonly readout = h("div", { class: "readout", role: "status" });
  /** Undefined while the cursor is hidden. */
  point: PlotPoint | undefined;

  constructor(
    private readonly chart: Chart,
    private readonly area: PlotArea,
  ) {}

  /** A point to the left or the right of the plot hides the cursor. */
  moveTo(point: PlotPoint): void {
    const isOverPlot = point.x >= 0 && point.x <= 1;
    this.point = isOverPlot ? clampToPlot(point) : undefined;
    this.refresh();
  }

  hide(): void {
    this.point = undefined;
    this.refresh();
  }

  /** Moves playback to the time at a point, if the chart has one there and is still on the page. */
  seek(point = this.point): void {
    if (!point || !this.line.isConnected) return;
    const { model } = this.chart.context;
    const time = model.lab.timeAt(this.chart.name, point.x, point.y);
    if (time !== undefined) model.seek(time);
  }

  /** Brings the line and the readout up to date with the chart as it was last painted. */
  refresh(): void {
    const { point, chart } = this;
    const { model } = chart.context;
    const plot = chart.caption?.plot;
    this.line.hidden = !point || !plot;
    this.levelLine.hidden = this.line.hidden || !chart.caption?.readsHeight;
    const text = point && model.lab.readout(chart.name, point.x, point.y);
    setText(this.readout, text ?? "");
    // A screen reader hears the cursor that the keyboard moves, but not playback or a passing mouse.
    const isAnnounced = this.area.element.matches(":focus-visible") && !model.player.isPlaying;
    this.readout.setAttribute("aria-live", isAnnounced ? "polite" : "off");
    if (!point || !plot) return;

    this.area.position(this.line, { x: point.x, y: 0 }, { x: point.x, y: 1 });
    this.area.position(this.levelLine, { x: 0, y: point.y }, { x: 1, y: point.y });
    // The readout keeps to the half of the plot that the cursor is not in.
    const onRight = { left: "auto", right: "18px" };
    const onLeft = { left: `${plot.left + 6}px`, right: "auto" };
    Object.assign(this.readout.style, point.x < 0.5 ? onRight : onLeft);
  }
}
