// Mathematics that was typeset in Rust, and the font for all mathematics.

import font from "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";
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

/**
 * A shadow root can use only its document's fonts. One that is made from bytes is not fetched, so no Content
 * Security Policy applies to it. styles/base.css names the family.
 */
export function addMathFont(window: HostWindow): void {
  window.document.fonts.add(new window.FontFace("MAS Lab Math", fromBase64(font)));
}
