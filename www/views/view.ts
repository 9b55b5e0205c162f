// Brings one of the project's HTML views to life. Its data attributes mark where the live parts go.

import { ChartView } from "../charts/chart-view";
import type { Context } from "../ui/context";
import { ControlGroup } from "../ui/control";
import { h } from "../ui/dom";
import { FurtherRuns } from "../ui/further-runs";
import { build, type Markup } from "../ui/markup";
import { CheckForm, checkText } from "./check-form";
import { Findings } from "./findings";

export interface Panel {
  readonly element: HTMLElement;
  readonly charts?: ChartView[];
  /** After a change of settings. */
  update?(): void;
  /** After the runs or the time have moved on. */
  frame?(): void;
}

export class View implements Panel {
  readonly element: HTMLElement;
  readonly charts: ChartView[] = [];
  private readonly controls: (ControlGroup | FurtherRuns | CheckForm)[] = [];
  private readonly findings: Findings[];
  /** The key whose field gets the cursor, once the controls have shown it. */
  private editedKey: string | undefined;

  constructor(
    private readonly context: Context,
    html: Markup[],
  ) {
    const { model } = context;
    this.element = h("div", { class: "view" }, ...build(html));
    for (const [place, name] of this.marked("chart")) {
      const chart = new ChartView(context, name);
      this.charts.push(chart);
      place.replaceWith(chart.element);
    }
    for (const [place, names] of this.marked("keys")) {
      const group = new ControlGroup(model, (key) => names.split(" ").includes(key.name), false);
      this.controls.push(group);
      place.append(group.element);
    }
    for (const [place] of this.marked("runs")) this.controls.push(new FurtherRuns(model, place));
    for (const [place] of this.marked("numbers")) this.controls.push(new CheckForm(model, place));
    for (const [button, text] of this.marked("sample")) {
      button.addEventListener("click", () => {
        model.set("tab", "check");
        checkText(model, text);
      });
    }
    for (const [button, keys] of this.marked("set")) {
      const card = button.closest<HTMLElement>(".cards > *");
      // A card is about its scheme, even if its button sets the law too.
      const pairs = card ? keys.split("&") : [keys];
      const scheme = model.choices("scheme").find(({ name }) => pairs.includes(`scheme=${name}`));
      if (scheme) (card ?? button).dataset.only = scheme.only ?? "";
      button.addEventListener("click", () =>
        button.closest(".lesson") ? model.applyAndKeep(keys) : model.apply(keys),
      );
    }
    for (const [button, line] of this.marked("edit")) {
      button.dataset.only = "scalar";
      button.addEventListener("click", () => this.edit(line));
    }
    for (const [button, by] of this.marked("step"))
      button.addEventListener("click", () => model.step(Number(by)));
    this.findings = this.marked("findings").map(([place, kinds]) => new Findings(model, place, kinds));
  }

  update(): void {
    const { model } = this.context;
    if (this.editedKey) queueMicrotask(() => this.focusEditedField());
    for (const group of this.controls) group.update();
    for (const [part, keys] of this.marked("if")) part.hidden = !model.has(keys);
    for (const [part, keys] of this.marked("unless")) part.hidden = model.has(keys);
    for (const [button, keys] of this.marked("set")) {
      const isUnsuitable = keys.split("&").some((pair) => model.settings.unsuitable.includes(pair));
      button.toggleAttribute("disabled", isUnsuitable && !keys.includes("eq="));
      if (button.hasAttribute("aria-pressed")) button.setAttribute("aria-pressed", String(model.has(keys)));
    }
  }

  frame(): void {
    for (const part of [...this.controls, ...this.findings]) part.update();
  }

  /** Starts a typed scheme from a pair such as `numflux=f(ul)`, and puts the cursor in its field. */
  private edit(pair: string): void {
    const [key] = pair.split("=");
    const others = key === "stencil" ? "numflux=none" : "stencil=none";
    this.editedKey = key;
    this.context.model.apply(`scheme=custom&${others}&${pair}`);
  }

  private focusEditedField(): void {
    const root = this.element.getRootNode() as ShadowRoot;
    if (this.editedKey) root.querySelector<HTMLElement>(`#key-${this.editedKey}`)?.focus();
    this.editedKey = undefined;
  }

  /** Each element with this data attribute, and its value. */
  private marked(name: string): [HTMLElement, string][] {
    return [...this.element.querySelectorAll<HTMLElement>(`[data-${name}]`)].map((node) => [
      node,
      node.dataset[name] ?? "",
    ]);
  }
}
