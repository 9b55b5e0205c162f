// Cuts from the maths font the characters that the page's own formulas are made of.

import { readFile } from "node:fs/promises";
import subsetFont from "subset-font";

/** Each is a first and a last code point. */
const COMMON_BLOCKS = [
  [0x20, 0xff], // ASCII and Latin-1
  [0x2c6, 0x30c], // Accents
  [0x391, 0x3f5], // Greek
  [0x2000, 0x209c], // Spaces, punctuation, superscripts and subscripts
  [0x210e, 0x2113], // Italic h, and ℓ
  [0x2190, 0x2195], // Arrows
  [0x2200, 0x230b], // Operators, floors and ceilings
  [0x1d434, 0x1d467], // Italic Latin
  [0x1d6e2, 0x1d71b], // Italic Greek
];

/**
 * The part keeps the metrics and the stretched forms of its characters.
 * @param {string} path
 * @returns {Promise<Uint8Array>}
 */
export async function commonPart(path) {
  const codes = COMMON_BLOCKS.flatMap(([first = 0, last = 0]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
  return subsetFont(await readFile(path), String.fromCodePoint(...codes), { targetFormat: "woff2" });
}
