// Keeps the address and the element in step, both ways.

import type { MasLabElement } from "../api";
import type { Change } from "../generated/glue.js";

/** Safari throws after 100 changes of the address in 30 seconds. */
const WRITE_GAP_MS = 350;

export function followAddress(lab: MasLabElement, isFramed: boolean): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let writtenAt = Number.NEGATIVE_INFINITY;
  let waiting: string | undefined;
  let waitsAsEntry = false;
  let slidingKey: string | null | undefined;
  let known = "";

  const write = (method: "pushState" | "replaceState", link: string): void => {
    try {
      // Only the newest entry presents, or Back would start the presentation again after it was left.
      if (method === "pushState") history.replaceState(null, "", location.href.replace("&ui=present", ""));
      history[method](null, "", `${location.href.split("#")[0]}#${link}`);
      known = location.href;
    } catch {
      // A sandbox may forbid it. The share panel still has the link.
    }
    writtenAt = performance.now();
  };
  const flush = (): void => {
    clearTimeout(timer);
    if (waiting !== undefined && location.href === known)
      write(waitsAsEntry ? "pushState" : "replaceState", waiting);
    waiting = undefined;
    waitsAsEntry = false;
  };
  const read = (): void => {
    waiting = slidingKey = undefined;
    waitsAsEntry = false;
    known = location.href;
    lab.params = location.search + location.hash;
  };

  const follow = (event: Event): void => {
    const { kind, key } = (event as Event & { change: Change }).change;
    // The address as it arrived stays, warnings and all, until something is changed.
    if (kind === "host" && lab.getAttribute("params") === location.search + location.hash) return;
    // In a frame, a new entry would land in the host's Back button.
    const isNewEntry = !isFramed && (kind === "step" || (kind === "slide" && key !== slidingKey));
    slidingKey = kind === "slide" ? key : undefined;
    if (isNewEntry) flush();
    waiting = lab.params;
    waitsAsEntry ||= isNewEntry;
    // Even a new entry waits for a task of its own, because writing the address forces a layout.
    clearTimeout(timer);
    timer = setTimeout(flush, waitsAsEntry ? 0 : writtenAt + WRITE_GAP_MS - performance.now());
  };
  for (const type of ["paramschange", "paramsrepeat"]) lab.addEventListener(type, follow);
  // A drag or a run of arrow keys is one entry. It ends when the reader takes hold of anything anew.
  const endSlide = (): void => {
    slidingKey = undefined;
  };
  lab.addEventListener("pointerdown", endSlide, true);
  lab.addEventListener("keydown", ({ key }) => ["Tab", " ", "Enter"].includes(key) && endSlide(), true);
  for (const type of ["popstate", "hashchange"]) {
    addEventListener(type, () => {
      if (location.href !== known) read();
    });
  }
  read();
}
