// The page's name, and the equation that is being solved.

import type { Model } from "../engine/model";
import { setText } from "./dom";
import html from "./header.html";
import { build } from "./markup";

export class Header {
  readonly element = build(html)[0] as Element;
  private readonly gaps = this.element.querySelectorAll("span");

  constructor(private readonly model: Model) {}

  update(): void {
    const [rightHandSide, flux] = this.gaps;
    if (rightHandSide) setText(rightHandSide, this.rightHandSide);
    if (flux) setText(flux, withSuperscripts(this.model.settings.flux));
  }

  private get rightHandSide(): string {
    const terms = [];
    if (!this.model.has("nu=0")) terms.push("νuₓₓ");
    if (!this.model.has("rhs=none")) terms.push("source");
    return terms.length > 0 ? terms.join(" + ") : "0";
  }
}

/** Raises squares and cubes, and drops the brackets that this makes needless: `(u^2)/2` becomes `u²/2`. */
function withSuperscripts(formula: string): string {
  return formula
    .replace(/\^([23])(?![\d.^])/g, (_, power) => (power === "2" ? "²" : "³"))
    .replace(/(?<![a-z])\((u[²³])\)(?=\/)/g, "$1");
}
