// Where shared links and snippets point.

import { inlineWasm } from "../engine/wasm";
import { hostPageWith } from "./host-page";

const SINGLE_FILE = "mas-lab.html";

/** The address of mas.js. The single file and a bundle have none. */
const ownScript = IS_BUNDLED || inlineWasm ? undefined : import.meta.url;

export class Addresses {
  constructor(private readonly host: HTMLElement) {}

  /** The full page: the `home` attribute, else the one beside mas.js if this page is not ours, else this page. */
  get home(): URL {
    const fallback = ownScript && !this.host.dataset.page ? new URL("index.html", ownScript) : location.href;
    const home = this.givenHome ?? new URL(fallback);
    if (this.host.dataset.page && ownScript && !this.givenHome) home.search = "";
    home.hash = "";
    return home;
  }

  page(link: string): string {
    return this.isHostPage ? hostPageWith(this.host, link) : `${this.home}#${link}`;
  }

  /** What an iframe opens. */
  frame(link: string): string {
    return this.isHostPage ? this.page(link) : `${this.singleFile}#${link}`;
  }

  /** A single file or a bundle may stand alone, under any name, with no `dist/` around it. */
  get standsAlone(): boolean {
    return !ownScript && !this.givenHome;
  }

  /** Whether links lead back to the page that has bundled the element. */
  get isHostPage(): boolean {
    return IS_BUNDLED && this.standsAlone;
  }

  get singleFile(): string {
    return this.standsAlone ? this.home.href : this.beside(SINGLE_FILE);
  }

  get script(): string {
    return ownScript ?? this.beside("mas.js");
  }

  /** What the reader should know before using a snippet, if anything. */
  embedCaution(isFrame: boolean): string {
    if (this.isHostPage) {
      return isFrame
        ? "The frame shows this whole page."
        : "This is for a page that is built with the mas-lab package. Elsewhere, use the iframe or the single file.";
    }
    if (isFrame) return "";
    return this.standsAlone
      ? "The element needs mas.js and mas.wasm, which a single file does not bring. Host them beside it."
      : "On another site, the element starts only if this one sends the CORS header Access-Control-Allow-Origin. Otherwise readers get a link. The iframe needs no header.";
  }

  /** Who can open the links, if not everyone. */
  get reach(): "computer" | "network" | "everyone" {
    const { protocol, hostname } = this.home;
    if (!protocol.startsWith("http") || /^((.*\.)?localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/.test(hostname))
      return "computer";
    return /^((10|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+)+|.*\.local)$/.test(hostname)
      ? "network"
      : "everyone";
  }

  private get givenHome(): URL | undefined {
    return webAddress(this.host.getAttribute("home"));
  }

  /** The files of `dist/` lie together: beside this script, or else beside its home. */
  private beside(name: string): string {
    const base = ownScript ? new URL(ownScript) : this.home;
    return /^(https?|file):$/.test(base.protocol) ? new URL(name, base).href : name;
  }
}

/** Only http, https and file addresses, so that a link can never run a script. */
function webAddress(text: string | null): URL | undefined {
  try {
    const url = text ? new URL(text, document.baseURI) : undefined;
    return url && /^(https?|file):$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
