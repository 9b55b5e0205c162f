// <mas-lab>: its life cycle, attributes and methods.

import type { LabState, MasLabElement } from "./api";
import { ElementEvents } from "./element-events";
import { BROWSERS, isTrap, messageOf, startEngine } from "./engine/engine";
import { Model } from "./engine/model";
import type { Listeners } from "./engine/player";
import type { Change } from "./generated/glue.js";
import { takeLinkFromHostPage } from "./share/host-page";
import { App } from "./ui/app";
import { button } from "./ui/dom";
import { keepOwnKeys } from "./ui/keys";
import { errorPlaceholder, loadingPlaceholder } from "./ui/placeholders";
import { styleSheetFor } from "./ui/style-sheet";
import { withLessonView } from "./views/lessons";

/** A fault that comes straight back this often will not go away by starting again. */
const MAX_RESTARTS = 2;
const TRAP_NOTICE = "MAS Lab hit an internal error and has started afresh with the same settings.";

/** What to blame for a failure, which decides the way out that is offered. */
type FailureCause = "loading" | "settings";

/** The class is made here because Node, which imports this file too, has no HTMLElement. */
export function defineElement(): void {
  class MasLab
    extends HTMLElement
    implements Pick<MasLabElement, "params" | "state" | "time" | "play" | "pause" | "seek">
  {
    static observedAttributes = ["params", "home"];

    #root = this.attachShadow({ mode: "open" });
    #running: { model: Model; app: App } | undefined;
    #link = "";
    /** Calls made while loading. */
    #queue: ((model: Model) => void)[] = [];
    /** Tells a load that finishes late that the element has been removed or restarted since. */
    #generation = 0;
    #restarts = 0;
    #events: ElementEvents = new ElementEvents(this);

    constructor() {
      super();
      keepOwnKeys(this.#root);
    }

    get params(): string {
      return this.#link;
    }

    set params(link: string) {
      this.setAttribute("params", link);
    }

    get state(): LabState {
      return (this.dataset.state ?? "loading") as LabState;
    }

    get time(): number {
      return this.#running?.model.player.progress.time ?? 0;
    }

    play(): void {
      this.#whenReady((model) => model.act((lab) => lab.play()));
    }

    pause(): void {
      this.#whenReady((model) => model.act((lab) => lab.pause()));
    }

    seek(t: number): void {
      if (typeof t !== "number" || Number.isNaN(t))
        throw new TypeError(`seek takes a time, not ${String(t)}.`);
      this.#whenReady((model) => model.seek(t));
    }

    connectedCallback(): void {
      // A value set before the element was defined would hide the property.
      if (Object.hasOwn(this, "params")) {
        const { params } = this;
        Reflect.deleteProperty(this, "params");
        this.params = params;
      }
      const window = this.ownerDocument.defaultView;
      if (!window) return;
      if (this.#root.adoptedStyleSheets) this.#root.adoptedStyleSheets = [styleSheetFor(window)];
      if (!this.#running) void this.#start();
      else if (this.#running.app.window !== window) this.#mount(this.#running.model);
    }

    disconnectedCallback(): void {
      // An element that is being moved is back by then, and carries on.
      setTimeout(() => {
        if (!this.isConnected) this.#stop();
      });
    }

    attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
      if (name === "home") {
        this.#running?.app.update();
        return;
      }
      // An element that is kept in step with this one hands its link straight back.
      if (this.#events.isAnnouncingParams && value === this.#link) return;
      this.#link = value ?? "";
      this.#restarts = 0;
      try {
        if (this.#running) this.#running.model.open(withLessonView(this.#link), "host");
        else if (this.isConnected && this.state === "error") void this.#start();
      } catch (error) {
        if (!isTrap(error)) this.#fail(messageOf(error), "settings");
      }
    }

    #whenReady(call: (model: Model) => void): void {
      if (this.#running) call(this.#running.model);
      else this.#queue.push(call);
    }

    async #start(notice?: string): Promise<void> {
      this.#stop();
      const generation = this.#generation;
      this.#root.replaceChildren(loadingPlaceholder());
      this.#events.setState("loading");
      let cause: FailureCause = "loading";
      try {
        const engine = await startEngine();
        if (!this.#root.adoptedStyleSheets)
          throw new Error(`This browser is too old for MAS Lab. Use ${BROWSERS}.`);
        if (generation !== this.#generation) return;
        cause = "settings";
        this.#link = takeLinkFromHostPage(this) ?? this.#link;
        const listeners: Listeners = {
          update: (change) => this.#update(change),
          frame: (news) => {
            const isDrawn = this.#running?.app.frame(news) ?? true;
            if (isDrawn || model.player.progress.state === "running")
              this.#events.setState(model.player.progress.state);
            return isDrawn;
          },
        };
        const model = new Model(
          engine,
          this.dataset.builtIn ?? "",
          withLessonView(this.#link),
          listeners,
          () => this.#recover(),
        );
        this.#mount(model, notice);
      } catch (error) {
        if (generation === this.#generation) this.#fail(messageOf(error), cause);
      }
    }

    /** Gives the model an interface in the element's present window. */
    #mount(model: Model, notice?: string): void {
      this.#running?.app.dispose();
      const app = new App(this, this.ownerDocument.defaultView ?? window, model, notice);
      this.#running = { model, app };
      this.#root.replaceChildren(app.element);
      for (const call of this.#queue.splice(0)) call(model);
      this.#update({ kind: "host", key: null });
      this.#running?.app.drawAtOnce();
    }

    /** Drops every reference to the WebAssembly instance, so that its memory is freed. */
    #stop(): void {
      this.#generation++;
      this.#running?.model.player.stop();
      this.#running?.app.dispose();
      this.#running = undefined;
      this.#root.replaceChildren();
    }

    #recover(): void {
      this.#restarts++;
      if (this.#restarts <= MAX_RESTARTS) void this.#start(TRAP_NOTICE);
      else this.#fail("MAS Lab keeps hitting an internal error with these settings.", "settings");
    }

    #fail(message: string, cause: FailureCause): void {
      this.#stop();
      const remedy =
        cause === "settings"
          ? button("Open with the default settings", () => this.setAttribute("params", ""))
          : button("Try again", () => void this.#start());
      this.#root.replaceChildren(errorPlaceholder(message, remedy, this.dataset.page === "top"));
      this.#events.announceError();
    }

    #update(change?: Change): void {
      if (!this.#running) return;
      const { model, app } = this.#running;
      app.update(change);
      this.#link = model.settings.link;
      this.#events.announceSettings(model.player.progress.state, change);
    }
  }
  customElements.define("mas-lab", MasLab);
}
