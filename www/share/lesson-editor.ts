// Where a teacher writes the link's own lesson, and hides its answer.

import type { Model } from "../engine/model";
import type { Key } from "../generated/glue.js";
import { hasOwnLesson, LESSON_KEYS } from "../own-lesson/card";
import { h, setText } from "../ui/dom";
import { ItemCheckbox, row } from "./fields";

const ROWS: Record<string, number> = { "lesson.text": 4, "lesson.ask": 2, "lesson.answer": 2 };
const HELP =
  "Plain text, with TeX between dollar signs: $u_t + u u_x = 0$. It goes into the link, so anyone who has that can read the answer.";

export class LessonEditor {
  /** It starts folded, since a student who opens Share must not see the answer. */
  readonly element: HTMLDetailsElement;
  private readonly summary = h("summary");
  private readonly fields: TextField[];
  private readonly hiders: ItemCheckbox[];

  constructor(private readonly model: Model) {
    const keys = model.keys.filter(({ name }) => LESSON_KEYS.includes(name));
    this.fields = keys.map((key) => new TextField(model, key));
    this.hiders = [
      new ItemCheckbox(model, "hide", "exact", "Hide the exact solution"),
      new ItemCheckbox(model, "hide", "verdict", "Hide the verdict"),
    ];
    this.element = h(
      "details",
      { class: "lesson-editor" },
      this.summary,
      h("p", { class: "help" }, HELP),
      ...this.fields.map((field) => field.element),
      row(...this.hiders.map((hider) => hider.element)),
    );
  }

  update(): void {
    setText(this.summary, hasOwnLesson(this.model) ? "Edit the lesson" : "Add your own lesson");
    for (const part of [...this.fields, ...this.hiders]) part.update();
  }
}

class TextField {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement | HTMLTextAreaElement;
  private readonly error: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly key: Key,
  ) {
    const id = `key-${key.name}`;
    const attributes = { id, name: key.name, dir: "auto", "aria-describedby": `${id}-error` };
    const rows = ROWS[key.name];
    this.input = rows ? h("textarea", { ...attributes, rows }) : h("input", { ...attributes, type: "text" });
    this.input.addEventListener("input", () => model.enter(key.name, this.input.value, false));
    this.error = h("p", { id: `${id}-error`, class: "error", role: "status" });
    this.element = h(
      "div",
      { class: "text-field" },
      h("label", { for: id }, key.label),
      this.input,
      this.error,
    );
  }

  /** The draft keeps a text that does not fit, and takes it once a cut in any field has made room. */
  update(): void {
    const { text, error } = this.model.field(this.key.name);
    // The key has no space at its ends, and the field must keep one that has just been typed.
    if (text.trim() !== this.input.value.trim()) this.input.value = text;
    setText(this.error, error && `${error} Your text stays here until it fits.`);
    this.input.setAttribute("aria-invalid", String(error !== ""));
  }
}
