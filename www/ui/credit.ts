// The last line: the paper's title, and in an embed a link to the full page.

import type { Context } from "./context";
import { h } from "./dom";

const PAPER = "https://arxiv.org/abs/0908.4402";

export class Credit {
  readonly element: HTMLElement;
  private readonly fullPage = h("a", { target: "_blank", rel: "noopener" }, "Open in MAS Lab");

  constructor(private readonly context: Context) {
    const title = h("cite", {}, "Adaptive Mesh Reconstruction: Total Variation Bound");
    const paper = h("a", { href: PAPER, target: "_blank", rel: "noopener" }, title);
    this.element = h("div", { class: "credit" }, h("p", {}, "After N. Sfakianakis, ", paper), this.fullPage);
  }

  update(): void {
    const { model, addresses, ownsPage } = this.context;
    this.fullPage.hidden = ownsPage && model.has("ui=full");
    if (!this.fullPage.hidden) this.fullPage.href = addresses.page(model.lab.linkWith("ui", "full"));
  }
}
