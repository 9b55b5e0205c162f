// Every group of controls that is not on the first screen, with previews of the problem.

import { ChartView } from "../charts/chart-view";
import type { Context } from "../ui/context";
import { ControlGroup } from "../ui/control";
import { button, h } from "../ui/dom";
import type { Panel } from "./view";

const GROUPS = [
  "Domain and ends",
  "Data at t = 0",
  "Terms of the equation",
  "Scheme",
  "Moving mesh",
  "λ-rule",
  "Errors",
  "Display",
];

export function settingsPanel(context: Context): Panel {
  const { model } = context;
  const sets = GROUPS.map((name) => {
    const group = new ControlGroup(model, (key) => key.group === name, true);
    return { group, box: h("fieldset", {}, h("legend", {}, name), group.element) };
  });
  const charts = ["initial", "flux"].map((name) => new ChartView(context, name));
  sets[1]?.box.append(h("div", { class: "charts previews" }, ...charts.map((chart) => chart.element)));
  const reset = button("Reset all settings", () => model.open("tab=settings", "step"));
  return {
    element: h("div", {}, ...sets.map(({ box }) => box), reset),
    charts,
    update() {
      for (const { group, box } of sets) {
        group.update();
        box.hidden = group.isEmpty;
      }
    },
  };
}
