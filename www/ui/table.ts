import type { Table } from "../generated/glue.js";
import { h } from "./dom";

/** The box scrolls, so it takes the focus: a keyboard must reach what overflows. */
export function tableBox({ caption, head, rows }: Table): HTMLElement {
  const row = ([first = "", ...rest]: string[]): HTMLElement =>
    h("tr", {}, h("th", { scope: "row" }, first), ...rest.map((cell) => h("td", {}, cell)));
  const table = h(
    "table",
    {},
    h("caption", {}, caption),
    h("thead", {}, h("tr", {}, ...head.map((cell) => h("th", { scope: "col" }, cell)))),
    h("tbody", {}, ...rows.map(row)),
  );
  return h("div", { class: "table", tabindex: 0, role: "group", "aria-label": caption }, table);
}
