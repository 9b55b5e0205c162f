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
  private isFrameRequested = false;
  private isTaskRequested = false;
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
    this.requestTurns();
  }

  /** Asks for a frame, and looks for new work. */
  refresh(): void {
    this.lab.refresh();
    this.requestTurns();
  }

  /** Ends all turns, with no call to the WebAssembly, which may have trapped. */
  stop(): void {
    this.isStopped = true;
  }

  /** Follows up a control that was just used. */
  respond(): void {
    this.progress = this.lab.progress();
    this.carryOut(this.lab.afterInput());
  }

  private carryOut(next: Next): void {
    if (next.kind === "compute") this.lab.work(next.value);
    else if (next.kind === "announce") this.listeners.update(next.value);
    else if (next.kind === "draw") this.draw(next.value);
    this.requestTurns();
  }

  private draw(news: News): void {
    if (news !== "unchanged") this.progress = this.lab.progress();
    const start = performance.now();
    const isComplete = this.listeners.frame(news);
    if (!this.isStopped) this.lab.drawn(performance.now() - start, isComplete);
  }

  private requestTurns(): void {
    if (this.isStopped) return;
    if (!this.isFrameRequested && this.lab.wantsFrame()) {
      this.isFrameRequested = true;
      requestAnimationFrame((start) => {
        this.isFrameRequested = false;
        if (!this.isStopped) this.carryOut(this.lab.inFrame(start));
      });
    }
    if (!this.isTaskRequested && this.lab.wantsTask()) {
      this.isTaskRequested = true;
      void nextTask().then(() => {
        this.isTaskRequested = false;
        if (!this.isStopped) this.carryOut(this.lab.inTask());
      });
    }
  }
}
