// The frame clock and the work loop: decides which time to show, and gives the solver its slices.

import type { LabState } from "../api";
import type { Progress } from "./data";
import type { Lab } from "./engine";
import { nextTask, workFor } from "./slices";

const PLAYBACK_MS = 2500;
const SLICE_MS = 5;
/** Replay that fits into this is done within a frame; longer replay goes on in slices. */
const REPLAY_IN_FRAME_MS = 3;
/** Drawing that would take a frame past this gets a task of its own, ahead of the next frame's layout. */
const FRAME_MS = 10;
/** After a longer gap between frames, playback carries on rather than leaps. */
const LONGEST_FRAME_MS = 100;
/** A new run has this long to reach the wanted time before the page shows how far it has come. */
const HOLD_MS = 200;
/** A run that has had this much computing is a long one, and a pause stops it. */
const LONG_RUN_MS = 2000;

/** While the picture waits for the runs, they get this many times as long as a frame has cost. */
const COMPUTE_PER_FRAME = 6;

export const END = Number.POSITIVE_INFINITY;

/** What a frame brings: a picture to draw, time to finish the last one, or a short wait for new runs. */
export type News = "moved" | "none" | "held";

export class Player {
  progress: Progress;
  isPlaying = false;
  speed = 1;
  /** The time asked for. The picture lags behind it while the runs do. */
  wanted = 0;

  private isAwake = false;
  private isPumping = false;
  private frame = 0;
  private hasMoved = false;
  private lastFrameAt: number | undefined;
  private holdUntil = 0;
  /** Whether new runs are still on their way to the time that they were opened at. */
  private isArriving = false;
  /** Whether the time to show is that of a numbered step, which has yet to be found. */
  private awaitsStep = false;
  private computedMs = 0;
  /** The computing that the runs are due before the next frame. */
  private owedMs = 0;
  /** What drawing has lately cost. */
  private drawingMs = 0;

  constructor(
    private readonly lab: Lab,
    private readonly onFrame: (news: News) => boolean,
  ) {
    this.progress = lab.progress();
  }

  get state(): LabState {
    const { time, horizon, hasEnded } = this.progress;
    const awaitsRuns = !hasEnded && this.wanted > this.progress.frontier;
    if (this.isPlaying || this.isArriving || awaitsRuns) return "running";
    if (this.wanted < horizon || (this.wanted === 0 && !hasEnded)) return "paused";
    return hasEnded && time >= horizon ? "finished" : "running";
  }

  /** Whether the runs have taken long enough for their progress to be worth showing. */
  get isSlow(): boolean {
    return this.computedMs > HOLD_MS;
  }

  /** Follows runs that have just been made afresh. */
  begin(wanted: number, isPlaying: boolean): void {
    this.computedMs = 0;
    // While a drag keeps restarting the runs, the hold still runs out, so the picture keeps moving.
    if (!isPlaying && !this.holdUntil) this.holdUntil = performance.now() + HOLD_MS;
    if (isPlaying) this.holdUntil = 0;
    this.progress = this.lab.progress();
    this.aim(wanted, isPlaying, true);
  }

  /** Gives the next drawing a task of its own, although the last ones were quick. */
  expectSlowDrawing(): void {
    this.drawingMs = Math.max(this.drawingMs, FRAME_MS);
  }

  play(): void {
    const { time, horizon, hasEnded } = this.progress;
    this.aim(hasEnded && time >= horizon ? 0 : time, true);
  }

  /** Pauses at `time`. */
  seek(time: number): void {
    this.aim(time, false);
  }

  /** Pauses at the step that the `step` key names. */
  goToStep(): void {
    this.aim(this.progress.time, false, true);
    this.awaitsStep = true;
  }

  restart(): void {
    this.aim(0, true);
  }

  /** While asleep it takes no frames and does no work. */
  setAwake(isAwake: boolean): void {
    this.isAwake = isAwake;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.lastFrameAt = undefined;
    this.refresh();
  }

  /** Asks for a frame, and looks for new work. */
  refresh(): void {
    this.owedMs = 0;
    this.requestFrame();
    void this.pump();
  }

