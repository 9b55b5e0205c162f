// What the page says: the verdict, a long run's progress, notices, and warnings about the link.

import type { Model } from "../engine/model";
import type { Notice } from "../generated/glue.js";
import { RevealButtons } from "../own-lesson/reveal";
import { button, h, setText, unbroken, whenChanged } from "./dom";

export class Messages {
  readonly element: HTMLElement;
  /** Holds only finished verdicts, so that a screen reader is not told of every frame. */
  readonly announcer = h("div", { class: "unseen", role: "status" });

  private readonly warnings = h("div", { class: "warnings" });
  private readonly verdict: HTMLElement;
  /** Stays beside the charts when the warnings have been dismissed. */
  private readonly caveat = h("p", { class: "caveat" });
  private readonly notices = h("div", { class: "notices" });
  private readonly sentence = h("p", { class: "sentence" });
  private readonly reveal: RevealButtons;
  private readonly bar = h("progress");
  private readonly stop: HTMLButtonElement;

  constructor(
    private readonly model: Model,
    private readonly firstNotice: string | undefined,
  ) {
    this.stop = button("Stop", () => model.act((lab) => lab.pause()));
    this.bar.hidden = true;
    this.stop.hidden = true;
    this.verdict = h("div", { class: "verdict" }, this.sentence, this.bar, this.stop);
    this.reveal = new RevealButtons(model);
    const parts = [this.warnings, this.caveat, this.reveal.element, this.verdict, this.notices];
    this.element = h("div", { class: "messages", role: "group", "aria-label": "Findings" }, ...parts);
  }

  update(): void {
    this.reveal.update();
    const messages = this.model.settings.warnings.map((warning) => warning.message);
    this.showWarnings(this.firstNotice ? [this.firstNotice, ...messages] : messages);
  }

  frame(): void {
    const { progress } = this.model.player;
    setText(this.caveat, progress.caveat);
    // A quick run is not worth a progress report, which would only flicker.
    if (!progress.hasEnded && !progress.isSlow) {
      this.verdict.classList.add("stale");
      return;
    }
    this.verdict.classList.remove("stale");
    setText(this.sentence, unbroken(progress.verdict));
    // Its figures are not those of a picture that is paused on the way.
    const isEarlier = !progress.isPlaying && progress.sliderTime < progress.horizon;
    this.sentence.classList.toggle("ahead", progress.hasEnded && isEarlier);
    const fraction = progress.hasEnded ? progress.referenceProgress : progress.frontier / progress.horizon;
    this.bar.hidden = fraction === null;
    this.bar.value = fraction ?? 1;
    this.bar.setAttribute("aria-label", `Progress of the ${progress.hasEnded ? "reference" : "runs"}`);
    this.stop.hidden = progress.hasEnded || progress.state !== "running";
    this.showNotices(progress.notices);
    const said = [progress.caveat, progress.verdict, ...progress.notices.map((notice) => notice.text)];
    // Each finer reference changes the figures, and only the last are read out.
    if (fraction === null) setText(this.announcer, said.join(" ").trim());
  }

  private readonly showNotices = whenChanged((notices: Notice[]) => {
    const offer = ({ action }: Notice): Node | string =>
      action ? button(action.label, () => this.model.apply(action.keys)) : "";
    this.notices.replaceChildren(
      ...notices.map((notice) => h("p", {}, h("span", {}, unbroken(notice.text)), offer(notice))),
    );
  });

  private readonly showWarnings = whenChanged((warnings: string[]) => {
    const list = h("div", { role: "alert" }, ...warnings.map((warning) => h("p", {}, warning)));
    const dismiss = button("Dismiss", () => this.warnings.replaceChildren());
    this.warnings.replaceChildren(...(warnings.length > 0 ? [list, dismiss] : []));
  });
}
