// Lays out one element's interface and keeps its parts up to date.

import type { ChartView } from "../charts/chart-view";
import { Easel } from "../charts/easel";
import type { Model } from "../engine/model";
import type { Change, News } from "../generated/glue.js";
import { Addresses } from "../share/addresses";
import { SharePanel } from "../share/share-panel";
import { goToLesson, LessonCard } from "../views/lessons";
import { Tabs } from "../views/tabs";
import type { Context, HostWindow } from "./context";
import { button, h } from "./dom";
import { Header } from "./header";
import { MainControls } from "./main-controls";
import { Messages } from "./messages";
import { Presenter } from "./presenter";
import { Stage } from "./stage";
import { watchSurroundings } from "./surroundings";

/** How long the browser's print dialogue may be kept waiting for the runs. */
const PRINT_WAIT_MS = 1500;
const PAPER = "https://arxiv.org/abs/0908.4402";
/** What has just opened is scrolled to if fewer pixels of it are in view. */
const GLIMPSE = 280;
/** Where styles/arrangements.css stacks the charts of our own page. */
const STACKED = "screen and (max-width: 620px)";

export class App implements Context {
  readonly element: HTMLElement;
  readonly addresses: Addresses;
  readonly ownsPage: boolean;
  isDark = false;

  private readonly header: Header;
  private readonly controls: MainControls;
  private readonly messages: Messages;
  private readonly stage: Stage;
  private readonly presenter: Presenter;
  private readonly tabs: Tabs;
  private readonly lesson: LessonCard;
  private readonly share: SharePanel;
  private readonly easel = new Easel();
  private readonly fullPage = h("a", { target: "_blank", rel: "noopener" }, "Open in MAS Lab");
  private readonly stopWatching: () => void;
  private readonly stopper: AbortController;
  private readonly stacked: MediaQueryList;
  /** The lesson, the tab and the share panel, as they were last laid out. */
  private opened: [HTMLElement, string | false][] = [];
  private toReveal: HTMLElement | undefined;

  constructor(
    host: HTMLElement,
    readonly window: HostWindow,
    readonly model: Model,
    notice: string | undefined,
  ) {
    this.addresses = new Addresses(host);
    this.ownsPage = host.dataset.page === "top";
    this.element = h("div", { class: this.ownsPage ? "lab page" : "lab" });
    this.stopper = new window.AbortController();
    this.stacked = window.matchMedia(STACKED);
    this.stacked.addEventListener("change", () => this.arrange(), { signal: this.stopper.signal });
    this.header = new Header(model);
    this.controls = new MainControls(model);
    this.messages = new Messages(model, notice);
    this.stage = new Stage(this);
    this.presenter = new Presenter(this, this.stage, this.element, this.stopper.signal);
    this.tabs = new Tabs(this);
    this.lesson = new LessonCard(this, () => this.tabs.element.scrollIntoView());
    this.share = new SharePanel(this, () => {
      this.arrange();
      this.share.update();
      this.reveal();
    });
    this.stage.transport.element.append(this.presenter.opener);

    const openers = h(
      "div",
      { class: "row openers" },
      button("Start the first lesson", () => goToLesson(this), { class: "first-lesson" }),
      this.tabs.opener,
      button("Help", () => model.set("tab", "help"), { class: "help-opener" }),
      this.share.opener,
    );
    const title = h("cite", {}, "Adaptive Mesh Reconstruction: Total Variation Bound");
    const paper = h("a", { href: PAPER, target: "_blank", rel: "noopener" }, title);
    const sheet = h(
      "div",
      { class: "sheet" },
      this.ownsPage ? this.header.element : "",
      this.presenter.element,
      this.controls.element,
      this.stage.element,
      this.messages.element,
      h("div", { class: "side" }, openers, this.share.element, this.lesson.element, this.tabs.element),
      h("div", { class: "credit" }, h("p", {}, "After N. Sfakianakis, ", paper), this.fullPage),
      this.messages.announcer,
    );
    this.element.append(sheet);
    // A browser takes what lies under the stage to be in view.
    sheet.addEventListener("keyup", ({ key, target }) => {
      if (key !== "Tab" || !this.element.matches(".docked")) return;
      const focused = target as Element;
      for (const part of [focused, focused.closest(".messages")]) part?.scrollIntoView({ block: "nearest" });
    });
    this.stopWatching = watchSurroundings(host, window, {
      seen: (isSeen) => model.player.setAwake(isSeen),
      restyled: () => this.restyle(),
      printing: () => this.print(),
    });
  }

