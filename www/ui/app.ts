// Builds one element's interface and keeps its parts up to date.

import type { ChartView } from "../charts/chart-view";
import { PaintQueue } from "../charts/paint-queue";
import type { Model } from "../engine/model";
import type { Change, News } from "../generated/glue.js";
import { hasOwnLesson, OwnLessonCard } from "../own-lesson/card";
import { ChosenControls } from "../own-lesson/chosen-controls";
import { Addresses } from "../share/addresses";
import { SharePanel } from "../share/share-panel";
import { goToLesson, LessonCard } from "../views/lessons";
import { Tabs } from "../views/tabs";
import { Arrangement } from "./arrangement";
import type { Context, HostWindow } from "./context";
import { Credit } from "./credit";
import { button, h } from "./dom";
import { Header } from "./header";
import { watchHost } from "./host-watcher";
import { MainControls } from "./main-controls";
import { addWholeMathFont } from "./math";
import { Messages } from "./messages";
import { Presenter } from "./presenter";
import { Stage } from "./stage";

/** How long the browser's print dialogue may be kept waiting for the runs. */
const PRINT_WAIT_MS = 1500;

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
  private readonly ownLesson: OwnLessonCard;
  private readonly chosenControls: ChosenControls;
  private readonly share: SharePanel;
  private readonly credit: Credit;
  private readonly arrangement: Arrangement;
  private readonly paintQueue = new PaintQueue();
  /** Aborting it removes every listener outside the element. */
  private readonly lifetime: AbortController;

  constructor(
    host: HTMLElement,
    readonly window: HostWindow,
    readonly model: Model,
    notice: string | undefined,
  ) {
    this.addresses = new Addresses(host);
    this.ownsPage = host.dataset.page === "top";
    this.element = h("div", { class: this.ownsPage ? "lab page" : "lab" });
    this.lifetime = new window.AbortController();
    const { signal } = this.lifetime;
    this.header = new Header(this);
    this.controls = new MainControls(model);
    this.messages = new Messages(model, notice);
    this.stage = new Stage(this);
    this.presenter = new Presenter(this, this.stage, this.element, signal);
    this.tabs = new Tabs(this, () => !this.lesson.element.hidden);
    this.lesson = new LessonCard(
      this,
      () => this.tabs.element.scrollIntoView(),
      () => this.tabs.opener.focus(),
    );
    this.ownLesson = new OwnLessonCard(model);
    this.chosenControls = new ChosenControls(this);
    this.share = new SharePanel(this, this.tabs, () => {
      this.placeOwnLesson();
      this.arrangement.update();
      this.share.update();
      this.arrangement.revealPanel();
    });
    this.credit = new Credit(this);
    this.stage.transport.element.append(this.presenter.opener);
    this.element.append(this.buildSheet());

    const parts = {
      root: this.element,
      stage: this.stage,
      tabs: this.tabs,
      messages: this.messages.element,
      share: this.share.element,
      lesson: this.lesson.element,
      ownLesson: this.ownLesson.element,
    };
    this.arrangement = new Arrangement(this, parts, signal);
    const listeners = {
      onVisibilityChange: (isVisible: boolean) => model.player.setAwake(isVisible),
      onStyleChange: () => this.restyle(),
      onBeforePrint: () => this.prepareToPrint(),
    };
    watchHost(host, window, listeners, signal);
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
    if (hasOwnLesson(model)) addWholeMathFont(this.window);
    this.credit.update();
    this.stage.show(this.stageChartNames);
    this.stage.followLesson(model.value("preset"));
    this.header.update();
    this.controls.update();
    this.chosenControls.update();
    this.messages.update();
    this.stage.transport.update();
    this.presenter.update();
    this.lesson.update(change?.kind === "step");
    this.ownLesson.update();
    this.placeOwnLesson();
    this.tabs.update();
    this.arrangement.update();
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
    if (news === "moved")
      this.paintQueue.invalidate(this.charts.filter((chart) => chart.isInView || !isPlaying));
    if (news !== "held") this.paintQueue.paintSome();
    // In an embed, a view takes the place of the main charts only while it has one of its own.
    const viewHasChart = this.tabs.panel?.charts?.some((chart) => !chart.element.hidden) ?? false;
    this.element.classList.toggle("view-has-chart", this.tabs.showsView && viewHasChart);
    this.messages.frame();
    if (news === "moved") {
      this.stage.transport.update();
      this.tabs.frame();
      this.arrangement.revealPanel();
    }
    return this.paintQueue.isEmpty;
  }

  dispose(): void {
    this.lifetime.abort();
    for (const chart of this.charts) chart.dispose();
  }

  private get charts(): ChartView[] {
    return [...this.stage.charts, ...(this.tabs.panel?.charts ?? [])];
  }

  /** When presenting, the open view's charts take the place of the chart of TV. */
  private get stageChartNames(): string[] {
    const viewCharts = this.model.has("ui=present") ? this.tabs.chartNames : [];
    return viewCharts.length > 0 ? ["solution", ...viewCharts] : ["solution", "variation"];
  }

  private buildSheet(): HTMLElement {
    const openers = h(
      "div",
      { class: "row openers" },
      button("Start the first lesson", () => goToLesson(this), { class: "first-lesson" }),
      this.tabs.opener,
      button("Help", () => this.model.set("tab", "help"), { class: "help-opener" }),
      this.share.opener,
    );
    return h(
      "div",
      { class: "sheet" },
      this.presenter.element,
      this.header.element,
      this.chosenControls.element,
      this.controls.element,
      this.stage.element,
      this.messages.element,
      h(
        "div",
        { class: "side" },
        this.lesson.element,
        openers,
        this.share.element,
        this.tabs.element,
        this.lesson.chapter,
      ),
      this.credit.element,
      this.messages.announcer,
    );
  }

  private placeOwnLesson(): void {
    const { model, share, ownLesson } = this;
    let above = this.lesson.element;
    // An embed with no side has it first, as a sheet has its question.
    if (model.has("ui=compact") || model.has("ui=plot")) above = this.header.element;
    // While it may be written it stands under its fields, so that they hold still as it grows.
    if (model.has("ui=full") && !share.element.hidden) above = share.editor.element;
    if (above.parentElement !== ownLesson.element.parentElement) above.after(ownLesson.element);
  }

  /** The charts follow the text's colour, which also covers forced colours. */
  private restyle(): void {
    const [, green = "0"] = getComputedStyle(this.element).color.match(/[\d.]+/g) ?? [];
    this.isDark = Number(green) > 128;
    this.model.player.refresh();
  }

  private prepareToPrint(): void {
    this.model.act((lab) => lab.catchUp(PRINT_WAIT_MS));
    this.isDark = false;
    this.frame("moved");
    for (const chart of this.charts) chart.measure();
  }
}
