// Computing in time slices. Unlike a worker, it also works from file://, in a sandbox and under a CSP.

/** Cell updates between two looks at the clock: a fraction of a millisecond. */
const BUDGET = 16_000;

/** Calls `work` until it returns false or the time is up. Returns whether there may be more. */
export function workFor(milliseconds: number, work: (budget: number) => boolean): boolean {
  const end = performance.now() + milliseconds;
  while (work(BUDGET)) {
    if (performance.now() >= end) return true;
  }
  return false;
}

/** One for all waits, because making a channel for each would keep the garbage collector busy. */
let channel: MessageChannel | undefined;
const waiting: ((done: true) => void)[] = [];

/** Lets input and painting through, without the 4 ms that nested timers wait. */
export function nextTask(): Promise<true> {
  return new Promise((resolve) => {
    // In Node an open channel would keep the process alive.
    if (typeof setImmediate === "function") {
      setImmediate(resolve, true);
      return;
    }
    if (!channel) {
      channel = new MessageChannel();
      channel.port1.onmessage = () => waiting.shift()?.(true);
    }
    waiting.push(resolve);
    channel.port2.postMessage(null);
  });
}
