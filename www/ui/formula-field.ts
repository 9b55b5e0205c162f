// What goes with the field for a formula: the formula as it was understood, and any doubts about it.

import type { Model } from "../engine/model";
import { h, setText, whenChanged } from "./dom";
import { math } from "./math";

export class FormulaField {
  /** Always of one height, so that typing moves nothing. */
  readonly typeset = h("div", { class: "typeset" });

  constructor(
    private readonly model: Model,
    private readonly key: string,
    private readonly doubts: HTMLElement,
  ) {}

  /** The reading and the doubts depend on the other settings too. */
  show(text: string): void {
    const { link, ownVariables } = this.model.settings;
    this.read([text, link, ...ownVariables.map(({ symbol }) => symbol)]);
  }

  private readonly read = whenChanged(([text = ""]: string[]) => {
    const reading = this.model.lab.reading(this.key, text);
    this.typeset.replaceChildren(reading ? math(reading.math) : "");
    this.typeset.classList.toggle("blank", text === "");
    setText(this.doubts, reading?.doubts.map((doubt) => doubt.message).join(" ") ?? "");
  });
}
