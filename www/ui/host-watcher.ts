// Watches the element's host page: whether the element is visible, the colours, the pixel ratio, and printing.

import type { HostWindow } from "./context";

interface HostListeners {
  onVisibilityChange(isVisible: boolean): void;
  /** The colour scheme or the pixel ratio may have changed. */
  onStyleChange(): void;
  onBeforePrint(): void;
}

/** No event tells of a change in an ancestor's opacity, so an element that is on screen checks this often. */
const POLL_MS = 150;
/** An element that is fading in counts as visible from this opacity. */
const CLEAR_OPACITY = 0.7;
/** One that stays dim, or is fading out, counts as visible above this opacity. */
const FAINT_OPACITY = 0.05;

/** Calls the listeners until `signal` is aborted. */
export function watchHost(
  host: HTMLElement,
  window: HostWindow,
  listeners: HostListeners,
  signal: AbortSignal,
): void {
  watchVisibility(host, window, listeners.onVisibilityChange, signal);
  for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
    window.matchMedia(query).addEventListener("change", listeners.onStyleChange, { signal });
  }
  watchPixelRatio(window, listeners.onStyleChange, signal);
  window.addEventListener("beforeprint", listeners.onBeforePrint, { signal });
  window.addEventListener("afterprint", listeners.onStyleChange, { signal });
}

function watchVisibility(
  host: HTMLElement,
  window: HostWindow,
  onChange: (isVisible: boolean) => void,
  signal: AbortSignal,
): void {
  const { document } = window;
  let isOnScreen = false;
  let wasVisible = false;
  let lastOpacity = 0;
  let timer = 0;
  const check = (): void => {
    const isInView = isOnScreen && !document.hidden;
    const opacity = isInView ? opacityOf(host) : 0;
    const isFadingIn = !wasVisible && opacity !== lastOpacity;
    const isVisible = isFadingIn ? opacity >= CLEAR_OPACITY : opacity > FAINT_OPACITY;
    window.clearTimeout(timer);
    // Nothing can fade our own page.
    if (isInView && host.dataset.page !== "top") timer = window.setTimeout(check, POLL_MS);
    if (isVisible !== wasVisible) onChange(isVisible);
    wasVisible = isVisible;
    lastOpacity = opacity;
  };
  const observer = new window.IntersectionObserver((entries) => {
    isOnScreen = entries.at(-1)?.isIntersecting ?? false;
    check();
  });
  observer.observe(host);
  document.addEventListener("visibilitychange", check, { signal });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    window.clearTimeout(timer);
  });
}

/** A media query tells only of leaving one ratio, so each change needs a new query. */
function watchPixelRatio(window: HostWindow, onChange: () => void, signal: AbortSignal): void {
  const query = window.matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`);
  const changed = (): void => {
    onChange();
    watchPixelRatio(window, onChange, signal);
  };
  query.addEventListener("change", changed, { signal, once: true });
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
