// Where a plot has no room to stack a system's variables, buttons choose the one that it shows.

import type { Model } from "../engine/model";
import { button, h, whenChanged } from "../ui/dom";

/** A narrow plot, such as a phone's, is stacked only if it is tall. */
const hasRoom = (width: number, height: number): boolean => height >= (width < 480 ? 340 : 200);

export class VariableSwitch {
  readonly element = h("div", {
    class: "row variables",
    role: "group",
    "aria-label": "Variable",
    hidden: "",
  });
  private chosen = "";

  constructor(private readonly model: Model) {}

  /** Tells the lab what to draw in a plot of this size. */
  fit(width: number, height: number): void {
    const symbols = this.model.settings.variables;
    const place = Math.max(0, symbols.indexOf(this.chosen));
    const isNeeded = symbols.length > 1 && !hasRoom(width, height);
    this.model.lab.showVariable(isNeeded ? place : undefined);
    this.build(isNeeded ? symbols : []);
    for (const [i, choice] of [...this.element.children].entries())
      choice.setAttribute("aria-pressed", String(i === place));
  }

  private readonly build = whenChanged((symbols: string[]) => {
    const choose = (symbol: string): void => {
      this.chosen = symbol;
      this.model.player.refresh();
    };
    this.element.hidden = symbols.length === 0;
    this.element.replaceChildren(...symbols.map((symbol) => button(symbol, () => choose(symbol))));
  });
}
