// Watches what happens around an element: whether it is seen, its colours, pixel ratio, and printing.

interface Listeners {
  seen(isSeen: boolean): void;
  restyled(): void;
  printing(): void;
}

/** Returns the function that stops the watching. */
export function watchSurroundings(host: HTMLElement, listeners: Listeners): () => void {
  const stopper = new AbortController();
  const { signal } = stopper;

  let isOnScreen = false;
  const report = (): void => listeners.seen(isOnScreen && !document.hidden);
  const observer = new IntersectionObserver((entries) => {
    isOnScreen = entries.at(-1)?.isIntersecting ?? false;
    report();
  });
  observer.observe(host);
  document.addEventListener("visibilitychange", report, { signal });

  for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
    matchMedia(query).addEventListener("change", listeners.restyled, { signal });
  }
  const watchRatio = (): void => {
    const changed = (): void => {
      listeners.restyled();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      signal,
      once: true,
    });
  };
  watchRatio();
  addEventListener("beforeprint", listeners.printing, { signal });
  addEventListener("afterprint", listeners.restyled, { signal });

  return () => {
    stopper.abort();
    observer.disconnect();
  };
}
