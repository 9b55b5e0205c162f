// One chart on the page: its title, legend, canvas and tools.

import type { Context } from "../ui/context";
import { button, h, icon, setText } from "../ui/dom";
import { Menu } from "../ui/menu";
import { Chart } from "./chart";
import { chartTools } from "./chart-tools";
import { Cursor } from "./cursor";
import { KEYS_HELP, listenToKeyboard } from "./keyboard-input";
import { Legend } from "./legend";
import { PlotArea } from "./plot-area";
import { PointerInput } from "./pointer-input";
import { VariableSwitch } from "./variable-switch";

const MORE_ICON = "M3 8.5h3v3H3zm5.5 0h3v3h-3zm5.5 0h3v3h-3z";

/** In playback, figures stay this long. Faster ones could not be read, and each change costs a layout. */
const READING_MS = 120;

export class ChartView extends Chart {
  readonly element: HTMLElement;
  isInView = true;

  private readonly canvas = h("canvas");
  /**
   * plotters-canvas takes only a context of this module's window. Once the canvas is in another document, Firefox
   * would make one of that document's window, so we make it first and keep it alive.
   */
  readonly canvasContext = this.canvas.getContext("2d");
  private readonly timeLine = h("div", { class: "time-line", hidden: "" });
  private readonly plot = h(
    "div",
    { class: "plot", tabindex: 0, role: "group", "aria-label": KEYS_HELP },
    this.canvas,
    this.timeLine,
  );
  private readonly title = h("span", { class: "title" });
  private readonly legend = new Legend(this.context.model);
  private readonly toolsButton = h(
    "button",
    { type: "button", class: "square", "aria-label": "Chart tools", title: "Chart tools" },
    icon(MORE_ICON),
  );
  private readonly menu = new Menu(this.toolsButton, () => chartTools(this));
  private readonly resetButton = button("Reset zoom", () => this.resetZoom(), { hidden: "" });
  private readonly cursor: Cursor;
  private readonly variables: VariableSwitch | undefined;
  private describedAt = 0;
  /** All that the last painting depended on, but the time. */
  private paintedInputs = "";
  private size = { width: 0, height: 0 };
  /** Lettering, lines and markers grow with the type around them. */
  private scale = 1;
  private readonly observers: (ResizeObserver | IntersectionObserver)[];

  constructor(context: Context, name: string) {
    super(context, name);
    this.toolsButton.disabled = true;
    this.variables = ["solution", "error"].includes(name) ? new VariableSwitch(context.model) : undefined;
    const head = h(
      "figcaption",
      {},
      this.title,
      this.variables?.element ?? "",
      this.resetButton,
      this.menu.element,
    );
    const area = new PlotArea(this, this.plot);
    this.cursor = new Cursor(this, area);
    const pointerInput = new PointerInput(this, area, this.cursor);
    listenToKeyboard(this.plot, this, this.cursor);
    this.plot.append(this.cursor.line, this.cursor.levelLine, pointerInput.selection, this.cursor.readout);
    this.element = h("figure", { class: "chart", "data-chart": name }, head, this.legend.element, this.plot);
    this.observers = [
      new context.window.ResizeObserver(([entry]) => {
        if (entry) this.size = entry.contentRect;
        this.scale = Math.max(1, Number.parseFloat(getComputedStyle(this.plot).fontSize) / 16 || 1);
        context.model.player.refresh();
      }),
      new context.window.IntersectionObserver((entries) => {
        this.isInView = entries.at(-1)?.isIntersecting ?? true;
        if (this.isInView) context.model.player.refresh();
      }),
    ];
    for (const observer of this.observers) observer.observe(this.plot);
  }

  override resetZoom(): void {
    // The button is about to be hidden.
    if (this.resetButton.matches(":focus")) this.plot.focus({ preventScroll: true });
    super.resetZoom();
  }

  /** Measures the plot and draws it at once, without waiting for the resize observer. */
  measure(): void {
    // Not its bounding box, which a slide show scales.
    const { width, height } = getComputedStyle(this.plot);
    if (this.plot.offsetWidth)
      this.size = { width: Number.parseFloat(width), height: Number.parseFloat(height) };
    this.paint();
    this.describe();
  }

  dispose(): void {
    this.menu.close();
    for (const observer of this.observers) observer.disconnect();
  }

  /** Draws on the canvas, and leaves the layout around it as it is. */
  paint(): void {
    const { width, height } = this.size;
    const { model, isDark } = this.context;
    if (width === 0) return;
    this.variables?.fit(width, height);
    const ratio = this.context.window.devicePixelRatio;
    // A whole number of device pixels, or the browser would resample the canvas and blur it.
    const fitWidth = Math.floor(width * ratio) / ratio;
    const fitHeight = Math.floor(height * ratio) / ratio;
    const link = model.settings.link.replace(/&time=[^&]*/, "");
    const inputs = [width, height, ratio, this.scale, isDark, model.player.progress.horizon, link].join();
    if (!this.caption?.stillTimes || inputs !== this.paintedInputs) {
      Object.assign(this.canvas.style, { width: `${fitWidth}px`, height: `${fitHeight}px` });
      const { name, canvas, scale } = this;
      this.caption = model.lab.draw(name, canvas, fitWidth / scale, fitHeight / scale, ratio * scale, isDark);
      if (this.caption)
        for (const side of ["left", "top", "width", "height"] as const) this.caption.plot[side] *= scale;
      this.paintedInputs = inputs;
    }
    this.moveTimeLine();
  }

  /** The x-t map is slow to paint and does not change in playback, so a line slides over it to show the time. */
  private moveTimeLine(): void {
    if (!this.caption?.stillTimes) {
      this.timeLine.hidden = true;
      return;
    }
    const { plot } = this.caption;
    const [bottomTime, topTime] = this.caption.stillTimes;
    const { time } = this.context.model.player.progress;
    const fraction = (time - bottomTime) / (topTime - bottomTime);
    this.timeLine.hidden = fraction < 0 || fraction > 1;
    if (this.timeLine.hidden) return;
    Object.assign(this.timeLine.style, {
      width: `${plot.width}px`,
      transform: `translate(${plot.left}px, ${plot.top + (1 - fraction) * plot.height - 1}px)`,
    });
  }

  /** Sets the title, the legend and the tools to what was last painted. */
  describe(): void {
    const { model } = this.context;
    const now = performance.now();
    if (model.player.isPlaying && now < this.describedAt + READING_MS) return;
    this.describedAt = this.caption ? now : 0;
    this.element.hidden = !this.caption && !model.lab.hasChart(this.name);
    if (!this.caption) return;
    this.toolsButton.disabled = false;
    this.resetButton.hidden = !this.isZoomed;
    this.cursor.refresh();
    setText(this.title, this.caption.title);
    this.legend.show(this.caption.legend);
    this.dataTable.update();
    if (!model.player.isPlaying || !this.canvas.hasAttribute("aria-label")) {
      // Until it has been drawn, it is no picture and has no name.
      this.canvas.setAttribute("role", "img");
      this.canvas.setAttribute("aria-label", this.caption.description);
    }
  }
}
