// Takes a student's numbers, pasted, dropped or picked, and shows what the check says of them.

import { isTrap, messageOf } from "../engine/engine";
import type { Model } from "../engine/model";
import type { CheckedFile } from "../generated/glue.js";
import { button, h, setText, unbroken, whenChanged } from "../ui/dom";

/** Typing is checked after so long a pause. */
const PAUSE_MS = 300;
/** Laying out a longer text in the box would hold up the page, so a paste of it is taken as a file. */
const LONGEST_SHOWN = 200_000;

const MARKS = { agrees: "✓ Agrees", explained: "✗ Slip found", differs: "✗ Differs" };

/** Each element's text, which outlasts the view. */
const texts = new WeakMap<Model, string>();

/** Puts a text into the box, and checks it. */
export function checkText(model: Model, text: string): void {
  texts.set(model, text);
  model.act((lab) => {
    lab.clearNumbers();
    if (text.trim()) lab.addText(text);
  });
}

export class CheckForm {
  private readonly box = h("textarea", {
    rows: 4,
    wrap: "off",
    spellcheck: "false",
    autocomplete: "off",
    "aria-label": "Your numbers",
    placeholder: "Paste your numbers here, or drop files",
  });
  private readonly picker = h("input", { type: "file", multiple: "", hidden: "" });
  private readonly bar = h("progress", { "aria-label": "Progress of the check" });
  private readonly stop = button("Stop", () => this.model.act((lab) => lab.toggleCheck()));
  private readonly restore = h("div", { class: "row caution" });
  private readonly results = h("div", { class: "check-results", "aria-live": "polite" });
  private readonly showResults = whenChanged((files: CheckedFile[]) => this.build(files));
  private pause: ReturnType<typeof setTimeout> | undefined;
  /** Counts the inputs, so that files which load slowly do not replace a later one. */
  private inputs = 0;

  constructor(
    private readonly model: Model,
    place: HTMLElement,
  ) {
    const { box, picker } = this;
    const pick = button("Choose files", () => picker.click());
    const clear = button("Clear", () => this.takeText(""));
    this.restore.append(
      "The settings have changed since you gave these numbers. The verdict is for the new ones.",
      button("Go back to the exercise", () => model.open(model.lab.checkState().formerLink ?? "", "host")),
    );
    place.classList.add("check-form");
    place.append(box, picker, h("div", { class: "row" }, pick, clear, this.stop, this.bar));
    place.append(this.restore, this.results);

    box.addEventListener("input", () => {
      texts.set(model, box.value);
      clearTimeout(this.pause);
      this.pause = setTimeout(() => place.isConnected && this.takeText(box.value), PAUSE_MS);
    });
    box.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (text.length <= LONGEST_SHOWN) return;
      event.preventDefault();
      void this.takeFiles([new File([text], "The pasted text")]);
    });
    picker.addEventListener("change", () => {
      void this.takeFiles([...(picker.files ?? [])]);
      // Otherwise picking the same file again, once it is mended, would be no change.
      picker.value = "";
    });
    place.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    place.addEventListener("drop", (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      void this.takeFiles(files);
    });
  }

  update(): void {
    const { files, progress, isStopped, formerLink } = this.model.lab.checkState();
    const text = texts.get(this.model) ?? "";
    if (this.box.value !== text) this.box.value = text;
    this.bar.hidden = progress === null;
    this.bar.value = progress ?? 0;
    this.stop.hidden = progress === null;
    setText(this.stop, isStopped ? "Go on" : "Stop");
    this.restore.hidden = formerLink === null;
    this.showResults(files);
  }

  private takeText(text: string): void {
    this.inputs++;
    checkText(this.model, text);
  }

  private async takeFiles(files: File[]): Promise<void> {
    clearTimeout(this.pause);
    this.takeText("");
    const input = this.inputs;
    for (const file of files) {
      const content = await this.load(file);
      if (input !== this.inputs || !this.box.isConnected) return;
      this.model.act((lab) =>
        typeof content === "string" ? lab.refuseFile(file.name, content) : lab.addFile(file.name, content),
      );
    }
  }

  /** The file's bytes, or why they cannot be had. */
  private async load(file: File): Promise<Uint8Array | string> {
    try {
      this.model.lab.checkFileSize(file.size);
      return new Uint8Array(await file.arrayBuffer());
    } catch (error) {
      if (isTrap(error)) throw error;
      return messageOf(error);
    }
  }

  private build(files: CheckedFile[]): void {
    const hadFocus = this.results.matches(":focus-within");
    this.results.replaceChildren(...files.map((file, index) => this.result(file, index)));
    this.results.tabIndex = -1;
    if (hadFocus) this.results.focus({ preventScroll: true });
  }

  private result(file: CheckedFile, index: number): HTMLElement {
    const { name, refusal, status, message, action, understood, readings } = file;
    const mark = status && h("strong", { class: status === "agrees" ? "holds" : "fails" }, MARKS[status]);
    const offer = action && button(action.label, () => this.model.apply(action.keys));
    const choices = readings.map((label, reading) =>
      button(label, () => this.model.act((lab) => lab.chooseReading(index, reading)), {
        "aria-pressed": String(reading === file.reading),
      }),
    );
    const question = "These numbers can be read in several ways. Which do you mean?";
    return h(
      "section",
      {},
      name && h("h2", {}, name),
      refusal ? h("p", { class: "fails" }, refusal) : "",
      mark ? h("div", { class: "statement" }, mark, h("p", {}, unbroken(message)), offer ?? "") : "",
      choices.length > 1 ? h("div", { class: "row" }, h("p", {}, question), ...choices) : "",
      understood && h("p", { class: "understood" }, unbroken(understood)),
    );
  }
}
