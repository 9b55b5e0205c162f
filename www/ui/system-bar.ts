// Under the Equation list, once a system of the reader's own is chosen: the way to its fields, and examples.

import type { Model } from "../engine/model";
import { button, h } from "./dom";

export class SystemBar {
  readonly element: HTMLElement;

  constructor(private readonly model: Model) {
    const opener = button("Type your system", () => this.edit(), { class: "primary" });
    this.element = h("div", { class: "row system-bar", hidden: "" }, opener, exampleList(model));
  }

  update(): void {
    // Only the full interface has Settings. Any other offers the fields that its author chose.
    this.element.hidden = !this.model.has("eq=system&ui=full") || this.model.has("tab=settings");
  }

  private edit(): void {
    this.model.set("tab", "settings");
    const root = this.element.getRootNode() as ShadowRoot;
    requestAnimationFrame(() => root.querySelector<HTMLElement>("#key-vars")?.focus());
  }
}

/** Opens one of the presets that are typed systems. The browser's Back button undoes that. */
export function exampleList(model: Model): HTMLElement {
  const examples = model.choices("preset").filter(({ group }) => group === "Example systems");
  const list = h(
    "select",
    { "aria-label": "Example systems" },
    h("option", { value: "" }, "Examples"),
    ...examples.map(({ name, label }) => h("option", { value: name }, label)),
  );
  list.addEventListener("change", () => {
    const view = `theme=${model.value("theme")}&tab=${model.value("tab")}`;
    if (list.value) model.open(`preset=${list.value}&${view}`, "step");
  });
  // Until then it keeps the choice, so that the arrow keys can go from one example to the next.
  list.addEventListener("blur", () => {
    list.value = "";
  });
  return list;
}
