// The sheet's lines for a system of the reader's own, which come and go with its variables.

import type { Model } from "../engine/model";
import type { OwnVariable } from "../generated/glue.js";
import { button, h, whenChanged } from "../ui/dom";
import { dataLine, endLine, type Line, lawLine, VARIABLES_LINE } from "./sheet";
import { SheetLine } from "./sheet-line";

/** A line for each variable. */
class VariableLines {
  readonly element = h("div", { class: "lines" });
  private lines: SheetLine[] = [];

  constructor(
    private readonly model: Model,
    private readonly lineOf: (variable: OwnVariable, place: number) => Line,
  ) {}

  update(): void {
    this.build(this.model.settings.ownVariables.map(this.lineOf));
    for (const line of this.lines) line.update();
    this.element.hidden = this.lines.every((line) => line.element.hidden);
  }

  private readonly build = whenChanged((lines: Line[]) => {
    this.lines = lines.map((line) => new SheetLine(this.model, line));
    this.element.replaceChildren(...this.lines.map((line) => line.element));
  });
}

/** Three parts, for the sheet to place among its other lines. */
export class SystemLines {
  readonly laws: HTMLElement;
  readonly data: HTMLElement;
  readonly ends: HTMLElement;
  private readonly names: SheetLine;
  private readonly lawLines: VariableLines;
  private readonly dataLines: VariableLines;
  private readonly endLines: VariableLines;
  private readonly endsOpener = button("Give values at the ends", () => this.openEnds(), {
    class: "ends-opener",
  });
  private areEndsOpen = false;

  constructor(private readonly model: Model) {
    this.names = new SheetLine(model, VARIABLES_LINE);
    this.lawLines = new VariableLines(model, lawLine);
    this.dataLines = new VariableLines(model, dataLine);
    this.endLines = new VariableLines(model, endLine);
    this.laws = h("div", { class: "lines" }, this.names.element, this.lawLines.element);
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
    for (const part of [this.names, this.lawLines, this.dataLines, endLines]) part.update();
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
