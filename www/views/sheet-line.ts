// One line of the sheet in Settings: words with fields among them, and under them what is said of those fields.

import type { Model } from "../engine/model";
import { h, setText } from "../ui/dom";
import { Field } from "../ui/field";
import { inputFor, radioButtons } from "../ui/inputs";
import type { Line, Phrase } from "./sheet";

/** A text box grows with its text, from this many characters. A number's stops at the second. */
const LEAST_LENGTH = 4;
const LONGEST_NUMBER = 9;

export class SheetLine {
  readonly element: HTMLElement;
  private readonly heading = h("span", { class: "line-heading" });
  private readonly phrases: SheetPhrase[];

  constructor(
    private readonly model: Model,
    readonly line: Line,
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
    input.element.addEventListener("input", () => this.fitText());
    this.element = h("span", { class: "phrase" }, this.before, input.element, this.after);
    this.element.classList.toggle("formula", key.isFormula || key.name.startsWith("let."));
    this.element.classList.toggle("wide", phrase.isWide === true);
    this.remarks = h("div", { class: "remarks" }, this.field.formula?.typeset ?? "", this.field.notes);
  }

  update(): void {
    const { model, phrase } = this;
    const isShown = model.hasField(phrase.key);
    this.element.hidden = !isShown;
    this.remarks.hidden = !isShown;
    const variant = Object.entries(phrase.when ?? {}).find(([condition]) => model.has(condition));
    const [before = "", after = ""] = (variant?.[1] ?? phrase.words ?? "").split(/(?:^| )_(?: |$)/);
    setText(this.before, before.trim());
    setText(this.after, after.trim());
    this.field.update();
    this.fitText();
  }

  private fitText(): void {
    const { key, input, formula } = this.field;
    const { length } = input.value || (this.phrase.empty ?? "");
    const isNumber = key.slider && !input.value.includes("x");
    const room = Math.max(LEAST_LENGTH, isNumber ? Math.min(length, LONGEST_NUMBER) : length);
    // A line that wrapped anew would move a slider from under the pointer.
    const isSliding = this.element.closest(".settings")?.querySelector("[type=range]:active");
    if (!isSliding) this.element.style.setProperty("--length", String(room));
    if (!formula) return;
    // Only the reader's own formula needs to be read back.
    const { text, error } = this.model.field(key.name);
    const isOwn =
      this.model.value(key.name) !== key.default || error !== "" || ![text, ""].includes(input.value);
    // A system has many fields, and a number or a letter in one of them reads as it is typed.
    const isPlain = this.model.has("eq=system") && /^-?([\d.]*|[a-z])$/i.test(input.value);
    formula.typeset.hidden = !isOwn || isPlain;
  }
}
