// The buttons that show what a link hides until it is asked for.

import type { Model } from "../engine/model";
import { button, h } from "../ui/dom";
import { hasOwnLesson } from "./card";

export class RevealButtons {
  readonly element: HTMLElement;
  private readonly exact: HTMLElement;
  private readonly verdict: HTMLElement;

  constructor(private readonly model: Model) {
    this.exact = button("Show the exact solution", () => this.reveal("exact"));
    this.verdict = button("Show the verdict", () => this.reveal("verdict"));
    this.element = h("div", { class: "row reveal", hidden: "" }, this.exact, this.verdict);
  }

  update(): void {
    const { model } = this;
    const hidden = model.list("hide");
    // With no lesson, a reader has hidden the curve in the legend, and will look for it there.
    const isQuiz = hasOwnLesson(model) || hidden.includes("verdict");
    this.exact.hidden = !hidden.includes("exact") || !isQuiz;
    const hasVerdict = model.has("ui=full") || model.has("ui=compact");
    this.verdict.hidden = !hidden.includes("verdict") || !hasVerdict;
    this.element.classList.toggle("withholds", !this.verdict.hidden);
    this.element.hidden = Boolean(this.exact.hidden && this.verdict.hidden);
  }

  private reveal(name: string): void {
    this.model.toggle("hide", name);
    // The button is gone.
    const next = [this.exact, this.verdict].find((other) => !other.hidden) ?? this.element.parentElement;
    next?.focus({ preventScroll: true });
  }
}
