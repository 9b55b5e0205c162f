// The charts that stay in view, and the playback bar under them.

import { ChartView } from "../charts/chart-view";
import type { Context } from "./context";
import { h, iconButton, whenChanged } from "./dom";
import { Transport } from "./transport";

const SWAP = "M3 5h10V2l5 4-5 4V7H3zm14 8H7v-3l-5 4 5 4v-3h10z";

export class Stage {
  readonly element: HTMLElement;
  readonly transport: Transport;
  charts: ChartView[] = [];
  private readonly row = h("div", { class: "charts main-charts" });

  constructor(private readonly context: Context) {
    const next = iconButton("Next chart", SWAP, () => this.turn(1));
    next.classList.add("next-chart");
    this.transport = new Transport(context.model);
    this.transport.element.append(next);
    this.element = h("div", { class: "stage" }, this.row, this.transport.element);
  }

  readonly show = whenChanged((names: string[]) => {
    for (const chart of this.charts) chart.dispose();
    this.charts = names.map((name) => new ChartView(this.context, name));
    this.row.replaceChildren(...this.charts.map((chart) => chart.element));
    this.choose(undefined);
  });

  /** A chart that was chosen for one lesson is not that of the next. */
  readonly followLesson = whenChanged((_preset: string) => this.choose(undefined));

  /** Goes through the charts one by one, and then back to as many as there is room for. */
  turn(by: number): void {
    const figures = this.charts.map((chart) => chart.element).filter((figure) => !figure.hidden);
    const onScreen = figures.filter((figure) => figure.offsetWidth > 0);
    let chosen: HTMLElement | undefined;
    if (onScreen.length > 1) {
      chosen = figures.at(by > 0 ? 0 : -1);
    } else {
      // Past either end, none is chosen.
      const current = figures.findIndex((figure) => onScreen.includes(figure));
      chosen = figures[current + by];
    }
    this.choose(chosen);
  }

  private choose(chosen: HTMLElement | undefined): void {
    for (const { element } of this.charts) element.classList.toggle("chosen", element === chosen);
    this.row.classList.toggle("single", chosen !== undefined);
  }
}
