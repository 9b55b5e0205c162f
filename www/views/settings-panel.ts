// The problem as an exercise sheet states it, then the method, and the rest folded away.

import { ChartView } from "../charts/chart-view";
import type { Model } from "../engine/model";
import type { Key } from "../generated/glue.js";
import type { Context } from "../ui/context";
import { ControlGroup } from "../ui/control";
import { button, h, setText } from "../ui/dom";
import { SliderInput } from "../ui/slider";
import { FOLDS, type Line, METHOD, PROBLEM, type Section, WITHOUT_SLIDER } from "./sheet";
import { SheetLine } from "./sheet-line";
import { SystemLines } from "./system-lines";
import type { Panel } from "./view";

interface Part {
  readonly element: HTMLElement;
  update(): void;
}

export function settingsPanel(context: Context): Panel {
  const { model } = context;
  const charts = ["initial", "flux"].map((name) => new ChartView(context, name));
  const parts = [
    problem(model),
    section(model, METHOD),
    previews(model, charts),
    sliders(model),
    ...Object.entries(FOLDS).map(([title, groups]) => fold(model, title, groups)),
  ];
  const reset = button("Reset all settings", () => model.open("tab=settings", "step"));
  return {
    element: h("div", { class: "settings" }, ...parts.map((part) => part.element), reset),
    charts,
    update() {
      for (const part of parts) part.update();
    },
  };
}

/** The problem's lines, with those of the reader's own system among them. */
function problem(model: Model): Part {
  const fixed = section(model, PROBLEM);
  const system = new SystemLines(model);
  const lineOf = (name: string): HTMLElement | undefined =>
    fixed.lines.find(({ line }) => line.phrases.some(({ key }) => key === name))?.element;
  lineOf("flux")?.before(system.laws);
  lineOf("bc")?.before(system.data);
  lineOf("bc")?.after(system.ends);
  return {
    element: fixed.element,
    update() {
      fixed.update();
      system.update();
    },
  };
}

function section(model: Model, stated: Section): Part & { lines: SheetLine[] } {
  const lines = linesOf(model, stated).map((line) => new SheetLine(model, line));
  return {
    lines,
    element: h("fieldset", {}, h("legend", {}, stated.title), ...lines.map((line) => line.element)),
    update() {
      for (const line of lines) line.update();
    },
  };
}

/** The section's own lines, and then one for each of its keys that the sheet does not place. */
function linesOf(model: Model, { groups, lines }: Section): Line[] {
  const placed = [...PROBLEM.lines, ...METHOD.lines].flatMap((line) => line.phrases.map(({ key }) => key));
  const others = model.keys.filter(({ name, group }) => groups.includes(group) && !placed.includes(name));
  return [...lines, ...others.map(({ name, label }) => ({ heading: label, phrases: [{ key: name }] }))];
}

function keysOf(model: Model, stated: Section): Key[] {
  return linesOf(model, stated).flatMap((line) => line.phrases.map(({ key }) => model.key(key)));
}

/** The data and the flux, drawn as they are typed. They are shown once the problem has a formula. */
function previews(model: Model, charts: ChartView[]): Part {
  const element = h("div", { class: "charts previews" }, ...charts.map((chart) => chart.element));
  const formulas = keysOf(model, PROBLEM).filter((key) => key.isFormula && key.group !== "Domain and ends");
  return {
    element,
    update() {
      element.hidden =
        !model.has("eq=system") && formulas.every((key) => model.value(key.name) === key.default);
    },
  };
}

/** A slider for each number of the sheet. */
function sliders(model: Model): Part {
  const keys = [PROBLEM, METHOD].flatMap((stated) => keysOf(model, stated));
  const rows = keys.flatMap(({ name, label, slider: scale }) => {
    if (!scale || WITHOUT_SLIDER.includes(name)) return [];
    const slider = new SliderInput(model, label, scale, (value) => model.enter(name, String(value), true));
    const caption = h("label");
    const element = h("div", { class: "control" }, caption, h("div", { class: "inputs" }, slider.element));
    return [{ name, label, slider, caption, element }];
  });
  const list = h("div", { class: "controls" }, ...rows.map((row) => row.element));
  return {
    element: h("details", {}, h("summary", {}, "Sliders for these numbers"), list),
    update() {
      for (const { name, label, slider, caption, element } of rows) {
        element.hidden = !model.hasField(name);
        slider.show(model.value(name));
        setText(caption, `${label}: ${model.value(name)}`);
      }
    },
  };
}

function fold(model: Model, title: string, groups: string[]): Part {
  const controls = new ControlGroup(model, ({ group }) => groups.includes(group), true);
  const element = h("details", {}, h("summary", {}, title), controls.element);
  return {
    element,
    update() {
      controls.update();
      element.hidden = controls.isEmpty;
    },
  };
}
