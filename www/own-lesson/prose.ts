// A teacher's text as nodes: plain words, and formulas between dollar signs.

import { messageOf } from "../engine/engine";
import { h } from "../ui/dom";
import { typeset } from "./tex";

/** An escaped dollar sign, a displayed formula with the line breaks around it, or a formula in the line. */
const TOKEN = /\\\$|\s*\$\$((?:\\.|[^\\$])+)\$\$\s*|\$((?:\\.|[^\\$])+)\$/gs;

/** A dollar sign with no partner is a plain one. The style sheet keeps the line breaks. */
export function prose(text: string): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let done = 0;
  for (const { 0: token, 1: displayed, 2: inline, index } of text.matchAll(TOKEN)) {
    const tex = displayed ?? inline;
    parts.push(text.slice(done, index), tex === undefined ? "$" : formula(tex, displayed !== undefined));
    done = index + token.length;
  }
  return [...parts, text.slice(done)];
}

function formula(tex: string, isDisplay: boolean): HTMLElement {
  const kind = isDisplay ? "tex displayed" : "tex";
  try {
    return h("span", { class: kind }, typeset(tex, isDisplay));
  } catch (error) {
    const reason = h("span", { class: "tex-error" }, `[This formula cannot be shown. ${messageOf(error)}]`);
    return h("span", { class: kind }, h("code", {}, tex), " ", reason);
  }
}
