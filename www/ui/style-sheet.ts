// The element's styles and font, prepared once for each document.

import styles from "../styles/index.css";
import type { HostWindow } from "./context";
import { addMathFont } from "./math";

/** A sheet serves only the document that it was made for. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

export function styleSheetFor(window: HostWindow): CSSStyleSheet {
  let sheet = sheets.get(window.document);
  if (!sheet) {
    sheet = new window.CSSStyleSheet();
    sheet.replaceSync(styles);
    addMathFont(window);
    sheets.set(window.document, sheet);
  }
  return sheet;
}
