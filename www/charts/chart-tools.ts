// The menu of a chart: exports, the data table, zoom and comparisons.

import { save } from "../share/files";
import { pngWithLink } from "../share/png";
import { button, h } from "../ui/dom";
import { schemeAdder } from "../ui/further-runs";
import { type Chart, ZOOM_FACTOR } from "./chart";
import { KEYS_HELP } from "./keyboard-input";
import { CENTRE } from "./plot-area";

/** Three times the size on screen is sharp on a slide, and 300 dpi across a page. */
const PNG_RATIO = 3;

export function chartTools(chart: Chart): HTMLElement {
  const { model } = chart.context;
  const tools = h("div", { class: "tools" });
  const output = h("div");
  const exportRow = h("div", { class: "row" }, ...exportButtons(chart, output));
  tools.append(exportRow, output);
  if (chart.canZoom) tools.append(zoomRow(chart));
  if (chart.canCompare) {
    tools.append(schemeAdder(model));
    if (model.has("ui=full")) tools.append(button("Edit the runs", () => model.set("tab", "compare")));
  }
  if (chart.canZoom)
    tools.append(h("p", { class: "help" }, `Drag a box or pinch to zoom, then drag to pan. ${KEYS_HELP}`));
  return tools;
}

function zoomRow(chart: Chart): HTMLElement {
  const row = h(
    "div",
    { class: "row" },
    button("Zoom in", () => chart.zoomAbout(CENTRE, ZOOM_FACTOR)),
    button("Zoom out", () => chart.zoomAbout(CENTRE, 1 / ZOOM_FACTOR)),
    button("←", () => chart.pan({ x: 0.25, y: 0.5 }, CENTRE), { "aria-label": "Pan left" }),
    button("→", () => chart.pan({ x: 0.75, y: 0.5 }, CENTRE), { "aria-label": "Pan right" }),
  );
  const showsShock = chart.caption?.zoomKeys[0] === "zoom" && chart.name !== "paths";
  if (showsShock) row.prepend(button("Top of the shock", () => chart.context.model.set("zoom", "top")));
  return row;
}

/** `output` receives the data table, and a copy of any file that the host may not let us download. */
function exportButtons({ context, name, dataTable }: Chart, output: HTMLElement): HTMLElement[] {
  const { model, addresses } = context;
  const fileName = (extension: string): string =>
    `mas-lab-${name}-${model.value("eq")}-${model.value("scheme")}.${extension}`;
  /** Shows every variable, since a saved figure has room for all, and returns the figure's link. */
  const prepareFigure = (): string => {
    model.lab.showVariable(undefined);
    return addresses.page(model.linkToPicture());
  };

  const saveSvg = (): void => {
    const link = prepareFigure();
    save(fileName("svg"), model.lab.svg(name, link) ?? "", output);
  };
  const savePng = async (): Promise<void> => {
    const canvas = h("canvas");
    const link = prepareFigure();
    model.lab.drawFigure(name, link, canvas, PNG_RATIO);
    save(fileName("png"), await pngWithLink(canvas, link), output);
  };
  return [
    button("Save SVG", saveSvg),
    button("Save PNG", () => void savePng()),
    button("Save CSV", () => save(fileName("csv"), model.lab.csv(name) ?? "", output)),
    button("Data table", () => dataTable.showIn(output)),
  ];
}
