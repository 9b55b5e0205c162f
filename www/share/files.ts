// Hands files and text to the user, also where a sandbox forbids downloads or the clipboard.

import { h } from "../ui/dom";

const TYPES: Record<string, string> = {
  svg: "image/svg+xml",
  csv: "text/csv",
  txt: "text/plain",
  html: "text/html",
  tex: "text/x-tex",
};
/** Long enough for any browser to have started the download. */
const URL_LIFE_MS = 60_000;

/** A sandbox blocks downloads silently. So in a frame the content is also put into `fallback`. */
export function save(name: string, content: string | Blob, fallback: HTMLElement): void {
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const blob =
    typeof content === "string"
      ? new Blob([content], { type: `${TYPES[extension]};charset=utf-8` })
      : content;
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
  if (parent === window) return;

  const hint = h(
    "p",
    { class: "help" },
    `If no download started, this page's host forbids them. Copy ${name} from here.`,
  );
  const copy =
    typeof content === "string"
      ? h("textarea", { readonly: "", rows: 5, "aria-label": name }, content)
      : h("img", { src: href, alt: name });
  fallback.replaceChildren(hint, copy);
}

/** Copies a field's text, and leaves it selected. Returns whether the browser allowed it. */
export async function copy(field: HTMLInputElement | HTMLTextAreaElement): Promise<boolean> {
  field.focus({ preventScroll: true });
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return field.ownerDocument.execCommand("copy");
  }
}
