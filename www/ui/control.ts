// The control for one key of the settings table.

import { isTrap, messageOf } from "../engine/engine";
import type { Model } from "../engine/model";
import type { Choice, Key } from "../generated/glue.js";
import { h, setText } from "./dom";
import { FormulaField } from "./formula-field";
import { NumberDoubts } from "./number-doubts";
import { SliderInput } from "./slider";

export class Control {
  readonly element: HTMLElement;
  private readonly field: HTMLInputElement | HTMLSelectElement;
  private readonly slider: SliderInput | undefined;
  private readonly formula: FormulaField | undefined;
  private readonly doubts: NumberDoubts | undefined;
  private readonly error: HTMLElement;
  private shown: string | undefined;

  constructor(
    private readonly model: Model,
    private readonly key: Key,
    showsHelp: boolean,
    id = `key-${key.name}`,
  ) {
    const described = { id, name: key.name, "aria-describedby": `${id}-error ${id}-help` };
    this.field = key.choices
      ? h("select", described, ...options(key.choices))
      : h("input", {
          ...described,
          type: "text",
          placeholder: key.isOptional ? "none" : "",
          autocomplete: "off",
          autocapitalize: "off",
          spellcheck: "false",
        });
    this.field.addEventListener("change", () => this.commit(this.field.value, false));
    if (!key.choices && !key.slider) {
      this.formula = new FormulaField(model, key.name, this.field as HTMLInputElement);
      this.field.addEventListener("input", () =>
        this.attempt(() => model.preview(key.name, this.field.value)),
      );
    }
    this.slider = key.slider
      ? new SliderInput(model, key.label, key.slider, (value) => this.commit(String(value), true))
      : undefined;
    this.doubts = key.slider ? new NumberDoubts(model, key.name, this.field) : undefined;
    this.error = h("p", { id: `${id}-error`, class: "error", role: "status" });
    const help = h("p", { id: `${id}-help`, class: "help" }, key.help);
    help.hidden = !showsHelp;
    this.element = h(
      "div",
      { class: `control ${key.slider ? "numeric" : ""} ${this.formula ? "formula" : ""}` },
      h("label", { for: id, title: key.help }, key.label),
      h("div", { class: "inputs" }, this.slider?.element ?? "", this.field),
      ...(this.formula ? [this.formula.typeset, this.formula.doubts] : []),
      this.doubts?.element ?? "",
      this.error,
      help,
    );
  }

  update(): void {
    const value = this.model.shown(this.key.name);
    this.element.hidden = !this.model.settings.matters[this.key.name];
    this.slider?.show(value);
    this.doubts?.update();
    // Safari lists an option that is hidden.
    for (const option of this.field.querySelectorAll("option"))
      option.disabled = !["", this.model.law].includes(option.dataset.only ?? "");
    if (value !== this.shown) this.show(value);
    if (!this.element.hidden) this.formula?.update();
  }

  private show(value: string): void {
    this.shown = value;
    this.field.value = this.key.isOptional && value === "none" ? "" : value;
    this.showError("");
  }

  /** A number that was refused may fit once a neighbour has changed, as one end of the domain does. */
  retry(): void {
    if (this.slider && this.error.textContent) this.commit(this.field.value, false);
  }

  private commit(text: string, isSliding: boolean): void {
    this.shown = undefined;
    this.attempt(() => {
      // In a link an empty formula means none, which here would take the field away.
      if (!this.slider && !this.key.isOptional && !text.trim())
        throw new Error("Type a formula. The last one is still in use.");
      this.model.set(this.key.name, text, isSliding);
      this.doubts?.judge(text);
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
  return [...new Set(choices.map(({ group }) => group))].flatMap((heading) => {
    const listed = choices
      .filter(({ group }) => group === heading)
      .map(({ name, label, only }) => h("option", { value: name, "data-only": only ?? "" }, label));
    return heading ? [h("optgroup", { label: heading }, ...listed)] : listed;
  });
}

/** The controls of some keys of the table. */
export class ControlGroup {
  readonly element: HTMLElement;
  private readonly controls: Control[];

  constructor(model: Model, belongs: (key: Key) => boolean, showsHelp: boolean) {
    this.controls = model.keys.filter(belongs).map((key) => new Control(model, key, showsHelp));
    this.element = h("div", { class: "controls" }, ...this.controls.map((control) => control.element));
    this.element.addEventListener("change", ({ target }) => {
      for (const control of this.controls) if (!control.element.contains(target as Node)) control.retry();
    });
    this.update();
  }

  get isEmpty(): boolean {
    return this.controls.every((control) => control.element.hidden);
  }

  update(): void {
    for (const control of this.controls) control.update();
  }
}
