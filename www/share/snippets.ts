// The HTML that embeds the present settings.

import type { Addresses } from "./addresses";

/** Heights that fit a verdict and a notice in a column of 700 px or more. */
const HEIGHTS: Record<string, number> = { full: 850, compact: 850, plot: 610, present: 610 };

/** Room for a lesson's answer to open, and for a verdict that is yet to come. */
const SPARE_HEIGHT = 100;

/** `measured` is the height of the preview, for an embed that has more than the usual parts. */
export function frameHeight(ui: string, measured: number | undefined): number {
  const usual = HEIGHTS[ui] ?? 0;
  // A slide takes whatever height it is given.
  if (measured === undefined || ui === "present") return usual;
  return Math.max(usual, 10 * Math.ceil((measured + SPARE_HEIGHT) / 10));
}

function attribute(text: string): string {
  return text.replace(
    /[&"<>]/g,
    (character) => ({ "&": "&amp;", '"': "&quot;", "<": "&lt;" })[character] ?? "&gt;",
  );
}

/** It points at the single file, because a sandboxed frame can fetch nothing without CORS. */
export function iframeSnippet(addresses: Addresses, link: string, height: number): string {
  return [
    `<iframe src="${attribute(addresses.frame(link))}"`,
    `  title="MAS Lab: a scheme on a uniform and a moving mesh" width="100%" height="${height}" style="border:0"`,
    `  sandbox="allow-scripts${addresses.isHostPage ? " allow-same-origin" : ""} allow-downloads allow-popups allow-popups-to-escape-sandbox"`,
    `  allow="fullscreen *; clipboard-write *" data-external="1"></iframe>`,
  ].join("\n");
}

/** What the element holds is shown until it starts, and so wherever its script is blocked. */
export function elementSnippet(addresses: Addresses, link: string): string {
  const fallback = `<a href="${attribute(addresses.page(link))}">Open this example in MAS Lab</a>`;
  const [script, home] = addresses.isHostPage
    ? ['<script type="module">import "mas-lab";</script>', ""]
    : [
        `<script type="module" src="${attribute(addresses.script)}" data-external="1"></script>`,
        ` home="${attribute(addresses.home.href)}"`,
      ];
  return `${script}\n<mas-lab params="${attribute(link)}"${home}>${fallback}</mas-lab>`;
}
