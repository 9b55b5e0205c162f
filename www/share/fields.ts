// The small parts that the sections of the Share panel are made of.

import type { Model } from "../engine/model";
import { button, h, setText } from "../ui/dom";
import { copy } from "./files";

export function row(...parts: Node[]): HTMLElement {
  return h("div", { class: "row" }, ...parts);
}

export function labelled(text: string, field: Node): HTMLElement {
  return h("label", {}, h("span", {}, text), field);
}

/** The button, and the place where it says how the copying went. */
export function copyButton(label: string, field: HTMLInputElement | HTMLTextAreaElement): HTMLElement[] {
  const outcome = h("span", { role: "status" });
  const run = async (): Promise<void> => {
    outcome.textContent = (await copy(field))
      ? "Copied."
      : "This page may not use the clipboard. The text is selected: copy it with Ctrl+C, ⌘C or a long press.";
  };
  field.addEventListener("blur", () => setText(outcome, ""));
  return [button(label, () => void run(), { class: "primary" }), outcome];
}

export class Checkbox {
  readonly input = h("input", { type: "checkbox" });
  readonly text = h("span");
  readonly element = h("label", { class: "tick" }, this.input, this.text);

  constructor(label: string, onChange: () => void) {
    this.text.append(label);
    this.input.addEventListener("change", onChange);
  }
}

/** It is ticked while a key that takes a list has this item. */
export class ItemCheckbox extends Checkbox {
  constructor(
    private readonly model: Model,
    private readonly key: string,
    private readonly item: string,
    label: string,
  ) {
    super(label, () => model.toggle(key, item));
  }

  update(): void {
    this.input.checked = this.model.list(this.key).includes(this.item);
  }
}
