import type { LegendEntry } from "../generated/glue.js";
import { button, h, setText, svg, whenChanged } from "../ui/dom";

export class Legend {
  readonly element = h("ul", { class: "legend" });
  private items: { toggle: HTMLElement; note: HTMLElement }[] = [];

  constructor(private readonly onToggle: (label: string) => void) {}

  /** The buttons outlast a change of their notes or their state, and so keep the focus. */
  show(entries: LegendEntry[]): void {
    this.build(entries.map((entry) => ({ ...entry, note: "", isHidden: false })));
    for (const [i, { toggle, note }] of this.items.entries()) {
      setText(note, entries[i]?.note ? `(${entries[i].note})` : "");
      toggle.setAttribute("aria-pressed", String(!entries[i]?.isHidden));
    }
  }

  private readonly build = whenChanged((entries: LegendEntry[]) => {
    this.items = entries.map((entry) => {
      const note = h("span", { class: "note" });
      const toggle = button(swatch(entry), () => this.onToggle(entry.label), { title: "Hide or show" });
      toggle.append(h("span", {}, `${entry.label} `, note));
      return { toggle, note };
    });
    this.element.replaceChildren(...this.items.map(({ toggle }) => h("li", {}, toggle)));
  });
}

function swatch({ colour, opacity, width, isDashed, marker, outline }: LegendEntry): SVGElement {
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
  const drawn = svg("polyline", {
    points: outline.join(),
    transform: "translate(12 6)",
    fill: "none",
    stroke: colour,
    "stroke-width": 1.3,
  });
  return svg("svg", { viewBox: "0 0 24 12", opacity, "aria-hidden": "true" }, line, mark, drawn);
}
