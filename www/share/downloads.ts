// The part of the Share panel that saves files.

import { messageOf } from "../engine/engine";
import type { RunName } from "../generated/glue.js";
import type { Context } from "../ui/context";
import { button, h, whenChanged } from "../ui/dom";
import { labelled, row } from "./fields";
import { save } from "./files";
import { singleFileWith } from "./single-file";

const HELP =
  "The single file works offline. The text files are plain columns of one run, for np.loadtxt. Each chart's ••• button saves it as SVG or PNG.";

export class Downloads {
  readonly element: HTMLElement;
  /** Receives a copy of any file that the host may not let us download. */
  readonly output = h("div", { role: "status" });
  private readonly run = h("select");

  constructor(private readonly context: Context) {
    this.element = h(
      "div",
      {},
      h("h2", {}, "Download"),
      row(
        button("Single file with these settings", () => void this.saveSingleFile()),
        button("Solution (CSV)", () => this.saveCsv("solution")),
        button("Time series (CSV)", () => this.saveCsv("series")),
      ),
      row(
        labelled("One run", this.run),
        button("Solution (text)", () => this.saveColumns("solution")),
        button("Time series (text)", () => this.saveColumns("series")),
      ),
      h("p", { class: "help" }, HELP),
      this.output,
    );
  }

  update(): void {
    this.listRuns(this.context.model.lab.runNames());
  }

  private readonly listRuns = whenChanged((runs: RunName[]) => {
    const chosen = this.run.value;
    this.run.replaceChildren(...runs.map(({ name, label }) => h("option", { value: name }, label)));
    if (runs.some(({ name }) => name === chosen)) this.run.value = chosen;
  });

  private saveCsv(name: string): void {
    save(`mas-lab-${name}.csv`, this.context.model.lab.csv(name) ?? "", this.output);
  }

  private saveColumns(name: string): void {
    const run = this.run.value;
    const text = this.context.model.lab.columns(name, run) ?? "";
    save(`mas-lab-${name}-${run.replace(".", "-")}.txt`, text, this.output);
  }

  private async saveSingleFile(): Promise<void> {
    const { model, addresses } = this.context;
    try {
      save("mas-lab.html", await singleFileWith(model.settings.link, addresses), this.output);
    } catch (error) {
      this.output.replaceChildren(h("p", { class: "error" }, messageOf(error)));
    }
  }
}
