// Every group of controls that is not on the first screen.

import type { Model } from "../engine/model";
import { ControlGroup } from "../ui/control";
import { button, h } from "../ui/dom";
import type { Panel } from "./tabs";

const GROUPS = ["Problem", "Moving mesh", "λ-rule", "Display"];

export function settingsPanel(model: Model): Panel {
  const sets = GROUPS.map((name) => {
    const group = new ControlGroup(model, (key) => key.group === name, true);
    return { group, box: h("fieldset", {}, h("legend", {}, name), group.element) };
  });
  const reset = button("Reset all settings", () => model.open("tab=settings", "step"));
  return {
    element: h("div", { class: "settings" }, ...sets.map(({ box }) => box), reset),
    update() {
      for (const { group, box } of sets) {
        group.update();
        box.hidden = group.isEmpty;
      }
    },
  };
}
