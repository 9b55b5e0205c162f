// What the element shows in place of the lab: while it loads, and after it has failed.

import { h } from "./dom";

export function loadingPlaceholder(): HTMLElement {
  return h("div", { class: "lab message" }, h("p", {}, "Loading MAS Lab…"));
}

export function errorPlaceholder(message: string, remedy: HTMLButtonElement, ownsPage: boolean): HTMLElement {
  // The headings of a host's page are not ours to add to.
  const heading = h(ownsPage ? "h1" : "strong", {}, "MAS Lab");
  return h("div", { class: "lab message" }, heading, h("p", { role: "alert" }, message), remedy);
}
