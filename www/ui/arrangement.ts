// Chooses one of the layouts in styles/arrangements.css, and scrolls to a panel that has just opened.

import type { Tabs } from "../views/tabs";
import type { Context } from "./context";
import type { Stage } from "./stage";

/** A panel that has just opened is scrolled to if fewer pixels of it are in view. */
const MIN_VISIBLE_HEIGHT = 280;
/** Where styles/arrangements.css stacks the charts of our own page. */
const STACKED = "screen and (max-width: 620px)";
/** Where it gives the side a column that scrolls by itself. */
const TWO_COLUMNS = "screen and (min-width: 960px) and (min-height: 500px)";

interface Parts {
  root: HTMLElement;
  stage: Stage;
  tabs: Tabs;
  messages: HTMLElement;
  share: HTMLElement;
  lesson: HTMLElement;
  ownLesson: HTMLElement;
}

export class Arrangement {
  private readonly stacked: MediaQueryList;
  private readonly twoColumns: MediaQueryList;
  /** What each open panel showed at the last update. Undefined before the first. */
  private lastOpen: Map<HTMLElement, string> | undefined;
  private panelToReveal: HTMLElement | undefined;
  private hasJustDocked = false;

  constructor(
    private readonly context: Context,
    private readonly parts: Parts,
    signal: AbortSignal,
  ) {
    this.stacked = context.window.matchMedia(STACKED);
    this.twoColumns = context.window.matchMedia(TWO_COLUMNS);
    for (const query of [this.stacked, this.twoColumns])
      query.addEventListener("change", () => this.update(), { signal });
    parts.root.addEventListener("pointerdown", (event) => this.holdStill(event));
    for (const type of ["pointerup", "pointercancel"])
      context.window.addEventListener(type, () => this.letGo(), { signal });
    // What is scrolled to must clear a pinned stage, which grows with its legend.
    const observer = new context.window.ResizeObserver(() => this.measureStage());
    observer.observe(parts.stage.element);
    signal.addEventListener("abort", () => observer.disconnect());
    parts.root.addEventListener("keyup", (event) => this.revealFocus(event));
  }

  update(): void {
    const { model, ownsPage } = this.context;
    const { root, tabs } = this.parts;
    const open = this.openPanels();
    const isOpen = open.size > 0;
    const isDocked = isOpen && ownsPage && model.has("ui=full");
    const fillsScreen = model.has("ui=present") || (ownsPage && model.has("ui=plot") && !tabs.showsView);
    this.hasJustDocked ||= isDocked && !root.classList.contains("docked");
    root.classList.toggle("docked", isDocked);
    root.classList.toggle("fills", fillsScreen);
    root.classList.toggle("has-lesson", !this.lesson.hidden);
    root.classList.toggle("has-panel", !tabs.element.hidden);
    root.classList.toggle("has-view", tabs.showsView && !model.has("ui=present"));

    this.placeMessages(isDocked, fillsScreen);

    // Scrolling must not hide what is wrong with a link.
    const startsWithWarnings = !this.lastOpen && model.settings.warnings.length > 0;
    if (isDocked && !startsWithWarnings) this.panelToReveal = this.newlyOpened(open) ?? this.panelToReveal;
    this.lastOpen = open;
  }

  /** Scrolls to the panel that opened last, if that is still to be done and too little of it is in view. */
  revealPanel(): void {
    const panel = this.panelToReveal;
    if (!panel) return;
    this.panelToReveal = undefined;
    this.measureStage();
    const { top } = panel.getBoundingClientRect();
    const lowest = this.context.window.innerHeight - MIN_VISIBLE_HEIGHT;
    const isUnderStage = top < Number.parseFloat(getComputedStyle(panel).scrollMarginTop);
    // Docking moves everything in one column, so where the page then stands is chance.
    const isAdrift = this.hasJustDocked && !this.twoColumns.matches;
    this.hasJustDocked = false;
    if (!isUnderStage && top <= lowest && !isAdrift) return;
    if (this.twoColumns.matches) {
      panel.scrollIntoView({ block: "nearest" });
      return;
    }
    // The verdict stays in view above the panel if there is room for both.
    const { messages } = this.parts;
    const isAbove = messages.getBoundingClientRect().top < top;
    if (isAbove) messages.scrollIntoView();
    if (!isAbove || panel.getBoundingClientRect().top > lowest) panel.scrollIntoView();
  }

  /** The link's own lesson, unless that is inside the Share panel; or else the preset's. */
  private get lesson(): HTMLElement {
    const { lesson, ownLesson, share } = this.parts;
    return ownLesson.hidden || share.contains(ownLesson) ? lesson : ownLesson;
  }

  private measureStage(): void {
    const { root, stage } = this.parts;
    root.style.setProperty("--stage-height", `${stage.element.offsetHeight}px`);
  }

  /** While a slider is dragged, what may lie above it keeps its height, so that it stays under the pointer. */
  private holdStill({ target }: PointerEvent): void {
    if (!(target as Element).matches("input[type=range]")) return;
    for (const part of this.parts.root.querySelectorAll<HTMLElement>(".head, .messages, .lesson")) {
      // The computed height has lost digits, and layout would round it down to the 64th of a pixel below.
      part.style.height = `${Number.parseFloat(getComputedStyle(part).height) + 0.001}px`;
      part.classList.add("held");
    }
  }

  private letGo(): void {
    for (const part of this.parts.root.querySelectorAll<HTMLElement>(".held")) {
      part.style.height = "";
      part.classList.remove("held");
    }
  }

  /** Each open panel, with a name for what it shows. */
  private openPanels(): Map<HTMLElement, string> {
    const { model } = this.context;
    const { share, tabs } = this.parts;
    const { lesson } = this;
    const open = new Map<HTMLElement, string>();
    if (!share.hidden) open.set(share, "share");
    if (!lesson.hidden) open.set(lesson, model.value("preset"));
    if (!tabs.element.hidden) open.set(tabs.element, model.value("tab"));
    return open;
  }

  /** The first panel that has opened, or changed its content, since the last update. */
  private newlyOpened(open: Map<HTMLElement, string>): HTMLElement | undefined {
    for (const [panel, content] of open) {
      if (content !== this.lastOpen?.get(panel)) return panel;
    }
    return undefined;
  }

  private placeMessages(isDocked: boolean, fillsScreen: boolean): void {
    const { stage, messages, tabs } = this.parts;
    const { lesson } = this;
    const { model, ownsPage } = this.context;
    const [firstChart] = stage.charts;
    let above = stage.element;
    // Under two stacked charts the verdict would be out of sight.
    if (ownsPage && this.stacked.matches && !isDocked && !fillsScreen && firstChart)
      above = firstChart.element;
    // The verdict is read after the lesson, unless a view needs that room or the link is at fault.
    const isSideFull = this.twoColumns.matches && !tabs.element.hidden;
    if (isDocked && !lesson.hidden && !isSideFull && model.settings.warnings.length === 0) above = lesson;
    if (above.nextElementSibling !== messages) above.after(messages);
  }

  /** A browser takes what lies under the docked stage to be in view, and so does not scroll to it. */
  private revealFocus({ key, target }: KeyboardEvent): void {
    if (key !== "Tab" || !this.parts.root.matches(".docked")) return;
    const focused = target as Element;
    focused.scrollIntoView({ block: "nearest" });
  }
}
