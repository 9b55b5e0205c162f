// The part of the Share panel that makes an embed: its options, its code and its preview.

import { hasOwnLesson } from "../own-lesson/card";
import type { Context } from "../ui/context";
import { h, setText } from "../ui/dom";
import { ControlPicker } from "./control-picker";
import { EmbedPreview } from "./embed-preview";
import { Checkbox, copyButton, labelled, row } from "./fields";
import { elementSnippet, frameHeight, iframeSnippet } from "./snippets";

/** The open view, as an embed would show it. */
export interface OpenView {
  readonly showsView: boolean;
  readonly chartNames: string[];
}

export class EmbedSection {
  readonly element: HTMLElement;
  private readonly form = h(
    "select",
    {},
    h("option", { value: "iframe" }, "iframe"),
    h("option", { value: "element" }, "<mas-lab> element"),
  );
  private readonly ui = h("select");
  private readonly withView = new Checkbox("", () => this.update());
  private readonly picker: ControlPicker;
  private readonly preview: EmbedPreview;
  private readonly snippet = h("textarea", { readonly: "", rows: 3, "aria-label": "Embed code" });
  private readonly caution = h("p", { class: "caution" });
  private tab = "none";

  constructor(
    private readonly context: Context,
    private readonly view: OpenView,
  ) {
    const { model } = context;
    this.picker = new ControlPicker(model);
    this.preview = new EmbedPreview(context, () => this.writeSnippet());
    this.ui.append(...model.choices("ui").map(({ name, label }) => h("option", { value: name }, label)));
    this.ui.value = "compact";
    for (const select of [this.form, this.ui]) select.addEventListener("change", () => this.update());
    this.element = h(
      "div",
      {},
      h("h2", {}, "Embed"),
      row(labelled("As", this.form), labelled("Show", this.ui), this.withView.element),
      this.picker.element,
      this.snippet,
      this.caution,
      row(...copyButton("Copy embed code", this.snippet)),
      h("p", { class: "help" }, "Preview. What you change in it is not shared."),
      this.preview.element,
    );
  }

  update(): void {
    this.followTab();
    this.picker.update();
    this.preview.show(this.link);
    this.writeSnippet();
    setText(this.caution, this.context.addresses.embedCaution(this.isFrame));
  }

  stopPreview(): void {
    this.preview.stop();
  }

  private get isFrame(): boolean {
    return this.form.value === "iframe";
  }

  private get link(): string {
    const { model } = this.context;
    const link = model.lab.linkWith("ui", this.ui.value);
    const keepsTab = this.ui.value === "full" || this.withView.input.checked;
    // A frame cannot see the colour of the page around it, and most are white on any system.
    const theme = this.isFrame && model.has("theme=auto") ? "&theme=light" : "";
    return (keepsTab ? link : link.replace(/&tab=[^&]*/, "")) + theme;
  }

  /** A view with no chart, such as Compare, was more likely opened to set the example up than to be shared. */
  private followTab(): void {
    const { model } = this.context;
    const { withView, view } = this;
    const tab = model.value("tab");
    if (tab !== this.tab) withView.input.checked = view.chartNames.length > 0;
    this.tab = tab;
    withView.element.hidden = !view.showsView || this.ui.value === "full";
    const label = model.choices("tab").find(({ name }) => name === tab)?.label;
    setText(withView.text, `With the view “${label}”`);
  }

  private writeSnippet(): void {
    const { model, addresses } = this.context;
    const isUsual = !hasOwnLesson(model) && model.has("controls=none") && !this.withView.input.checked;
    const height = frameHeight(this.ui.value, isUsual ? undefined : this.preview.height);
    const code = this.isFrame
      ? iframeSnippet(addresses, this.link, height)
      : elementSnippet(addresses, this.link);
    // Writing it again would drop the selection.
    if (code !== this.snippet.value) this.snippet.value = code;
  }
}
