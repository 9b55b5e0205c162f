// Gives the scheduler, which is in Rust, the turns that it asks for, and does what it answers.

import type { Change, Lab, News, Next, Progress } from "../generated/glue.js";
import { nextTask } from "./tasks";

export interface Listeners {
  update(change: Change): void;
  /** Returns false if it needs another frame to finish. */
  frame(news: News): boolean;
}

export class Player {
  progress: Progress;
  private hasFrame = false;
  private hasTask = false;
  private isStopped = false;

  constructor(
    private readonly lab: Lab,
    private readonly listeners: Listeners,
  ) {
    this.progress = lab.progress();
  }

  get isPlaying(): boolean {
    return this.progress.isPlaying;
  }

  setAwake(isAwake: boolean): void {
    this.lab.setAwake(isAwake);
    this.book();
  }

  /** Asks for a frame, and looks for new work. */
  refresh(): void {
    this.lab.refresh();
    this.book();
  }

  /** Ends all turns, with no call to the WebAssembly, which may have trapped. */
  stop(): void {
    this.isStopped = true;
  }

  /** Follows up a control that was just used. */
  respond(): void {
    this.progress = this.lab.progress();
    this.obey(this.lab.afterInput());
  }

  private obey(next: Next): void {
    if (next.kind === "compute") this.lab.work(next.value);
    else if (next.kind === "announce") this.listeners.update(next.value);
    else if (next.kind === "draw") this.draw(next.value);
    this.book();
  }

  private draw(news: News): void {
    if (news !== "unchanged") this.progress = this.lab.progress();
    const start = performance.now();
    const isComplete = this.listeners.frame(news);
    if (!this.isStopped) this.lab.drawn(performance.now() - start, isComplete);
  }

  private book(): void {
    if (this.isStopped) return;
    if (!this.hasFrame && this.lab.wantsFrame()) {
      this.hasFrame = true;
      requestAnimationFrame((start) => {
        this.hasFrame = false;
        if (!this.isStopped) this.obey(this.lab.inFrame(start));
      });
    }
    if (!this.hasTask && this.lab.wantsTask()) {
      this.hasTask = true;
      void nextTask().then(() => {
        this.hasTask = false;
        if (!this.isStopped) this.obey(this.lab.inTask());
      });
    }
  }
}
