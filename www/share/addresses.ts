// Where shared links and snippets point.

import { inlineWasm } from "../engine/engine";

const SINGLE_FILE = "mas-lab.html";

export class Addresses {
  constructor(private readonly host: HTMLElement) {}

  /** The full page: the `home` attribute, else this page if it is ours, else the one beside mas.js. */
  get home(): URL {
    const fallback = this.host.dataset.page ? location.href : new URL("index.html", import.meta.url).href;
    const home = webAddress(this.host.getAttribute("home")) ?? new URL(fallback);
    if (this.host.dataset.page && !inlineWasm && !this.host.hasAttribute("home")) home.search = "";
    home.hash = "";
    return home;
  }

  page(link: string): string {
    return `${this.home}#${link}`;
  }

  /** A single file may stand alone, under any name, with no `dist/` around it. */
  get standsAlone(): boolean {
    return inlineWasm !== null && !this.host.hasAttribute("home");
  }

  get singleFile(): string {
    return this.standsAlone ? this.home.href : this.beside(SINGLE_FILE);
  }

  get script(): string {
    return inlineWasm ? this.beside("mas.js") : import.meta.url;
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

  /** The files of `dist/` lie together: beside this script, or for a single file beside its home. */
  private beside(name: string): string {
    const base = inlineWasm ? this.home : new URL(import.meta.url);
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
