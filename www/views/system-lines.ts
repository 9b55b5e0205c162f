// The sheet's lines for a system of the reader's own, which come and go with its variables.

import type { Model } from "../engine/model";
import { button, h, whenChanged } from "../ui/dom";
import { exampleList } from "../ui/system-bar";
import { dataLine, endLine, type Line, lawLine, namedValuesLine, VARIABLES_LINE } from "./sheet";
import { SheetLine } from "./sheet-line";

/** Lines that are built anew whenever `stated` gives others. */
class ChangingLines {
  readonly element = h("div", { class: "lines" });
  private lines: SheetLine[] = [];

  constructor(
    private readonly model: Model,
    private readonly stated: () => Line[],
  ) {}

  update(): void {
    this.build(this.model.has("eq=system") ? this.stated() : []);
    for (const line of this.lines) line.update();
    this.element.hidden = this.lines.every((line) => line.element.hidden);
  }

  /** A line that stays is left in the page, since it may just have been clicked on. */
  private readonly build = whenChanged((stated: Line[]) => {
    const old = new Map(this.lines.map((each) => [JSON.stringify(each.line), each]));
    this.lines = stated.map((line) => old.get(JSON.stringify(line)) ?? new SheetLine(this.model, line));
    for (const each of old.values()) if (!this.lines.includes(each)) each.element.remove();
    for (const [place, { element }] of this.lines.entries()) {
      const there = this.element.children[place] ?? null;
      if (there !== element) this.element.insertBefore(element, there);
    }
  });
}

/** Three parts, for the sheet to place among its other lines. */
export class SystemLines {
  readonly laws: HTMLElement;
  readonly data: HTMLElement;
  readonly ends: HTMLElement;
  private readonly names: SheetLine;
  private readonly lawLines: ChangingLines;
  private readonly valueLines: ChangingLines;
  private readonly dataLines: ChangingLines;
  private readonly endLines: ChangingLines;
  private readonly endsOpener = button("Give values at the ends", () => this.openEnds(), {
    class: "ends-opener",
  });
  private areEndsOpen = false;

  constructor(private readonly model: Model) {
    this.names = new SheetLine(model, VARIABLES_LINE);
    this.lawLines = new ChangingLines(model, () => model.settings.ownVariables.map(lawLine));
    this.valueLines = new ChangingLines(model, () => [
      namedValuesLine(model.settings.namedValues.map(({ name }) => name)),
    ]);
    this.dataLines = new ChangingLines(model, () => model.settings.ownVariables.map(dataLine));
    this.endLines = new ChangingLines(model, () => model.settings.ownVariables.map(endLine));
    const examples = h(
      "div",
      { class: "line" },
      h("span", { class: "line-heading" }, "Start from"),
      h("span", { class: "phrase" }, exampleList(model)),
    );
    this.laws = h(
      "div",
      { class: "lines" },
      examples,
      this.names.element,
      this.lawLines.element,
      this.valueLines.element,
    );
    this.data = this.dataLines.element;
    this.ends = h(
      "div",
      { class: "lines" },
      h("div", { class: "line" }, this.endsOpener),
      this.endLines.element,
    );
    this.names.element.addEventListener("keydown", (event) => this.tabToFirstFlux(event));
  }

  update(): void {
    const { model, endLines } = this;
    for (const part of [this.names, this.lawLines, this.valueLines, this.dataLines, endLines]) part.update();
    this.laws.hidden = !model.has("eq=system");
    this.ends.hidden = endLines.element.hidden;
    this.areEndsOpen ||= model.settings.fields.some(({ key }) => /^(left|right)\./.test(key));
    endLines.element.hidden = !this.areEndsOpen;
    this.endsOpener.parentElement?.toggleAttribute("hidden", this.areEndsOpen);
  }

  private openEnds(): void {
    this.areEndsOpen = true;
    this.update();
    this.ends.querySelector("input")?.focus();
  }

  /** New names replace the field that Tab was to reach, so the lines are built before the focus moves. */
  private tabToFirstFlux(event: KeyboardEvent): void {
    if (event.key !== "Tab" || event.shiftKey) return;
    event.preventDefault();
    (event.target as HTMLElement).blur();
    this.update();
    this.lawLines.element.querySelector("input")?.focus();
  }
}