  /** After a change of settings. */
  update(change?: Change): void {
    const { model, element } = this;
    element.dataset.ui = model.value("ui");
    element.dataset.law = model.law;
    if (element.dataset.theme !== model.value("theme")) {
      element.dataset.theme = model.value("theme");
      this.restyle();
    }
    this.fullPage.hidden = this.ownsPage && model.value("ui") === "full";
    if (!this.fullPage.hidden) this.fullPage.href = this.addresses.page(model.lab.linkWith("ui", "full"));
    const others = model.has("ui=present") ? this.tabs.chartNames : [];
    this.stage.show(["solution", ...(others.length > 0 ? others : ["variation"])]);
    for (const part of [
      this.header,
      this.controls,
      this.messages,
      this.stage.transport,
      this.presenter,
      this.tabs,
    ])
      part.update();
    this.lesson.update(change?.kind === "step");
    this.arrange();
    this.share.update();
  }

  /** Shows where playback starts, without waiting two frames for the observers to report. */
  drawAtOnce(): void {
    if (this.ownsPage && this.model.player.isPlaying) this.stage.charts[0]?.measure();
  }

  /** Returns false if some charts have to wait for another frame. */
  frame(news: News): boolean {
    const { isPlaying } = this.model.player;
    // In playback, a chart that is out of view waits until it is seen or the playback ends.
    if (news === "moved") this.easel.invalidate(this.charts.filter((chart) => chart.isInView || !isPlaying));
    if (news !== "held") this.easel.frame();
    this.messages.frame();
    if (news === "moved") {
      this.stage.transport.update();
      this.tabs.frame();
      this.reveal();
    }
    return this.easel.isDone;
  }

  dispose(): void {
    this.stopWatching();
    this.stopper.abort();
    for (const chart of this.charts) chart.dispose();
  }

  private get charts(): ChartView[] {
    return [...this.stage.charts, ...(this.tabs.panel?.charts ?? [])];
  }

  /** Chooses the layout; styles/arrangements.css has each. */
  private arrange(): void {
    const { model, element, ownsPage, tabs } = this;
    const before = this.opened;
    const parts: [HTMLElement, string][] = [
      [this.share.element, "share"],
      [this.lesson.element, model.value("preset")],
      [tabs.element, model.value("tab")],
    ];
    this.opened = parts.map(([part, content]) => [part, !part.hidden && content]);
    const isOpen = this.opened.some(([, content]) => content);
    const isDocked = isOpen && ownsPage && model.has("ui=full");
    const fills = model.has("ui=present") || (ownsPage && model.has("ui=plot") && !tabs.showsView);
    for (const [name, isOn] of Object.entries({
      open: isOpen,
      docked: isDocked,
      fills,
      "has-panel": !tabs.element.hidden,
      "has-view": tabs.showsView,
    }))
      element.classList.toggle(name, isOn);
    // Under both charts, the verdict would be out of sight.
    const isBetween = ownsPage && this.stacked.matches && !isDocked && !fills;
    const above = (isBetween && this.stage.charts[0]?.element) || this.stage.element;
    if (above.nextElementSibling !== this.messages.element) above.after(this.messages.element);
    // It may have to scroll.
    this.messages.element.tabIndex = isOpen ? 0 : -1;
    const news = this.opened.find(([, content], i) => content && content !== before[i]?.[1]);
    // Scrolling must not hide what is wrong with a link.
    const isWarned = before.length === 0 && model.settings.warnings.length > 0;
    if (isDocked && news && !isWarned) this.toReveal = news[0];
  }

  private reveal(): void {
    const part = this.toReveal;
    if (!part) return;
    this.toReveal = undefined;
    const { top } = part.getBoundingClientRect();
    const covered = Number.parseFloat(getComputedStyle(part).scrollMarginTop);
    if (top < covered || top > this.window.innerHeight - GLIMPSE) part.scrollIntoView({ block: "nearest" });
  }

  /** The charts follow the text's colour, which also covers forced colours. */
  private restyle(): void {
    const [, green = "0"] = getComputedStyle(this.element).color.match(/[\d.]+/g) ?? [];
    this.isDark = Number(green) > 128;
    this.model.player.refresh();
  }

  private print(): void {
    this.model.act((lab) => lab.catchUp(PRINT_WAIT_MS));
    this.isDark = false;
    this.frame("moved");
    for (const chart of this.charts) chart.measure();
  }
}
