// Runs `solve` and `check` in slices, on one instance of the WebAssembly that they share.

import { type Engine, isTrap, startEngine } from "./engine";
import { nextTask } from "./tasks";

const SLICE_MS = 10;

interface Job<Result> {
  /** Returns whether there may be more to do. */
  work(milliseconds: number): boolean;
  result(): Result;
  free(): void;
}

let shared: Promise<Engine> | undefined;

export async function runJob<Result>(
  start: (engine: Engine) => Job<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  signal?.throwIfAborted();
  shared ??= startEngine();
  const engine = await shared.catch((error: unknown) => {
    shared = undefined;
    throw error;
  });
  let job: Job<Result> | undefined;
  try {
    job = start(engine);
    do {
      signal?.throwIfAborted();
    } while (job.work(SLICE_MS) && (await nextTask()));
    return job.result();
  } catch (error) {
    // After a trap the instance's memory cannot be trusted, not even to be freed.
    if (isTrap(error)) shared = job = undefined;
    throw error;
  } finally {
    job?.free();
  }
}

/** Throws, in the name of the `caller`, if this is no link. */
export function linkText(link: unknown, caller: string): string {
  // URLSearchParams writes a space as +, which a formula would take for a plus.
  if (link instanceof URLSearchParams) return String(link).replaceAll("+", "%20");
  if (typeof link === "string" || link instanceof URL) return String(link);
  throw new TypeError(`${caller} takes a link or its keys, such as "eq=burgers&n=400".`);
}
