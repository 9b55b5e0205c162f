// The events by which <mas-lab> tells its host of a new state or new settings.

import type { LabState, MasLabElement } from "./api";
import type { Change } from "./generated/glue.js";

type Source = HTMLElement & Pick<MasLabElement, "params" | "state" | "time">;

export class ElementEvents {
  /** True while the host's listeners are being told of the settings. */
  isAnnouncingParams = false;
  /** The link that the host was last told of. */
  private announcedParams: string | undefined;

  constructor(private readonly element: Source) {}

  /** Sets `data-state`, and fires `statechange` if that is a change. */
  setState(state: LabState): void {
    if (this.element.dataset.state === state) return;
    this.element.dataset.state = state;
    this.dispatch("statechange");
  }

  /** Announces the state that a change of settings has led to, and then the element's `params`. */
  announceSettings(state: LabState, change: Change | undefined): void {
    const isNew = this.announcedParams !== this.element.params;
    this.announcedParams = this.element.params;
    this.setState(state);
    // A listener may change the settings, and so come back here.
    const wasAnnouncing = this.isAnnouncingParams;
    this.isAnnouncingParams = true;
    if (isNew) {
      this.dispatch("paramschange", change);
    } else if (change?.kind === "host" && this.element.dataset.page) {
      // Our own page answers every link that it is given, even one that changes nothing.
      this.dispatch("paramsrepeat", change);
    }
    this.isAnnouncingParams = wasAnnouncing;
  }

  /** After an error, the next settings count as new, whatever they are. */
  announceError(): void {
    this.announcedParams = undefined;
    this.setState("error");
  }

  private dispatch(type: string, change?: Change): void {
    const { state, time, params } = this.element;
    const event = new CustomEvent(type, { detail: { state, time, params }, bubbles: true });
    // `change` is for our own page's history, and no part of the public detail.
    this.element.dispatchEvent(Object.assign(event, { change }));
  }
}
