// A chart's numbers, which follow the chart for as long as they are on the page.

import type { Model } from "../engine/model";
import type { Table } from "../generated/glue.js";
import { h, whenChanged } from "../ui/dom";
import { tableBox } from "../ui/table";

export class DataTable {
  private readonly element = h("div");

  constructor(
    private readonly model: Model,
    private readonly chartName: string,
  ) {}

  showIn(place: HTMLElement): void {
    place.replaceChildren(this.element);
    this.update();
  }

  update(): void {
    if (!this.element.isConnected) return;
    const { lab } = this.model;
    // The table has room for every variable, even where the chart draws only one.
    lab.showVariable(undefined);
    this.show(lab.table(this.chartName));
  }

  private readonly show = whenChanged((table: Table | undefined) => {
    const old = this.element.firstElementChild;
    const box = table ? tableBox(table) : undefined;
    // The box keeps its place of scrolling, and the focus.
    if (old && box) {
      old.replaceChildren(...box.children);
      old.setAttribute("aria-label", box.getAttribute("aria-label") ?? "");
    } else {
      this.element.replaceChildren(box ?? "");
    }
  });
}
