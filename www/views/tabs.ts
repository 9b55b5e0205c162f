// The buttons under the charts, and the panel that they open.

import type { Model } from "../engine/model";
import { button, h } from "./dom";
import { settingsPanel } from "./settings-panel";

export interface Panel {
  readonly element: HTMLElement;
  /** After a change of settings. */
  update(): void;
}

export class Tabs {
  readonly buttons: HTMLButtonElement[];
  readonly element = h("div", { class: "panel" });
  private panel: Panel | undefined;
  private open = "none";

  constructor(private readonly model: Model) {
    this.buttons = [
      button("More settings", () => model.set("tab", this.open === "settings" ? "none" : "settings")),
    ];
  }

  update(): void {
    const tab = this.model.value("tab");
    if (tab !== this.open) {
      this.open = tab;
      this.panel = tab === "settings" ? settingsPanel(this.model) : undefined;
      this.element.replaceChildren(this.panel?.element ?? "");
    }
    this.element.hidden = !this.panel;
    this.buttons[0]?.setAttribute("aria-expanded", String(tab === "settings"));
    this.panel?.update();
  }
}
