// The button that opens the views, their tabs in groups, and the panel of the open tab.

import type { Context } from "../ui/context";
import { button, h } from "../ui/dom";
import type { Markup } from "../ui/markup";
import check from "./check.html";
import compare from "./compare.html";
import convergence from "./convergence.html";
import cost from "./cost.html";
import explorer from "./explorer.html";
import help from "./help.html";
import { lessonsPanel } from "./lessons";
import mesh from "./mesh.html";
import phase from "./phase.html";
import requirements from "./requirements.html";
import schemes from "./schemes.html";
import { settingsPanel } from "./settings-panel";
import { slideCharts, slideParts } from "./slide";
import stability from "./stability.html";
import step from "./step.html";
import theory from "./theory.html";
import { type Panel, View } from "./view";
import waves from "./waves.html";

const VIEWS: Record<string, Markup[]> = {
  help,
  schemes,
  step,
  mesh,
  requirements,
  theory,
  explorer,
  cost,
  convergence,
  compare,
  waves,
  phase,
  check,
  stability,
};

/** By what the reader wants. A name that is no choice of the key `tab` is passed over. */
const GROUPS = {
  "Set up": ["settings", "compare"],
  Learn: ["lessons", "schemes", "help"],
  Inspect: ["waves", "phase", "mesh"],
  Measure: ["cost", "convergence", "check", "stability"],
  "The paper": ["step", "requirements", "theory", "explorer"],
};

export class Tabs {
  readonly opener: HTMLButtonElement;
  readonly element: HTMLElement;
  panel: Panel | undefined;

  private readonly tabs: HTMLButtonElement[];
  private readonly groups: HTMLButtonElement[];
  private readonly body = h("div");
  private open = "none";
  private isSlide = false;

  constructor(
    private readonly context: Context,
    private readonly hasLesson: () => boolean,
  ) {
    const { model } = context;
    this.opener = button("More settings and lessons", () =>
      model.set("tab", this.panel ? "none" : "settings"),
    );
    const choices = model.choices("tab");
    const tab = (label: string, value = ""): HTMLButtonElement =>
      button(label, () => model.set("tab", value), { value });
    this.groups = Object.entries(GROUPS).map(([label, [first]]) => tab(label, first));
    this.tabs = Object.values(GROUPS)
      .flat()
      .flatMap((name) => choices.filter((choice) => choice.name === name))
      .map(({ name, label }) => tab(label, name));
    this.element = h(
      "div",
      { class: "panel" },
      h("div", { class: "groups", role: "group", "aria-label": "Kinds of view" }, ...this.groups),
      h("div", { class: "row tabs", role: "group", "aria-label": "Views" }, ...this.tabs),
      this.body,
    );
  }

  /** The charts of the view that the link names, whether or not it is open. */
  get chartNames(): string[] {
    const { model } = this.context;
    return slideCharts(model, VIEWS[model.value("tab")] ?? []);
  }

  /** Whether the open tab is a view that an embed can show by itself. */
  get showsView(): boolean {
    return this.panel instanceof View;
  }

  update(): void {
    const { model } = this.context;
    const isSlide = model.has("ui=present");
    const html = VIEWS[model.value("tab")];
    // A slide has a view's controls only beside a lesson's text, or its charts would lose their room unasked.
    const hasParts = isSlide ? this.hasLesson() && slideParts(html ?? []).length > 0 : html !== undefined;
    const tab = model.has("ui=full") || hasParts ? model.value("tab") : "none";
    const hadFocus = tab !== this.open && this.body.matches(":focus-within");
    if (tab !== this.open || isSlide !== this.isSlide) this.show(tab, isSlide);
    this.element.hidden = !this.panel;
    this.opener.setAttribute("aria-expanded", String(tab !== "none"));
    const group = Object.values(GROUPS).find((names) => names.includes(tab)) ?? [];
    for (const each of this.groups) each.setAttribute("aria-pressed", String(group.includes(each.value)));
    for (const each of this.tabs) {
      each.hidden = !group.includes(each.value);
      each.setAttribute("aria-pressed", String(each.value === tab));
    }
    // The button that led here is gone.
    if (hadFocus) this.tabs.find((each) => each.value === tab)?.focus({ preventScroll: true });
    this.panel?.update?.();
  }

  frame(): void {
    this.panel?.frame?.();
  }

  dispose(): void {
    for (const chart of this.panel?.charts ?? []) chart.dispose();
  }

  private show(tab: string, isSlide: boolean): void {
    const html = VIEWS[tab];
    this.dispose();
    this.open = tab;
    this.isSlide = isSlide;
    this.panel = html ? new View(this.context, isSlide ? slideParts(html) : html) : undefined;
    if (tab === "settings") this.panel = settingsPanel(this.context);
    if (tab === "lessons") this.panel = lessonsPanel(this.context);
    this.body.replaceChildren(this.panel?.element ?? "");
  }
}
