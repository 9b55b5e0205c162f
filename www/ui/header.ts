// The page's name, and the statement of what is shown.

import type { MathTree } from "../generated/glue.js";
import type { Context } from "./context";
import { h, setText, whenChanged } from "./dom";
import { math } from "./math";
import { Menu } from "./menu";

/** A formula with more characters than this may not fit on a phone's line. */
const MOST_CHARACTERS = 24;

export class Header {
  readonly element: HTMLElement;
  private readonly problem = h("p", { class: "problem-line" });
  private readonly method = h("span", { class: "method-line" });
  private readonly beyond = h("span", { class: "beyond" });
  private readonly mark = new Menu(
    h("button", { type: "button", class: "mark" }, "Beyond the paper"),
    () => this.beyond,
  );

  constructor(private readonly context: Context) {
    const name = h(
      "div",
      { class: "name" },
      h("h1", {}, "MAS Lab"),
      h("p", { class: "claim" }, "A moving mesh tames oscillations"),
    );
    const shown = h("div", { class: "shown" }, this.problem, h("p", {}, this.method, this.mark.element));
    // The landmarks and headings of a host's page are not ours to add to.
    this.element = context.ownsPage
      ? h("header", { class: "head" }, name, shown)
      : h("div", { class: "head" }, shown);
  }

  update(): void {
    const { clauses, method, beyond } = this.context.model.settings.statement;
    this.showProblem(clauses);
    setText(this.method, method);
    setText(this.beyond, `Not in the paper: ${beyond}`);
    this.mark.element.hidden = !beyond;
  }

  private readonly showProblem = whenChanged((clauses: MathTree[]) => {
    this.problem.replaceChildren(...clauses.map((clause) => h("span", {}, ...lineParts(clause).map(math))));
  });
}

/** A browser breaks no line within a formula, so a long one is given to it in parts. */
function lineParts(tree: MathTree): MathTree[] {
  if (tree.tag !== "mrow" || length(tree) <= MOST_CHARACTERS) return [tree];
  return tree.parts.flatMap(lineParts);
}

function length({ text, parts }: MathTree): number {
  return parts.reduce((sum, part) => sum + length(part), text.length);
}
