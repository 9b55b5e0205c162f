// The slider beside a number's field.

import type { Model } from "../engine/model";
import type { Slider } from "../generated/glue.js";
import { h } from "./dom";

/** Positions of a slider with a log scale. */
const LOG_STOPS = 90;

export class SliderInput {
  readonly element: HTMLInputElement;
  private shown = "";

  constructor(
    private readonly model: Model,
    label: string,
    private readonly scale: Slider,
    onSlide: (value: number) => void,
  ) {
    this.element = h("input", { type: "range", "aria-label": `${label} slider` });
    this.element.addEventListener("input", () => onSlide(this.value));
  }

  show(text: string): void {
    const { element, scale } = this;
    const [from, to] = this.span;
    if (this.shown === `${text} ${from} ${to}`) return;
    this.shown = `${text} ${from} ${to}`;
    Object.assign(element, scale.logarithmic ? { max: LOG_STOPS } : roundStops(from, to, scale.whole));
    element.setAttribute("aria-valuetext", text);
    // Moving a slider to the rounded value of its own position would make its arrow keys stick.
    if (this.value === Number(text)) return;
    const value = Number(text) || 0;
    element.valueAsNumber = scale.logarithmic
      ? Math.max(0, (LOG_STOPS * Math.log(value / from)) / Math.log(to / from))
      : value;
  }

  private get span(): [number, number] {
    const { from, to, unit } = this.scale;
    const xmin = Number(this.model.value("xmin"));
    const length = unit ? Number(this.model.value("xmax")) - xmin : 1;
    const start = unit === "place" ? xmin : 0;
    return [start + from * length, start + to * length];
  }

  private get value(): number {
    const { logarithmic, whole, startsAtZero } = this.scale;
    const position = this.element.valueAsNumber;
    if (!logarithmic || (startsAtZero && position === 0)) return position;
    const [from, to] = this.span;
    const value = Number((from * (to / from) ** (position / LOG_STOPS)).toPrecision(2));
    return whole ? Math.round(value) : value;
  }
}

/** At least 40 stops, on multiples of a power of ten. */
function roundStops(from: number, to: number, whole: boolean): Record<string, number> {
  const power = whole ? 0 : Math.floor(Math.log10((to - from) / 40));
  const stop = (count: number): number => Number(`${count}e${power}`);
  return { min: stop(Math.ceil(from / stop(1) - 1e-9)), max: to, step: stop(1) };
}
