// Chooses the controls that an embed offers.

import type { Model } from "../engine/model";
import { button, h, whenChanged } from "../ui/dom";
import { labelled } from "./fields";

/** As many as the key `controls` takes. */
const MOST_CONTROLS = 12;

export class ControlPicker {
  readonly element: HTMLElement;
  private readonly adder = h("select");
  private readonly chosen = h("span", { class: "row" });

  constructor(private readonly model: Model) {
    this.adder.addEventListener("change", () => model.toggle("controls", this.adder.value));
    this.element = h("div", { class: "row control-picker" }, labelled("Controls", this.adder), this.chosen);
  }

  update(): void {
    const { keys, settings } = this.model;
    const chosen = this.model.list("controls");
    const isOffered = (name: string): boolean =>
      settings.matters[name] === true && !chosen.includes(name) && chosen.length < MOST_CONTROLS;
    const offered = [
      ...keys.filter(({ group }) => group).map(({ name }) => name),
      ...settings.ownVariables.flatMap((variable) => variable.keys),
      ...settings.namedValues.map(({ name }) => `let.${name}`),
    ].filter(isOffered);
    this.build([chosen, offered]);
    this.adder.value = "";
  }

  private readonly build = whenChanged(([chosen, offered]: [string[], string[]]) => {
    const prompt = chosen.length > 0 ? "Add another…" : "The usual ones, or choose…";
    const options = offered.map((name) => h("option", { value: name }, `${this.labelOf(name)} (${name})`));
    this.adder.replaceChildren(h("option", { value: "", disabled: "" }, prompt), ...options);
    this.chosen.replaceChildren(...chosen.map((name) => this.remover(name)));
  });

  private remover(name: string): HTMLElement {
    const label = this.labelOf(name);
    const remove = (): void => {
      this.adder.focus({ preventScroll: true });
      this.model.toggle("controls", name);
    };
    return button(`${label} ×`, remove, { "aria-label": `Remove the control ${label}` });
  }

  private labelOf(name: string): string {
    return this.model.findKey(name)?.label ?? name;
  }
}
