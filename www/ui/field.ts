// The field for one key. It hands its text to the draft, which is in Rust, and shows what the draft holds.

import type { Model } from "../engine/model";
import type { Key } from "../generated/glue.js";
import { onCommit } from "./commit";
import { h, setText } from "./dom";
import { FormulaField } from "./formula-field";
import { type Input, inputFor } from "./inputs";
import { NameQuestion } from "./name-question";

export class Field {
  /** The error and the doubts, for the owner to place. */
  readonly notes: HTMLElement;
  readonly help: HTMLElement;
  readonly formula: FormulaField | undefined;
  private readonly question: NameQuestion | undefined;
  private readonly error: HTMLElement;
  private readonly doubts: HTMLElement;
  /** What the field was last given. Until that changes, text that is being typed is left alone. */
  private shown: string | undefined;

  constructor(
    private readonly model: Model,
    readonly key: Key,
    id: string,
    readonly input: Input = inputFor(key),
  ) {
    this.error = h("p", { id: `${id}-error`, class: "error", role: "status" });
    this.doubts = h("p", { id: `${id}-doubts`, class: "caution", role: "status" });
    this.help = h("p", { id: `${id}-help`, class: "help", hidden: "" }, key.help);
    this.notes = h("div", { class: "notes" }, this.doubts, this.error, this.help);
    const { element } = input;
    element.id = id;
    element.setAttribute("aria-describedby", `${id}-doubts ${id}-error ${id}-help`);
    onCommit(input, (text) => this.commit(text, false));
    if (key.isFormula || key.name.startsWith("let.")) {
      this.question = new NameQuestion(model, key.name, () => {
        this.commit(input.value, false);
        element.focus({ preventScroll: true });
      });
      this.error.after(this.question.element);
    }
    if (key.isFormula) {
      this.formula = new FormulaField(model, key.name, this.doubts);
      element.addEventListener("input", () => {
        this.showError(model.preview(key.name, input.value) ?? "");
        this.formula?.show(input.value);
      });
    }
  }

  /** Whether its text waits for a name to be given a value. */
  get isAsking(): boolean {
    return this.question?.element.hidden === false;
  }

  commit(text: string, isSliding: boolean): void {
    this.shown = undefined;
    this.model.enter(this.key.name, text, isSliding);
  }

  update(): void {
    const { model, key, input } = this;
    const { text, error, doubts } = model.field(key.name);
    const shown = JSON.stringify([text, error, model.linksOpened]);
    if (shown !== this.shown) {
      this.shown = shown;
      input.value = key.isOptional && text === "none" ? "" : text;
      this.showError(error);
    } else if (this.isAsking) {
      // A name may have got its value from another field.
      this.question?.show(input.value);
    }
    input.offer?.((choice) => model.offers(key.name, choice));
    if (this.formula) this.formula.show(input.value);
    else setText(this.doubts, doubts);
  }

  private showError(message: string): void {
    setText(this.error, message);
    this.input.element.setAttribute("aria-invalid", String(message !== ""));
    this.question?.show(message ? this.input.value : "");
  }
}
