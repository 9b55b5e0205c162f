// Adding, editing and removing the further runs of a comparison.

import type { Model } from "../engine/model";
import { Control } from "./control";
import { button, h, setText, whenChanged } from "./dom";

const KEYS = ["scheme", "numflux", "stencil", "limiter", "phi", "n", "cfl", "mesh"];

/** A button for each scheme, which adds a run with it. */
export function schemeAdder(model: Model): HTMLElement {
  const refusal = h("span", { class: "error", role: "status" });
  const add = (scheme: string): void => {
    const { freeRun } = model.settings;
    setText(refusal, freeRun ? "" : "There is room for five further runs. Remove one first.");
    if (freeRun) model.set(`scheme.${freeRun}`, scheme);
  };
  const buttons = model
    .choices("scheme")
    .map(({ name, label, only }) => button(label, () => add(name), { "data-only": only ?? "", value: name }));
  const group = { class: "row adder", role: "group", "aria-label": "Compare with" };
  const adder = h("div", group, h("strong", {}, "Compare with"), ...buttons, refusal);
  hideUnsuitable(model, adder);
  return adder;
}

function hideUnsuitable(model: Model, adder: HTMLElement): void {
  for (const each of adder.querySelectorAll("button")) {
    each.hidden = model.settings.unsuitable.includes(`scheme=${each.value}`);
  }
}

export class FurtherRuns {
  private readonly list = h("div");
  private readonly adder: HTMLElement;
  private controls: Control[] = [];

  constructor(
    private readonly model: Model,
    place: HTMLElement,
  ) {
    this.adder = schemeAdder(model);
    place.append(this.adder, this.list);
  }

  update(): void {
    this.build(this.model.settings.further.map(({ run }) => run));
    for (const control of this.controls) control.update();
    hideUnsuitable(this.model, this.adder);
  }

  private readonly build = whenChanged((runs: number[]) => {
    this.controls = [];
    this.list.replaceChildren(...runs.map((run) => this.editor(run)));
  });

  private editor(run: number): HTMLElement {
    const { model } = this;
    // A fixed step takes the place of the CFL number.
    const names = model.has(`dt.${run}=none`) ? KEYS : [...KEYS, "dt"];
    const keys = names.flatMap((name) => model.keys.filter((key) => key.name === name));
    const controls = keys.map((key) => new Control(model, { ...key, name: `${key.name}.${run}` }, false));
    this.controls.push(...controls);
    const remove = (): void => {
      // The button is about to go.
      this.adder.querySelector("button")?.focus({ preventScroll: true });
      model.apply(model.settings.further.find((each) => each.run === run)?.removal ?? "");
    };
    return h(
      "fieldset",
      {},
      h("legend", {}, `Run ${run} `, button("Remove", remove, { "aria-label": `Remove run ${run}` })),
      h("div", { class: "controls" }, ...controls.map((control) => control.element)),
    );
  }
}
