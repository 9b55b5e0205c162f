// One line of the sheet in Settings: words with fields among them, and under them what is said of those fields.

import type { Model } from "../engine/model";
import { h, setText } from "../ui/dom";
import { Field } from "../ui/field";
import { inputFor, radioButtons } from "../ui/inputs";
import type { Line, Phrase } from "./sheet";

/** The characters that a text box has room for. A formula's grows with its text, and a number's stays still. */
const LEAST_LENGTH = 4;

export class SheetLine {
  readonly element: HTMLElement;
  private readonly heading = h("span", { class: "line-heading" });
  private readonly phrases: SheetPhrase[];

  constructor(
    private readonly model: Model,
    private readonly line: Line,
  ) {
    this.phrases = line.phrases.map((phrase) => new SheetPhrase(model, phrase));
    this.element = h(
      "div",
      { class: "control line" },
      this.heading,
      h("div", { class: "phrases" }, ...this.phrases.map((phrase) => phrase.element)),
      ...this.phrases.map((phrase) => phrase.remarks),
    );
  }

  update(): void {
    const { heading, systemHeading = heading } = this.line;
    setText(this.heading, this.model.law === "system" ? systemHeading : heading);
    for (const phrase of this.phrases) phrase.update();
    this.element.hidden = this.phrases.every((phrase) => phrase.element.hidden);
  }
}

class SheetPhrase {
  readonly element: HTMLElement;
  /** The formula as it was understood, the doubts and the error. */
  readonly remarks: HTMLElement;
  private readonly field: Field;
  private readonly before = h("span");
  private readonly after = h("span");

  constructor(
    private readonly model: Model,
    private readonly phrase: Phrase,
  ) {
    const key = model.key(phrase.key);
    const input = phrase.asButtons ? radioButtons(key) : inputFor(key);
    // The first screen has a field for this key too.
    const id = key.group === "Main" ? `sheet-${key.name}` : `key-${key.name}`;
    this.field = new Field(model, key, id, input);
    input.element.setAttribute("aria-label", key.label);
    input.element.title = key.help;
    if (phrase.empty) input.element.setAttribute("placeholder", phrase.empty);
    input.element.addEventListener("input", () => this.fitFormula());
    this.element = h("span", { class: "phrase" }, this.before, input.element, this.after);
    this.element.classList.toggle("formula", key.isFormula);
    this.element.classList.toggle("wide", phrase.isWide === true);
    this.makeRoom(phrase.length ?? 0);
    this.remarks = h("div", { class: "remarks" }, this.field.formula?.typeset ?? "", this.field.notes);
  }

  update(): void {
    const { model, phrase } = this;
    const isShown = model.hasField(phrase.key);
    this.element.hidden = !isShown;
    this.remarks.hidden = !isShown;
    const variant = Object.entries(phrase.when ?? {}).find(([condition]) => model.has(condition));
    const [before = "", after = ""] = (variant?.[1] ?? phrase.words ?? "").split("_");
    setText(this.before, before.trim());
    setText(this.after, after.trim());
    this.field.update();
    this.fitFormula();
  }

  private makeRoom(length: number): void {
    this.element.style.setProperty("--length", String(Math.max(LEAST_LENGTH, length)));
  }

  private fitFormula(): void {
    const { key, input, formula } = this.field;
    if (!formula) return;
    this.makeRoom((input.value || (this.phrase.empty ?? "")).length);
    // Only the reader's own formula needs to be read back.
    const { text, error } = this.model.field(key.name);
    const isOwn = !this.model.has(`${key.name}=none`) || error !== "" || ![text, ""].includes(input.value);
    formula.typeset.hidden = !isOwn;
  }
}
