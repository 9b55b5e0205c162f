// The controls that the key `controls` chooses for an embed, in place of the usual four.

import type { Context } from "../ui/context";
import { Control } from "../ui/control";
import { h, whenChanged } from "../ui/dom";

export class ChosenControls {
  readonly element = h("div", { class: "chosen-controls controls", hidden: "" });
  private controls: Control[] = [];

  constructor(private readonly context: Context) {}

  update(): void {
    const { model, ownsPage } = this.context;
    const isFullPage = ownsPage && model.has("ui=full");
    const names = isFullPage ? [] : model.list("controls");
    this.element.hidden = names.length === 0;
    this.build(names);
    for (const control of this.controls) control.update();
  }

  private readonly build = whenChanged((names: string[]) => {
    const { model } = this.context;
    this.controls = names.flatMap((name) => {
      const [, base = name, run] = name.match(/^(.*)\.(\d)$/) ?? [];
      const key = model.findKey(base);
      if (!key) return [];
      const label = run ? `${key.label}, run ${run}` : key.label;
      return new Control(model, { ...key, name, label }, false, `chosen-${name}`);
    });
    this.element.replaceChildren(...this.controls.map((control) => control.element));
  });
}
