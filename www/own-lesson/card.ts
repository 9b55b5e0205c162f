// The lesson that a link carries, in the place of a preset's.

import type { Model } from "../engine/model";
import { h, whenChanged } from "../ui/dom";
import { prose } from "./prose";

export const LESSON_KEYS = ["lesson.title", "lesson.text", "lesson.ask", "lesson.answer"];

export function hasOwnLesson(model: Model): boolean {
  return LESSON_KEYS.some((key) => model.value(key));
}

export class OwnLessonCard {
  readonly element = h("section", {
    class: "own-lesson",
    "aria-label": "This link's lesson",
    hidden: "",
  });

  constructor(private readonly model: Model) {}

  update(): void {
    const { model, element } = this;
    // `lesson=off` is meant for a preset's lesson, but on a slide it clears any away.
    element.hidden = !hasOwnLesson(model) || model.has("ui=present&lesson=off");
    // The page has one `.lesson` at a time to style: this one, or a preset's.
    element.classList.toggle("lesson", !element.hidden);
    // On a slide it may have to scroll, so the keyboard must reach it.
    element.tabIndex = model.has("ui=present") || model.has("ui=plot") ? 0 : -1;
    this.build(LESSON_KEYS.map((key) => model.value(key)));
  }

  private readonly build = whenChanged(([title = "", text = "", question = "", answer = ""]: string[]) => {
    const words = (tag: "h2" | "p" | "summary", content: string): HTMLElement =>
      h(tag, { class: "words", dir: "auto" }, ...prose(content));
    // Anyone can write a link, so its words must not pass for ours.
    const mark = h("small", { class: "origin" }, "Written by the author of this link, not by MAS Lab");
    const body = h("div", {}, text ? words("p", text) : "");
    if (answer) {
      body.append(h("details", {}, words("summary", question || "Answer"), words("p", answer)));
    } else if (question) {
      body.append(h("p", { class: "words question", dir: "auto" }, ...prose(question)));
    }
    this.element.replaceChildren(title ? words("h2", title) : "", mark, body);
  });
}
