// One element's settings and playback, and every change that the controls or a host can make to them.

import type { Choice, Key, Settings } from "./data";
import { type Engine, isTrap, type Lab } from "./engine";
import { END, type News, Player } from "./player";
import { nextTask } from "./slices";

/** What made the link change. The page keeps its history by this. */
export interface Change {
  /** A slider's run of changes is one gesture, and what only changes the view is no step at all. */
  kind: "host" | "step" | "slide" | "view";
  key?: string;
}

export interface Listeners {
  /** `change` is missing if only the playback has changed. */
  update(change?: Change): void;
  /** Returns false if it needs another frame to finish. */
  frame(news: News): boolean;
  trap(): void;
}

/** Digits of the paused time: few enough for a short link, and finer than a frame. */
const TIME_DIGITS = 4;
/** If making new runs takes longer than this, the controls and the charts follow in tasks of their own. */
const SLOW_RESTART_MS = 15;

export class Model {
  readonly lab: Lab;
  readonly keys: Key[];
  readonly player: Player;
  settings: Settings;

  /** Throws if a link is refused. */
  constructor(
    engine: Engine,
    builtIn: string,
    link: string,
    private readonly listeners: Listeners,
  ) {
    this.keys = engine.keyTable();
    this.lab = watchForTraps(new engine.Lab(builtIn), listeners.trap);
    this.lab.open(link);
    this.settings = this.lab.settings();
    this.player = new Player(this.lab, listeners.frame);
    this.followLink();
  }

  value(key: string): string {
    return this.settings.values[key] ?? "";
  }

  /** What a key's control shows: its value, or for the step, the one that the time has chosen. */
  shown(key: string): string {
    return key === "step" && this.has("step=none")
      ? String(this.player.progress.step ?? "")
      : this.value(key);
  }

  /** Whether every pair of `a=1&b=2` is set. */
  has(keys: string): boolean {
    return pairsOf(keys).every(([key, value]) => this.value(key) === value);
  }

  choices(name: string): Choice[] {
    return this.keys.find((key) => key.name === name)?.choices ?? [];
  }

  /** Replaces every setting. Throws if the link is refused. */
  open(link: string, kind: Change["kind"]): void {
    this.lab.open(link);
    this.settings = this.lab.settings();
    this.followLink();
    this.listeners.update({ kind });
  }

  /** Throws, with a message for the user, if the value cannot be used. */
  set(key: string, value: string, isSliding = false): void {
    this.change([[key, value]], isSliding);
  }

  /** Sets each pair of `a=1&b=2`, as one change. For the project's own keys, which need no decoding. */
  apply(keys: string): void {
    this.change(pairsOf(keys), false);
  }

  /** Shows a value in the previews, and leaves the runs alone. Throws as `set` does. */
  preview(key: string, value: string): void {
    this.lab.preview(key, value);
    this.player.refresh();
  }

  setPinned(isPinned: boolean): void {
    this.lab.setPinned(isPinned);
    this.change([], false);
  }

  play(): void {
    this.player.play();
    this.set("time", "none");
  }

  restart(): void {
    this.player.restart();
    this.set("time", "none");
  }

  pause(): void {
    if (this.player.state !== "running") return;
    // Rounded down, so that a long run has nothing more to compute.
    const { time } = this.player.progress;
    const rounded = Number(time.toPrecision(TIME_DIGITS));
    this.seek(
      rounded <= time ? rounded : Number((time * (1 - 10 ** (1 - TIME_DIGITS))).toPrecision(TIME_DIGITS)),
    );
  }

  seek(time: number): void {
    this.set("time", String(Math.max(0, Math.min(time, this.player.progress.horizon))));
  }

  /** With the view of one step open, moves by so many of its steps. Otherwise by one that can be seen. */
  step(by = 1): void {
    const { step, hasEnded } = this.player.progress;
    if (step === null) this.seek(this.lab.timeAfterStep());
    else this.set("step", String(Math.max(1, (hasEnded ? step : Number(this.shown("step"))) + by)));
  }

  /** A link that opens at the very time shown, even in playback. */
  linkToPicture(): string {
    return this.lab.linkWith("time", String(this.player.progress.time));
  }

  private change(pairs: [string, string][], isSliding: boolean): void {
    const start = performance.now();
    const restarts = pairs.map(([key, value]) => this.lab.set(key, value)).includes(true);
    const isHeavy = restarts && performance.now() - start > SLOW_RESTART_MS;
    if (isHeavy) this.player.expectSlowDrawing();
    const keys = pairs.map(([key]) => key);
    this.settings = this.lab.settings();
    this.player.speed = Number(this.value("speed"));
    if (restarts) this.followNewRuns(isSliding);
    else if (this.namesStep && keys.includes("step")) this.player.goToStep();
    else if (keys.includes("time") && !this.has("time=none")) this.player.seek(Number(this.value("time")));
    else this.player.refresh();
    const kind = isSliding ? "slide" : "step";
    const opensTab = keys.includes("tab");
    const change: Change = { kind: restarts || opensTab ? kind : "view", key: keys[0] };
    // A frame must not come between a new tab and its panel.
    if (isHeavy && !opensTab) void nextTask().then(() => this.listeners.update(change));
    else this.listeners.update(change);
  }

  private get namesStep(): boolean {
    return this.has("tab=step") && !this.has("step=none");
  }

  private followLink(): void {
    this.player.speed = Number(this.value("speed"));
    if (this.namesStep) this.followNewRuns(false);
    else if (this.value("time") !== "none") this.player.begin(Number(this.value("time")), false);
    else if (this.value("autoplay") === "off") this.player.begin(0, false);
    else this.followNewRuns(false);
  }

  /** A paused page keeps its time. A slider shows the outcome, and any other change plays it. */
  private followNewRuns(isSliding: boolean): void {
    if (this.namesStep) {
      this.player.begin(0, false);
      this.player.goToStep();
      return;
    }
    const pausedAt = Number(this.value("time"));
    if (pausedAt < this.player.progress.horizon) {
      this.player.begin(pausedAt, false);
      return;
    }
    if (!this.has("time=none&step=none")) {
      this.lab.set("time", "none");
      this.settings = this.lab.settings();
    }
    const showsOutcome = isSliding || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.player.begin(showsOutcome ? END : 0, !showsOutcome);
  }
}

function pairsOf(keys: string): [string, string][] {
  return keys.split("&").map((pair) => pair.split("=") as [string, string]);
}

/** Reports a trap in any call to `lab`, whichever listener or frame made the call. */
function watchForTraps(lab: Lab, onTrap: () => void): Lab {
  return new Proxy(lab, {
    get:
      (target, name) =>
      (...parameters: unknown[]): unknown => {
        try {
          return Reflect.apply(Reflect.get(target, name), target, parameters);
        } catch (error) {
          if (isTrap(error)) onTrap();
          throw error;
        }
      },
  });
}
