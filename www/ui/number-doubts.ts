// Says so when what was typed into a number's field may have meant another number.

import type { Model } from "../engine/model";
import { h, setText } from "./dom";

/** The field goes on to show only the number, so the doubts are kept here for as long as it is in use. */
export class NumberDoubts {
  readonly element: HTMLElement;
  private doubted: string | undefined;

  constructor(
    private readonly model: Model,
    private readonly key: string,
    field: HTMLElement,
  ) {
    this.element = h("p", { id: `${field.id}-doubts`, class: "caution", role: "status" });
    field.setAttribute("aria-describedby", `${this.element.id} ${field.getAttribute("aria-describedby")}`);
  }

  /** Call it once `text` has been taken as the key's value. */
  judge(text: string): void {
    const doubts = this.model.lab.reading(this.key, text)?.doubts ?? [];
    this.doubted = this.model.value(this.key);
    setText(this.element, doubts.map((doubt) => doubt.message).join(" "));
  }

  update(): void {
    if (this.model.value(this.key) !== this.doubted) setText(this.element, "");
  }
}
