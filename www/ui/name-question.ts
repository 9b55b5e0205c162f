// Asks what a name in a formula stands for. The page never guesses, since c may be a speed or a Courant number.

import type { Model } from "../engine/model";
import type { Question } from "../generated/glue.js";
import { button, h, whenChanged } from "./dom";

export class NameQuestion {
  readonly element = h("div", { class: "row question", role: "group", hidden: "" });

  constructor(
    private readonly model: Model,
    private readonly key: string,
    private readonly onAnswered: () => void,
  ) {}

  show(text: string): void {
    this.build(this.model.lab.question(this.key, text));
  }

  private readonly build = whenChanged((question: Question | undefined) => {
    this.element.hidden = !question;
    if (!question) return this.element.replaceChildren();
    const words = `What is ${question.name}?`;
    const answer = (text: string): void => {
      this.model.enter(`let.${question.name}`, text, false);
      this.onAnswered();
    };
    const buttons = question.answers.map(({ label, text }) => button(label, () => answer(text)));
    this.element.setAttribute("aria-label", words);
    this.element.replaceChildren(h("strong", {}, words), ...buttons);
  });
}
