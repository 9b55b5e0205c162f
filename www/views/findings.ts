// What a view says of the runs: statements, verdicts, tables and progress.

import type { Model } from "../engine/model";
import type { Finding, Statement } from "../generated/glue.js";
import { save } from "../share/files";
import { button, h, unbroken } from "../ui/dom";
import { math } from "../ui/math";
import { tableBox } from "../ui/table";

export class Findings {
  private shown: string[] = [];

  constructor(
    private readonly model: Model,
    private readonly element: HTMLElement,
    /** The kinds of block that go here; empty for all. */
    private readonly kinds: string,
  ) {}

  /** Only the blocks that changed are built again, so the others keep the focus and any selection. */
  update(): void {
    const all = this.model.lab.findings();
    const blocks = all.filter(({ kind }) => !this.kinds || this.kinds.includes(kind));
    const hadFocus = this.element.matches(":focus-within");
    const texts = blocks.map((block) => JSON.stringify(block));
    const old = [...this.element.children];
    for (const [i, block] of blocks.entries()) {
      if (texts[i] === this.shown[i]) continue;
      if (old[i]) old[i].replaceWith(this.build(block));
      else this.element.append(this.build(block));
    }
    for (const spare of old.slice(blocks.length)) spare.remove();
    this.shown = texts;
    // “Run” turns into “Cancel”, and then into nothing.
    if (hadFocus && !this.element.matches(":focus-within")) {
      this.element.tabIndex = -1;
      (this.element.querySelector("button") ?? this.element).focus({ preventScroll: true });
    }
  }

  private build(block: Finding): HTMLElement {
    if (block.kind === "statement") return this.statement(block);
    if (block.kind === "equation") return equationBox(math(block.math));
    if (block.kind === "progress") return h("progress", { value: block.fraction, "aria-label": "Progress" });
    const fallback = h("div");
    const saver = (format: string, extension: string, content: string): HTMLElement => {
      const saveTable = (): void =>
        save(`mas-lab-${this.model.value("tab")}.${extension}`, content, fallback);
      return button(`Save ${format}`, saveTable, {
        "aria-label": `Save ${format}: ${block.table.caption}`,
        class: "quiet",
      });
    };
    const latex = block.latex ? saver("LaTeX", "tex", block.latex) : "";
    return h("div", {}, tableBox(block.table), saver("CSV", "csv", block.csv), latex, fallback);
  }

  private statement({ holds, text, action }: Statement): HTMLElement {
    const offer = action ? button(action.label, () => this.model.apply(action.keys)) : "";
    return h(
      "div",
      { class: "statement" },
      holds === null ? "" : verdictMark(holds),
      h("p", {}, unbroken(text)),
      offer,
    );
  }
}

/** A long equation scrolls, so its box takes the focus. */
function equationBox(equation: Element): HTMLElement {
  return h("p", { class: "equation", tabindex: 0, role: "group", "aria-label": "Formula" }, equation);
}

function verdictMark(holds: boolean): HTMLElement {
  return holds ? h("strong", { class: "holds" }, "✓ Holds") : h("strong", { class: "fails" }, "✗ Fails");
}
