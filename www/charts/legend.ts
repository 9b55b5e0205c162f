import type { LegendEntry } from "../engine/data";
import { h, setText, svg, whenChanged } from "../ui/dom";

export class Legend {
  readonly element = h("ul", { class: "legend" });
  private notes: HTMLElement[] = [];

  /** Only the notes change from frame to frame, so the rest is built just once. */
  show(entries: LegendEntry[]): void {
    this.build(entries.map((entry) => ({ ...entry, note: "" })));
    for (const [i, note] of this.notes.entries())
      setText(note, entries[i]?.note ? `(${entries[i].note})` : "");
  }

  private readonly build = whenChanged((entries: LegendEntry[]) => {
    this.notes = entries.map(() => h("span", { class: "note" }));
    const item = (entry: LegendEntry, i: number): HTMLElement =>
      h("li", {}, swatch(entry), h("span", {}, `${entry.label} `, this.notes[i] ?? ""));
    this.element.replaceChildren(...entries.map(item));
  });
}

function swatch({ colour, opacity, width, isDashed, marker }: LegendEntry): SVGElement {
  const line = svg("path", {
    d: "M0 6h24",
    stroke: colour,
    "stroke-width": width,
    "stroke-dasharray": isDashed ? "5 4" : "none",
  });
  const shapes = {
    none: { width: 0 },
    dot: { rx: 3 },
    square: {},
    ring: { x: 8, y: 2, width: 8, height: 8, rx: 4, fill: "none", stroke: colour, "stroke-width": 2 },
    band: { x: 0, y: 0, width: 24, height: 12 },
  };
  const mark = svg("rect", { x: 9, y: 3, width: 6, height: 6, fill: colour, ...shapes[marker] });
  return svg("svg", { width: 24, height: 12, opacity, "aria-hidden": "true" }, line, mark);
}
