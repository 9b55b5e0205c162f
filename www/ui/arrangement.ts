// Chooses one of the layouts in styles/arrangements.css, and scrolls to a panel that has just opened.

import type { Tabs } from "../views/tabs";
import type { Context } from "./context";
import type { Stage } from "./stage";

/** A panel that has just opened is scrolled to if fewer pixels of it are in view. */
const MIN_VISIBLE_HEIGHT = 280;
/** Where styles/arrangements.css stacks the charts of our own page. */
const STACKED = "screen and (max-width: 620px)";

interface Parts {
  root: HTMLElement;
  stage: Stage;
  tabs: Tabs;
  messages: HTMLElement;
  share: HTMLElement;
  lesson: HTMLElement;
}

export class Arrangement {
  private readonly stacked: MediaQueryList;
  /** What each open panel showed at the last update. Undefined before the first. */
  private lastOpen: Map<HTMLElement, string> | undefined;
  private panelToReveal: HTMLElement | undefined;

  constructor(
    private readonly context: Context,
    private readonly parts: Parts,
    signal: AbortSignal,
  ) {
    this.stacked = context.window.matchMedia(STACKED);
    this.stacked.addEventListener("change", () => this.update(), { signal });
    parts.root.addEventListener("keyup", (event) => this.revealFocus(event));
  }

  update(): void {
    const { model, ownsPage } = this.context;
    const { root, tabs, messages } = this.parts;
    const open = this.openPanels();
    const isOpen = open.size > 0;
    const isDocked = isOpen && ownsPage && model.has("ui=full");
    const fillsScreen = model.has("ui=present") || (ownsPage && model.has("ui=plot") && !tabs.showsView);
    root.classList.toggle("open", isOpen);
    root.classList.toggle("docked", isDocked);
    root.classList.toggle("fills", fillsScreen);
    root.classList.toggle("has-panel", !tabs.element.hidden);
    root.classList.toggle("has-view", tabs.showsView);

    // Under two stacked charts, the verdict would be out of sight.
    const isBetweenCharts = ownsPage && this.stacked.matches && !isDocked && !fillsScreen;
    this.placeMessages(isBetweenCharts);
    // Beside a panel the messages may have to scroll, so the keyboard must reach them.
    messages.tabIndex = isOpen ? 0 : -1;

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
    const { top } = panel.getBoundingClientRect();
    const isUnderStage = top < Number.parseFloat(getComputedStyle(panel).scrollMarginTop);
    const isTooLow = top > this.context.window.innerHeight - MIN_VISIBLE_HEIGHT;
    if (isUnderStage || isTooLow) panel.scrollIntoView({ block: "nearest" });
  }

  /** Each open panel, with a name for what it shows. */
  private openPanels(): Map<HTMLElement, string> {
    const { model } = this.context;
    const { share, lesson, tabs } = this.parts;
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

  private placeMessages(isBetweenCharts: boolean): void {
    const { stage, messages } = this.parts;
    const [firstChart] = stage.charts;
    const above = isBetweenCharts && firstChart ? firstChart.element : stage.element;
    if (above.nextElementSibling !== messages) above.after(messages);
  }

  /** A browser takes what lies under the docked stage to be in view, and so does not scroll to it. */
  private revealFocus({ key, target }: KeyboardEvent): void {
    if (key !== "Tab" || !this.parts.root.matches(".docked")) return;
    const focused = target as Element;
    focused.scrollIntoView({ block: "nearest" });
    focused.closest(".messages")?.scrollIntoView({ block: "nearest" });
  }
}
