// A field for each named value, and a slider for each that is a number.

import type { Model } from "../engine/model";
import type { NamedValue, Slider } from "../generated/glue.js";
import { button, h, whenChanged } from "./dom";
import { Field } from "./field";
import { SliderInput } from "./slider";

export class NamedValues {
  readonly element = h("div", { class: "controls named-values", hidden: "" });
  private controls = new Map<string, NamedControl>();

  constructor(private readonly model: Model) {}

  update(): void {
    const { namedValues } = this.model.settings;
    this.build(namedValues.map(({ name }) => name));
    // Settings has a typed system's names beside its laws.
    this.element.hidden = namedValues.length === 0 || this.model.has("eq=system&tab=settings&ui=full");
    for (const value of namedValues) this.controls.get(value.name)?.update(value);
  }

  private readonly build = whenChanged((names: string[]) => {
    this.controls = new Map(names.map((name) => [name, new NamedControl(this.model, name)]));
    this.element.replaceChildren(...[...this.controls.values()].map((control) => control.element));
  });
}

class NamedControl {
  readonly element: HTMLElement;
  private readonly field: Field;
  private readonly scale: Slider = {
    from: 0,
    to: 0,
    logarithmic: false,
    whole: false,
    startsAtZero: false,
    unit: null,
  };
  private readonly slider: SliderInput;
  private readonly remove: HTMLElement;
  /** The last number that the slider gave. Any other was typed, and gets a range of its own. */
  private slidTo: number | undefined;

  constructor(model: Model, name: string) {
    const id = `key-let-${name}`;
    const key = model.key(`let.${name}`);
    this.field = new Field(model, key, id);
    this.slider = new SliderInput(model, name, this.scale, (value) => {
      this.slidTo = value;
      this.field.commit(String(value), true);
    });
    this.remove = button("Remove", () => model.enter(key.name, "none", false), {
      "aria-label": `Remove ${name}`,
      title: "No formula uses it",
    });
    this.element = h(
      "div",
      { class: "control" },
      h("label", { for: id, title: key.help }, key.label),
      h("div", { class: "inputs" }, this.slider.element, this.field.input.element, this.remove),
      this.field.notes,
    );
  }

  update({ text, isUsed }: NamedValue): void {
    const number = Number(text);
    const isNumber = Number.isFinite(number);
    if (isNumber && number !== this.slidTo) Object.assign(this.scale, rangeAround(number));
    if (isNumber) this.slider.show(text);
    this.slider.element.hidden = !isNumber;
    this.element.classList.toggle("numeric", isNumber);
    this.remove.hidden = isUsed;
    this.field.update();
  }
}

/** From 0 to a round number that is at least twice as far, since many a value must keep its sign. */
function rangeAround(number: number): Pick<Slider, "from" | "to"> {
  if (number === 0) return { from: -1, to: 1 };
  const least = 2 * Math.abs(number);
  const power = Math.floor(Math.log10(least));
  const ends = [1, 2, 5, 10].map((digits) => Number(`${digits}e${power}`));
  const end = ends.find((each) => each >= least) ?? least;
  return number > 0 ? { from: 0, to: end } : { from: -end, to: 0 };
}