  /** Gets as near to the wanted time as `milliseconds` allow, awake or not. */
  catchUp(milliseconds: number): void {
    workFor(milliseconds, (budget) => this.lab.work(budget, true));
    this.replay();
  }

  private aim(wanted: number, isPlaying: boolean, isArriving = false): void {
    Object.assign(this, { wanted, isPlaying, isArriving: isArriving && !isPlaying, awaitsStep: false });
    this.lastFrameAt = undefined;
    if (!isArriving) this.replay();
    this.refresh();
  }

  private replay(): void {
    this.lab.seek(this.wanted);
    workFor(REPLAY_IN_FRAME_MS, (budget) => this.lab.isSeeking() && this.lab.work(budget, false));
    this.progress = this.lab.progress();
  }

  private requestFrame(hasMoved = true): void {
    this.hasMoved ||= hasMoved;
    if (!this.isAwake || this.frame) return;
    this.frame = requestAnimationFrame((now) => {
      const { hasMoved } = this;
      this.frame = 0;
      this.hasMoved = false;
      if (hasMoved) this.tick(now);
      else this.presentInTime("none", now);
    });
  }

  private presentInTime(news: News, frameStart: number): void {
    if (performance.now() - frameStart + this.drawingMs < FRAME_MS) this.present(news);
    else void nextTask().then(() => this.isAwake && this.present(this.holdUntil ? "held" : news));
  }

  private present(news: News): void {
    const start = performance.now();
    if (!this.onFrame(news)) this.requestFrame(false);
    this.drawingMs = Math.max(performance.now() - start, 0.9 * this.drawingMs);
  }

  private tick(now: number): void {
    const isOnlyReplaying = this.isPlaying && this.progress.hasEnded && !this.progress.isSeeking;
    if (!isOnlyReplaying) this.progress = this.lab.progress();
    const { frontier, horizon, hasEnded, isSeeking, stepTime } = this.progress;
    if (this.isPlaying) {
      const elapsed = Math.min(now - (this.lastFrameAt ?? now), LONGEST_FRAME_MS);
      this.wanted = Math.min(this.wanted + (horizon * this.speed * elapsed) / PLAYBACK_MS, frontier);
      this.lastFrameAt = now;
    }
    if (this.awaitsStep && !isSeeking && (stepTime !== null || hasEnded)) {
      this.wanted = stepTime ?? 0;
      this.awaitsStep = false;
    }
    const isHeld = !hasEnded && performance.now() < this.holdUntil;
    if (!isHeld) {
      this.holdUntil = 0;
      if (!isSeeking) this.replay();
    }
    const hasArrived =
      this.progress.time === Math.min(this.wanted, horizon) && !this.progress.isSeeking && !this.awaitsStep;
    if (hasArrived && !isHeld && (hasEnded || this.computedMs > LONG_RUN_MS)) this.isArriving = false;
    if (this.isPlaying && hasEnded && this.progress.time >= horizon) {
      this.isPlaying = false;
      this.wanted = END;
    }
    this.presentInTime(isHeld ? "held" : "moved", now);
    if (!this.isPlaying && !this.isArriving && hasArrived) return;
    if (hasEnded || isHeld || this.wanted < frontier) this.requestFrame();
    else this.owedMs = COMPUTE_PER_FRAME * (1 + this.drawingMs);
    void this.pump();
  }

  private async pump(): Promise<void> {
    if (this.isPumping) return;
    this.isPumping = true;
    try {
      for (let hasMore = true; hasMore && (await nextTask()) && this.isAwake; ) {
        const mayExtend =
          this.isPlaying ||
          this.awaitsStep ||
          this.wanted > this.progress.frontier ||
          this.computedMs <= LONG_RUN_MS;
        let hasWorked = this.owedMs > 0;
        hasMore = workFor(SLICE_MS, (budget) => {
          const didWork = this.lab.work(budget, mayExtend);
          hasWorked ||= didWork;
          return didWork;
        });
        if (hasMore) this.computedMs += SLICE_MS;
        this.owedMs = hasMore ? this.owedMs - SLICE_MS : 0;
        if (hasWorked && this.owedMs <= 0) this.requestFrame();
      }
    } finally {
      this.isPumping = false;
    }
  }
}
