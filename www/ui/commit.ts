// When a field's text counts as entered.

import type { Input } from "./inputs";

/** What acts on a click, which needs the press and the release to land on the same element. */
const CLICKED = "button, a, summary, label, [type=radio], [type=checkbox]";

/**
 * Calls `commit` on each change. If a press on a button has ended the typing, the call waits for the release: an
 * error that appeared at once could move the button from under the pointer.
 */
export function onCommit(input: Input, commit: (text: string) => void): void {
  const { element } = input;
  let isPressing = false;
  const notePress = (event: MouseEvent): void => {
    const [target] = event.composedPath() as Element[];
    isPressing = event.button === 0 && Boolean(target?.closest?.(CLICKED));
  };
  if (element.matches("[type=text]")) {
    element.addEventListener("input", () => {
      isPressing = false;
      element.ownerDocument.addEventListener("mousedown", notePress, true);
    });
    element.addEventListener("blur", () => {
      isPressing = false;
      element.ownerDocument.removeEventListener("mousedown", notePress, true);
    });
  }
  element.addEventListener("change", () => {
    const text = input.value;
    if (isPressing) onRelease(element.ownerDocument, () => commit(text));
    else commit(text);
  });
}

function onRelease(document: Document, act: () => void): void {
  // A link that is dragged gets no mouseup.
  const types = ["mouseup", "dragend"];
  const release = (): void => {
    for (const type of types) document.removeEventListener(type, release, true);
    act();
  };
  for (const type of types) document.addEventListener(type, release, true);
}
