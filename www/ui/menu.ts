// A button with a box that floats over the page, so that opening it moves nothing.

import { h } from "./dom";

/** The pixels that are kept free at the edge of the window. */
const MARGIN = 8;
/** With this many pixels under its button, a menu opens downwards even if there are more above. */
const ENOUGH_ROOM = 320;

export class Menu {
  /** Holds the button, and the box while it is open. */
  readonly element: HTMLElement;
  private box: HTMLElement | undefined;
  private whileOpen: AbortController | undefined;

  constructor(
    private readonly opener: HTMLButtonElement,
    private readonly content: () => HTMLElement,
  ) {
    this.element = h("span", { class: "menu" }, opener);
    opener.setAttribute("aria-expanded", "false");
    opener.addEventListener("click", () => (this.box ? this.close() : this.open()));
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !this.box) return;
      event.stopPropagation();
      opener.focus();
      this.close();
    });
  }

  close(): void {
    this.whileOpen?.abort();
    this.box?.remove();
    this.box = undefined;
    this.opener.setAttribute("aria-expanded", "false");
  }

  private open(): void {
    const box = this.content();
    box.classList.add("floating");
    this.box = box;
    this.element.append(box);
    this.opener.setAttribute("aria-expanded", "true");
    this.place(box);

    const document = this.element.ownerDocument;
    this.whileOpen = new AbortController();
    const closeIfOutside = (event: Event): void => {
      // A table stays, so that it can be watched while the settings or the time change.
      if (!event.composedPath().includes(this.element) && !box.querySelector("table")) this.close();
    };
    for (const type of ["click", "keyup"])
      document.addEventListener(type, closeIfOutside, { capture: true, signal: this.whileOpen.signal });
  }

  /** Keeps the box within the window and the lab, on the side of the button that has the room. */
  private place(box: HTMLElement): void {
    const button = this.opener.getBoundingClientRect();
    const lab = (this.element.closest(".lab") ?? this.element).getBoundingClientRect();
    const windowHeight = this.element.ownerDocument.defaultView?.innerHeight ?? lab.bottom;
    const below = Math.min(windowHeight, lab.bottom) - button.bottom - MARGIN;
    const above = button.top - Math.max(0, lab.top) - MARGIN;
    const opensUp = below < ENOUGH_ROOM && above > below;
    box.classList.toggle("up", opensUp);
    box.style.maxHeight = `${opensUp ? above : below}px`;
    box.style.maxWidth = `${button.right - lab.left - MARGIN}px`;
  }
}
