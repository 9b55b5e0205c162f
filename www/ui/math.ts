// Mathematics that was typeset in Rust, and the font for all mathematics.

import wholeFont from "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";
import commonFont from "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2?common";
import { fromBase64 } from "../engine/wasm";
import type { MathTree } from "../generated/glue.js";
import type { HostWindow } from "./context";
import { fill } from "./dom";

const MATHML = "http://www.w3.org/1998/Math/MathML";

export function math(tree: MathTree): Element {
  return element({ tag: "math", text: "", parts: [tree] });
}

/** Only a fraction makes the brackets around it grow. A power would too, which print does not do. */
function element({ tag, text, parts }: MathTree, isBesideFraction = false): Element {
  const isTall = parts.some(hasFraction);
  const attributes = {
    ...(tag === "mo" && !isBesideFraction && { stretchy: "false" }),
    // These would be given the space of a plus sign.
    ...(tag === "mo" && "/|".includes(text) && { lspace: 0, rspace: 0 }),
  };
  const children = text ? [text] : parts.map((part) => element(part, isTall));
  return fill(document.createElementNS(MATHML, tag), attributes, children);
}

function hasFraction({ tag, parts }: MathTree): boolean {
  return tag === "mfrac" || parts.some(hasFraction);
}

/** The part of the font that our own formulas need. The whole would hold up the first chart while it is decoded. */
export function addMathFont(window: HostWindow): void {
  addFont(window, "MAS Lab Math", commonFont);
}

/** For a link's own lesson, which may use any symbol. */
export function addWholeMathFont(window: HostWindow): void {
  addFont(window, "MAS Lab Whole Math", wholeFont);
}

/** The families that each document has been given. */
const added = new WeakMap<Document, string[]>();

/**
 * A shadow root can use only its document's fonts. One that is made from bytes is not fetched, so no Content
 * Security Policy applies to it. styles/base.css names the families.
 */
function addFont({ document, FontFace }: HostWindow, family: string, base64: string): void {
  const families = added.get(document) ?? [];
  if (families.includes(family)) return;
  added.set(document, [...families, family]);
  document.fonts.add(new FontFace(family, fromBase64(base64)));
}
