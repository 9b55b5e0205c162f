// One element's settings and playback, and every change that the controls or a host can make to them.

import type { Key, Settings } from "./data";
import { type Engine, isTrap, type Lab } from "./engine";
import { END, Player } from "./player";

/** What made the link change. The page keeps its history by this. */
export interface Change {
  /** A slider's run of changes is one gesture, and what only changes the view is no step at all. */
  kind: "host" | "step" | "slide" | "view";
  key?: string;
}

export interface Listeners {
  /** `change` is missing if only the playback has changed. */
  update(change?: Change): void;
  frame(isHeld: boolean): void;
  trap(): void;
}

/** Digits of the paused time: few enough for a short link, and finer than a frame. */
const TIME_DIGITS = 4;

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

  /** Replaces every setting. Throws if the link is refused. */
  open(link: string, kind: Change["kind"]): void {
    this.lab.open(link);
    this.settings = this.lab.settings();
    this.followLink();
    this.listeners.update({ kind });
  }

  /** Throws, with a message for the user, if the value cannot be used. */
  set(key: string, value: string, isSliding = false): void {
    const restarts = this.lab.set(key, value);
    this.settings = this.lab.settings();
    this.player.speed = Number(this.value("speed"));
    if (restarts) this.followNewRuns(isSliding);
    else if (key === "time" && value !== "none") this.player.seek(Number(value));
    else this.player.refresh();
    const kind = isSliding ? "slide" : "step";
    this.listeners.update({ kind: restarts || key === "tab" ? kind : "view", key });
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

  step(): void {
    this.seek(this.lab.timeAfterStep());
  }

  /** A link that opens at the very time shown, even in playback. */
  linkToPicture(): string {
    return this.lab.linkWith("time", String(this.player.progress.time));
  }

  private followLink(): void {
    this.player.speed = Number(this.value("speed"));
    if (this.value("time") !== "none") this.player.begin(Number(this.value("time")), false);
    else if (this.value("autoplay") === "off") this.player.begin(0, false);
    else this.followNewRuns(false);
  }

  /** A paused page keeps its time. A slider shows the outcome, and any other change plays it. */
  private followNewRuns(isSliding: boolean): void {
    const pausedAt = Number(this.value("time"));
    if (pausedAt < this.player.progress.horizon) {
      this.player.begin(pausedAt, false);
      return;
    }
    this.lab.set("time", "none");
    this.settings = this.lab.settings();
    const showsOutcome = isSliding || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.player.begin(showsOutcome ? END : 0, !showsOutcome);
  }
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
