// Watches what happens around an element: whether it is seen, its colours, pixel ratio, and printing.

import type { HostWindow } from "./context";

interface Listeners {
  seen(isSeen: boolean): void;
  restyled(): void;
  printing(): void;
}

/** No event tells of a change in an ancestor's opacity, so an element that is on screen looks this often. */
const LOOK_MS = 150;
/** What is fading in counts as seen from the first opacity, and what stays dim from the second. */
const CLEAR = 0.7;
const FAINT = 0.05;

/** Returns the function that stops the watching. */
export function watchSurroundings(host: HTMLElement, window: HostWindow, listeners: Listeners): () => void {
  const { document } = window;
  const stopper = new window.AbortController();
  const { signal } = stopper;

  let [isOnScreen, wasSeen, lastOpacity, timer] = [false, false, 0, 0];
  const look = (): void => {
    const isInView = isOnScreen && !document.hidden;
    const opacity = isInView ? opacityOf(host) : 0;
    const isSeen = opacity >= CLEAR || (opacity > FAINT && (wasSeen || opacity === lastOpacity));
    window.clearTimeout(timer);
    // Nothing can fade our own page.
    if (isInView && host.dataset.page !== "top") timer = window.setTimeout(look, LOOK_MS);
    if (isSeen !== wasSeen) listeners.seen(isSeen);
    [wasSeen, lastOpacity] = [isSeen, opacity];
  };
  const observer = new window.IntersectionObserver((entries) => {
    isOnScreen = entries.at(-1)?.isIntersecting ?? false;
    look();
  });
  observer.observe(host);
  document.addEventListener("visibilitychange", look, { signal });

  for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
    window.matchMedia(query).addEventListener("change", listeners.restyled, { signal });
  }
  const watchRatio = (): void => {
    const changed = (): void => {
      listeners.restyled();
      watchRatio();
    };
    window
      .matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`)
      .addEventListener("change", changed, { signal, once: true });
  };
  watchRatio();
  window.addEventListener("beforeprint", listeners.printing, { signal });
  window.addEventListener("afterprint", listeners.restyled, { signal });

  return () => {
    stopper.abort();
    observer.disconnect();
    window.clearTimeout(timer);
  };
}

/** Through all its ancestors, and the frames of its own origin. It is 0 for what is hidden. */
function opacityOf(element: Element): number {
  if (getComputedStyle(element).visibility !== "visible") return 0;
  const frame = element.ownerDocument.defaultView?.frameElement;
  let opacity = frame ? opacityOf(frame) : 1;
  for (let node: Element | undefined = element; node; node = parentOf(node))
    opacity *= Number(getComputedStyle(node).opacity);
  return opacity;
}

function parentOf(node: Element): Element | undefined {
  return node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;
}
