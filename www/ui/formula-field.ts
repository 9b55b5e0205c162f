// What goes with the field for a formula: the formula as it was understood, and any doubts about it.

import type { Model } from "../engine/model";
import type { MathTree } from "../generated/glue.js";
import { fill, h, setText, whenChanged } from "./dom";

const MATHML = "http://www.w3.org/1998/Math/MathML";

export class FormulaField {
  /** Always of one height, so that typing moves nothing. */
  readonly typeset = h("div", { class: "typeset" });
  readonly doubts: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly key: string,
    private readonly input: HTMLInputElement,
  ) {
    this.doubts = h("p", { id: `${input.id}-doubts`, class: "caution", role: "status" });
    input.setAttribute("aria-describedby", `${this.doubts.id} ${input.getAttribute("aria-describedby")}`);
    input.addEventListener("input", () => this.update());
  }

  /** The doubts depend on the domain too. */
  update(): void {
    this.read([this.input.value, this.model.value("xmin"), this.model.value("xmax")]);
  }

  private readonly read = whenChanged(([text = ""]: string[]) => {
    const reading = this.model.lab.reading(this.key, text);
    const math = reading && element({ tag: "math", text: "", parts: [reading.math] });
    this.typeset.replaceChildren(math ?? "");
    setText(this.doubts, reading?.doubts.map((doubt) => doubt.message).join(" ") ?? "");
  });
}

function element({ tag, text, parts }: MathTree): Element {
  // Without a font made for mathematics, a bracket that tries to stretch only gains space around it.
  const attributes: Record<string, string> = tag === "mo" ? { stretchy: "false" } : {};
  return fill(document.createElementNS(MATHML, tag), attributes, text ? [text] : parts.map(element));
}
