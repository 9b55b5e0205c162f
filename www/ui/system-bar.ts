// Under the Equation list, once a system of the reader's own is chosen: the way to its fields, and examples.

import type { Model } from "../engine/model";
import { button, h } from "./dom";

export class SystemBar {
  readonly element: HTMLElement;
  private readonly opener = button("Type your system", () => this.edit(), { class: "primary" });

  constructor(private readonly model: Model) {
    const examples = model
      .choices("preset")
      .filter(({ group }) => group === "Example systems")
      .map(({ name, label }) => button(label, () => this.openExample(name), { class: "example" }));
    const list = h(
      "span",
      { class: "row", role: "group", "aria-label": "Examples" },
      "Examples:",
      ...examples,
    );
    this.element = h("div", { class: "row system-bar", hidden: "" }, this.opener, list);
  }

  update(): void {
    // Only the full interface has Settings. Any other offers the fields that its author chose.
    this.element.hidden = !this.model.has("eq=system&ui=full");
  }

  private edit(): void {
    this.model.set("tab", "settings");
    const root = this.element.getRootNode() as ShadowRoot;
    requestAnimationFrame(() => root.querySelector<HTMLElement>("#key-vars")?.focus());
  }

  private openExample(preset: string): void {
    const { model } = this;
    model.open(`preset=${preset}&theme=${model.value("theme")}&tab=${model.value("tab")}`, "step");
  }
}
