// The link and its QR code, and under them a lesson of one's own, the embed and the downloads.

import type { Context } from "../ui/context";
import { button, h, setText, whenChanged } from "../ui/dom";
import { Downloads } from "./downloads";
import { EmbedSection, type OpenView } from "./embed-section";
import { copyButton, row } from "./fields";
import { save } from "./files";
import { LessonEditor } from "./lesson-editor";
import { qrCode, qrWidth } from "./qr";

const REACH = {
  computer:
    "Only this computer can open this address. To share it, put the site on a web server, or send the single file from below.",
  network: "Only computers on this local network can open this address.",
  everyone: "",
};

export class SharePanel {
  readonly opener = button("Share", () => this.toggle(), { "aria-expanded": "false", class: "share-opener" });
  readonly element = h("div", { class: "panel share", role: "group", "aria-label": "Share", hidden: "" });
  readonly editor: LessonEditor;

  private readonly link = h("input", { type: "text", readonly: "", "aria-label": "Link" });
  private readonly reach = h("p", { class: "caution" });
  private readonly qr = h("div", { class: "qr" });
  private readonly embed: EmbedSection;
  private readonly downloads: Downloads;

  constructor(
    private readonly context: Context,
    view: OpenView,
    private readonly onToggle: () => void,
  ) {
    this.editor = new LessonEditor(context.model);
    this.embed = new EmbedSection(context, view);
    this.downloads = new Downloads(context);
    this.element.append(
      h("div", {}, h("h2", {}, "Link"), row(this.link, ...copyButton("Copy link", this.link)), this.reach),
      this.editor.element,
      this.embed.element,
      this.downloads.element,
      h("div", {}, h("h2", {}, "QR code"), this.qr, row(button("Save QR code", () => this.saveQr()))),
    );
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      this.toggle();
      this.opener.focus();
    });
  }

  update(): void {
    const { model, addresses } = this.context;
    if (this.element.hidden || !model.has("ui=full")) {
      this.embed.stopPreview();
      return;
    }
    this.link.value = addresses.page(model.settings.link);
    setText(this.reach, REACH[addresses.reach]);
    this.editor.update();
    this.embed.update();
    this.downloads.update();
    this.showQr(this.link.value);
    this.qr.style.width = `${qrWidth(this.qr, this.element.clientWidth)}px`;
  }

  private readonly showQr = whenChanged((link: string) => this.qr.replaceChildren(qrCode(link)));

  private saveQr(): void {
    const code = this.qr.querySelector("svg");
    if (code) save("mas-lab-qr.svg", new XMLSerializer().serializeToString(code), this.downloads.output);
  }

  private toggle(): void {
    this.element.hidden = !this.element.hidden;
    this.opener.setAttribute("aria-expanded", String(!this.element.hidden));
    this.onToggle();
  }
}
