// The tools under a chart: exports and the data table.

import { pngWithLink, save } from "../share/files";
import type { ChartView } from "./chart-view";
import { button, h } from "./dom";
import { tableBox } from "./table";

/** Three times the size on screen is sharp on a slide, and 300 dpi across a page. */
const PNG_RATIO = 3;

export function chartTools({ context, name }: ChartView): HTMLElement {
  const { model, addresses } = context;
  const output = h("div");
  const file = (extension: string): string =>
    `mas-lab-${name}-${model.value("eq")}-${model.value("scheme")}.${extension}`;
  const link = (): string => addresses.page(model.linkToPicture());

  const savePng = async (): Promise<void> => {
    const canvas = h("canvas");
    const remake = link();
    model.lab.drawFigure(name, remake, canvas, PNG_RATIO);
    save(file("png"), await pngWithLink(canvas, remake), output);
  };
  const showTable = (): void => {
    const table = model.lab.table(name);
    output.replaceChildren(table ? tableBox(table) : "");
  };
  const buttons = [
    button("Save SVG", () => save(file("svg"), model.lab.svg(name, link()) ?? "", output)),
    button("Save PNG", () => void savePng()),
    button("Save CSV", () => save(file("csv"), model.lab.csv(name) ?? "", output)),
    button("Data table", showTable),
  ];
  return h("div", { class: "tools" }, h("div", { class: "row" }, ...buttons), output);
}
