// A chart's legend. Its entries hide and show their curves.

import type { Model } from "../engine/model";
import type { LegendEntry } from "../generated/glue.js";
import { button, h, setText, svg, whenChanged } from "../ui/dom";

interface Item {
  element: HTMLElement;
  /** Undefined for an entry that stands for no one curve, as that of an earlier time. */
  toggle: HTMLElement | undefined;
  note: HTMLElement;
}

export class Legend {
  readonly element = h("ul", { class: "legend" });
  private items: Item[] = [];

  constructor(private readonly model: Model) {}

  /** The buttons outlast a change of their notes or their state, and so keep the focus. */
  show(entries: LegendEntry[]): void {
    this.build(entries.map((entry) => ({ ...entry, note: "", isHidden: false })));
    for (const [i, { toggle, note }] of this.items.entries()) {
      setText(note, entries[i]?.note ? `(${entries[i].note})` : "");
      toggle?.setAttribute("aria-pressed", String(!entries[i]?.isHidden));
    }
  }

  private readonly build = whenChanged((entries: LegendEntry[]) => {
    this.items = entries.map((entry) => this.item(entry));
    this.element.replaceChildren(...this.items.map(({ element }) => element));
  });

  private item(entry: LegendEntry): Item {
    const note = h("span", { class: "note" });
    const text = h("span", {}, `${entry.label} `, note);
    if (!entry.name) return { element: h("li", {}, swatch(entry), text), toggle: undefined, note };
    const toggle = button(swatch(entry), () => this.model.toggle("hide", entry.name), {
      title: "Hide or show",
    });
    toggle.append(text);
    return { element: h("li", {}, toggle, this.remover(entry)), toggle, note };
  }

  /** For a further run, since an embed has no Compare view in which to remove it. */
  private remover({ name, label }: LegendEntry): HTMLElement | string {
    const [, number] = name.match(/^(?:uniform|adaptive)\.(\d)$/) ?? [];
    if (!number) return "";
    const remove = (): void => {
      const further = this.model.settings.further.find(({ run }) => run === Number(number));
      // The legend is about to be built afresh.
      this.element.parentElement?.querySelector<HTMLElement>(".plot")?.focus({ preventScroll: true });
      this.model.apply(further?.removal ?? "");
    };
    return button("×", remove, {
      class: "remover",
      title: "Remove this run",
      "aria-label": `Remove ${label}`,
    });
  }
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
