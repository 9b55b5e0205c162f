// The controls of the first screen. A fixed step takes the place of the CFL number, and names the one it gives.

import type { Model } from "../engine/model";
import { Control, ControlGroup } from "./control";
import { h, setText } from "./dom";
import { NamedValues } from "./named-values";
import { SystemBar } from "./system-bar";

export class MainControls {
  readonly element: HTMLElement;
  private readonly group: ControlGroup;
  private readonly namedValues: NamedValues;
  private readonly systemBar: SystemBar;
  private readonly step: Control;
  private readonly cflField: HTMLElement | null;
  private readonly cflNote = h("span");

  constructor(private readonly model: Model) {
    this.group = new ControlGroup(model, ({ group }) => group === "Main", false);
    this.namedValues = new NamedValues(model);
    this.systemBar = new SystemBar(model);
    const below = h("div", { class: "below-controls" }, this.systemBar.element, this.namedValues.element);
    this.element = h("div", { class: "main-controls" }, this.group.element, below);
    // The Settings panel has a control for it too.
    this.step = new Control(model, model.key("dt"), false, "main-dt");
    this.step.element.querySelector("label")?.append(this.cflNote);
    this.cflField = this.element.querySelector("#key-cfl");
    this.cflField?.closest(".control")?.after(this.step.element);
  }

  update(): void {
    const { model, step } = this;
    const hadFocus = step.element.matches(":focus-within");
    this.group.update();
    this.systemBar.update();
    this.namedValues.update();
    step.update();
    step.element.hidden = model.has("dt=none");
    setText(this.cflNote, ` (CFL ${Number(model.settings.cflNumber.toPrecision(3))})`);
    if (hadFocus && step.element.hidden) this.cflField?.focus();
  }
}
