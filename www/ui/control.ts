// The control for one key of the settings table: its label, its field, and a number's slider.

import type { Model } from "../engine/model";
import type { Key } from "../generated/glue.js";
import { h } from "./dom";
import { Field } from "./field";
import { SliderInput } from "./slider";

export class Control {
  readonly element: HTMLElement;
  private readonly field: Field;
  private readonly slider: SliderInput | undefined;

  constructor(
    private readonly model: Model,
    private readonly key: Key,
    showsHelp: boolean,
    id = `key-${key.name}`,
  ) {
    const field = new Field(model, key, id);
    field.help.hidden = !showsHelp;
    this.field = field;
    this.slider = key.slider
      ? new SliderInput(model, key.label, key.slider, (value) => field.commit(String(value), true))
      : undefined;
    this.element = h(
      "div",
      { class: `control ${key.slider ? "numeric" : ""} ${key.isFormula ? "formula" : ""}` },
      h("label", { for: id, title: key.help }, key.label),
      h("div", { class: "inputs" }, this.slider?.element ?? "", field.input.element),
      field.formula?.typeset ?? "",
      field.notes,
    );
  }

  update(): void {
    const { model, key } = this;
    this.slider?.show(model.shown(key.name));
    this.field.update();
    const isWanted = model.settings.matters[key.name] || this.field.isAsking;
    const isInSettings = key.isInEquation && model.has("tab=settings&ui=full");
    this.element.hidden = !isWanted || isInSettings;
    if (key.isTypedScheme) this.element.classList.toggle("half", model.has("stencil=none"));
  }
}

/** The controls of some keys of the table. */
export class ControlGroup {
  readonly element: HTMLElement;
  private readonly controls: Control[];

  constructor(model: Model, belongs: (key: Key) => boolean, showsHelp: boolean) {
    this.controls = model.keys.filter(belongs).map((key) => new Control(model, key, showsHelp));
    this.element = h("div", { class: "controls" }, ...this.controls.map((control) => control.element));
    this.update();
  }

  get isEmpty(): boolean {
    return this.controls.every((control) => control.element.hidden);
  }

  update(): void {
    for (const control of this.controls) control.update();
  }
}
