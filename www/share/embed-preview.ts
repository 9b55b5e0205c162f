// The embed itself, scaled down to fit the Share panel.

import type { Context } from "../ui/context";
import { h } from "../ui/dom";

/** The column of a course page that the preview stands for, in pixels. The snippets' heights are for it too. */
const COLUMN_WIDTH = 700;
/** Any smaller, and its text could not be read. A narrow panel previews a narrower column. */
const LEAST_SCALE = 0.6;
/** A new link plays from the start, so it waits for a pause in typing. */
const TYPING_PAUSE_MS = 300;

export class EmbedPreview {
  readonly element = h("div", {
    class: "embed-preview",
    role: "group",
    "aria-label": "Preview of the embed",
  });
  /** Closed, so that nothing which searches the page takes the preview for the element that it is in. */
  private readonly root = this.element.attachShadow({ mode: "closed" });
  private lab: HTMLElement | undefined;
  private observer: ResizeObserver | undefined;
  private link: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: Context,
    private readonly onResize: () => void,
  ) {}

  /** What the embed needs in that column, in pixels. Undefined if that is not known. */
  get height(): number | undefined {
    return this.lab?.offsetWidth === COLUMN_WIDTH ? this.lab.offsetHeight : undefined;
  }

  show(link: string): void {
    if (link === this.link) return;
    this.link = link;
    clearTimeout(this.timer);
    if (this.lab) this.timer = setTimeout(() => this.lab?.setAttribute("params", link), TYPING_PAUSE_MS);
    else this.start(link);
  }

  /** Frees its runs. */
  stop(): void {
    clearTimeout(this.timer);
    this.observer?.disconnect();
    this.root.replaceChildren();
    this.lab = undefined;
    this.link = undefined;
  }

  private start(link: string): void {
    const { addresses, window } = this.context;
    const lab = document.createElement("mas-lab");
    lab.dataset.preview = "";
    lab.setAttribute("params", link);
    if (!addresses.isHostPage) lab.setAttribute("home", addresses.home.href);
    this.root.append(lab);
    this.lab = lab;
    // Fitting changes the sizes that are observed, which must wait for the next frame.
    this.observer = new window.ResizeObserver(() => window.requestAnimationFrame(() => this.fit()));
    this.observer.observe(lab);
    this.observer.observe(this.element);
  }

  private fit(): void {
    const { lab, element } = this;
    if (!lab) return;
    const room = element.clientWidth;
    const width = Math.min(COLUMN_WIDTH, room / LEAST_SCALE);
    const scale = Math.min(1, room / width);
    Object.assign(lab.style, { width: `${width}px`, transform: `scale(${scale})`, transformOrigin: "0 0" });
    element.style.height = `${Math.ceil(scale * lab.offsetHeight)}px`;
    this.onResize();
  }
}
