// Presenting: the way in and out, the lesson's title, and the keys that drive it.

import { hasOwnLesson } from "../own-lesson/card";
import { prose } from "../own-lesson/prose";
import { goToLesson, lessonTitle } from "../views/lessons";
import type { Context } from "./context";
import { button, h, iconButton, whenChanged } from "./dom";
import type { Stage } from "./stage";

const FULL_SCREEN_ICON = "M2 2h6v2H4v4H2zm10 0h6v6h-2V4h-4zM2 12h2v4h4v2H2zm14 0h2v6h-6v-2h4z";
/** An arrow key crosses the run in this many presses. */
const PRESSES_PER_RUN = 50;

const KEYS_HELP =
  "Space: play · ← →: time · ↑ ↓: charts · Page Up, Down: lessons · 1–9: buttons · A: answer · L: text";

export class Presenter {
  readonly opener = iconButton("Present on the full screen", FULL_SCREEN_ICON, () => this.enter());
  readonly element: HTMLElement;
  private readonly title = h("h2", { "aria-live": "polite" });
  private uiBefore = "full";

  /** `screen` is what fills the screen. */
  constructor(
    private readonly context: Context,
    private readonly stage: Stage,
    private readonly screen: HTMLElement,
    signal: AbortSignal,
  ) {
    const { document } = context.window;
    const keys = h("p", { class: "help" }, KEYS_HELP);
    const leave = button("Leave", () => this.leave());
    this.element = h("div", { class: "row presenter" }, this.title, keys, leave);
    this.opener.classList.add("extra", "present");
    this.opener.hidden = !context.ownsPage && !document.fullscreenEnabled;
    // An embed takes keys only while it has the focus.
    const keyboard: EventTarget = context.ownsPage ? document : screen;
    keyboard.addEventListener("keydown", (event) => this.key(event as KeyboardEvent), {
      signal,
      capture: true,
    });
    // After a click, Space must not press the same button again.
    screen.addEventListener("click", (event) => {
      const isByPointer = event.detail > 0;
      if (isByPointer && this.isOn) screen.focus();
    });
    // On the full screen, the browser keeps Escape for itself.
    screen.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.leave();
    });
  }

  private get isOn(): boolean {
    return this.context.model.has("ui=present");
  }

  update(): void {
    const { context, screen, isOn } = this;
    this.element.hidden = !isOn;
    const { model } = context;
    this.showTitle((hasOwnLesson(model) ? model.value("lesson.title") : lessonTitle(context)) || "MAS Lab");
    if (isOn) screen.tabIndex = -1;
    else screen.removeAttribute("tabindex");
    if (!isOn && (screen.getRootNode() as ShadowRoot).fullscreenElement)
      void context.window.document.exitFullscreen();
  }

  private readonly showTitle = whenChanged((title: string) => this.title.replaceChildren(...prose(title)));

  private enter(): void {
    const { model } = this.context;
    this.uiBefore = model.value("ui");
    model.set("ui", "present");
    this.screen.tabIndex = -1;
    this.screen.focus();
    // Where that is refused, as on an iPhone, the window is filled.
    this.screen.requestFullscreen?.().catch(() => {});
  }

  private leave(): void {
    if (!this.isOn) return;
    this.context.model.set("ui", this.uiBefore);
    requestAnimationFrame(() => this.opener.focus());
  }

  private key(event: KeyboardEvent): void {
    if (!this.isOn || event.ctrlKey || event.metaKey || event.altKey) return;
    const { context, stage } = this;
    const { sliderTime, horizon } = context.model.player.progress;
    const move = (by: number): void =>
      context.model.seek(Math.max(0, Number((sliderTime + (by * horizon) / PRESSES_PER_RUN).toPrecision(4))));
    const action =
      {
        " ": () => stage.transport.playOrPause(),
        ArrowLeft: () => move(-1),
        ArrowRight: () => move(1),
        ArrowUp: () => stage.turn(-1),
        ArrowDown: () => stage.turn(1),
        PageUp: () => goToLesson(context, -1),
        PageDown: () => goToLesson(context, 1),
        ",": () => context.model.has("tab=step") && context.model.step(-1),
        ".": () => context.model.step(1),
        a: () => this.screen.querySelector<HTMLElement>(".lesson:not([hidden]) summary")?.click(),
        l: () => context.model.set("lesson", context.model.has("lesson=on") ? "off" : "on"),
        Escape: () => this.leave(),
      }[event.key.length === 1 ? event.key.toLowerCase() : event.key] ?? this.numbered(event.key);
    if (!action || belongsToControl(event)) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** A digit presses that one of the lesson's buttons, or of the view's if the lesson has none. */
  private numbered(key: string): (() => void) | undefined {
    const buttons = [".lesson", ".panel"]
      .map((part) => this.screen.querySelectorAll<HTMLElement>(`${part}:not([hidden]) [data-set]`))
      .find((found) => found.length > 0);
    const chosen = buttons?.[Number(key) - 1];
    return chosen && (() => chosen.click());
  }
}

/** A control that was reached with Tab keeps the keys that work it. */
function belongsToControl(event: KeyboardEvent): boolean {
  const target = event.composedPath()[0] as Element;
  if (target.matches("input[type=text]")) return event.key.length === 1 || event.key.startsWith("Arrow");
  if (event.key === " ") return target.matches("button, summary");
  return event.key.startsWith("Arrow") && target.matches("input, .plot");
}
