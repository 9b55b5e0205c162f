// The control for one key of the settings table.

import type { Choice, Key, Slider } from "../engine/data";
import { isTrap, messageOf } from "../engine/engine";
import type { Model } from "../engine/model";
import { h, setText } from "./dom";

/** Positions of a slider with a log scale. */
const LOG_STOPS = 90;

class Control {
  readonly element: HTMLElement;
  private readonly field: HTMLInputElement | HTMLSelectElement;
  private readonly slider: HTMLInputElement | undefined;
  private readonly error: HTMLElement;
  private shown: string | undefined;

  constructor(
    private readonly model: Model,
    private readonly key: Key,
    showsHelp: boolean,
  ) {
    const id = `key-${key.name}`;
    const described = { id, name: key.name, "aria-describedby": `${id}-error ${id}-help` };
    this.field = key.choices
      ? h("select", described, ...options(key.choices))
      : h("input", {
          ...described,
          type: "text",
          autocomplete: "off",
          autocapitalize: "off",
          spellcheck: "false",
        });
    this.field.addEventListener("change", () => this.commit(this.field.value, false));
    const isFormula = !key.choices && !key.slider;
    if (isFormula)
      this.field.addEventListener("input", () =>
        this.attempt(() => model.preview(key.name, this.field.value)),
      );
    this.slider = key.slider ? this.makeSlider(key.slider) : undefined;
    this.error = h("p", { id: `${id}-error`, class: "error", role: "status" });
    const help = h("p", { id: `${id}-help`, class: "help" }, key.help);
    help.hidden = !showsHelp;
    this.element = h(
      "div",
      { class: `control ${key.slider ? "numeric" : ""} ${isFormula ? "formula" : ""}` },
      h("label", { for: id, title: key.help }, key.label),
      h("div", { class: "inputs" }, this.slider ?? "", this.field),
      this.error,
      help,
    );
  }

  update(): void {
    const value = this.model.shown(this.key.name);
    this.element.hidden = !this.model.settings.matters[this.key.name];
    if (value === this.shown) return;
    this.shown = value;
    this.field.value = value;
    this.showError("");
    if (!this.slider || !this.key.slider) return;
    this.slider.setAttribute("aria-valuetext", value);
    // Moving a slider to the rounded value of its own position would make its arrow keys stick.
    if (valueAt(this.key.slider, this.slider.valueAsNumber) !== Number(value)) {
      this.slider.valueAsNumber = positionOf(this.key.slider, Number(value) || 0);
    }
  }

  private makeSlider(scale: Slider): HTMLInputElement {
    const step = scale.whole ? 1 : 10 ** Math.floor(Math.log10((scale.to - scale.from) / 40));
    const range = scale.logarithmic
      ? { min: 0, max: LOG_STOPS, step: 1 }
      : { min: scale.from, max: scale.to, step };
    const slider = h("input", { type: "range", "aria-label": `${this.key.label} slider`, ...range });
    slider.addEventListener("input", () => this.commit(String(valueAt(scale, slider.valueAsNumber)), true));
    return slider;
  }

  private commit(text: string, isSliding: boolean): void {
    this.shown = undefined;
    this.attempt(() => {
      // In a link an empty formula means none, which here would take the field away.
      if (!this.slider && !text.trim()) throw new Error("Type a formula. The last one is still in use.");
      this.model.set(this.key.name, text, isSliding);
    });
  }

  private attempt(change: () => void): void {
    try {
      change();
      this.showError("");
    } catch (error) {
      if (isTrap(error)) return;
      // What was typed stays, to be corrected. A list goes back to the choice in use.
      this.shown = this.model.shown(this.key.name);
      if (this.key.choices) this.field.value = this.shown;
      this.showError(messageOf(error));
    }
  }

  private showError(message: string): void {
    setText(this.error, message);
    this.field.setAttribute("aria-invalid", String(message !== ""));
  }
}

function options(choices: Choice[]): HTMLElement[] {
  const of = (isBeyond: boolean): HTMLElement[] =>
    choices
      .filter((choice) => choice.isBeyond === isBeyond)
      .map(({ name, label }) => h("option", { value: name }, label));
  return of(true).length === 0
    ? of(false)
    : [...of(false), h("optgroup", { label: "Beyond the paper" }, ...of(true))];
}

function valueAt({ from, to, logarithmic, whole }: Slider, position: number): number {
  if (!logarithmic) return position;
  const value = Number((from * (to / from) ** (position / LOG_STOPS)).toPrecision(2));
  return whole ? Math.round(value) : value;
}

function positionOf({ from, to, logarithmic }: Slider, value: number): number {
  return logarithmic ? Math.max(0, (LOG_STOPS * Math.log(value / from)) / Math.log(to / from)) : value;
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
