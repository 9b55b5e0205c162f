// Serves the built site on loopback, and starts Chromium.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";

export const DIST = new URL("../../dist/", import.meta.url);

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** Serves a built site under /lab/, and `pages` by their paths. Under /cors/ it sends CORS headers too. */
export async function serve(dist = DIST) {
  const pages = new Map();
  /** @type {string[]} */
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname;
    requests.push(path);
    const [, folder, name] = path.match(/^\/(lab|cors)\/([\w.-]*)$/) ?? [];
    const file = name || "index.html";
    const page = pages.get(path);
    const body = page?.body ?? (folder && (await readFile(new URL(file, dist)).catch(() => undefined)));
    const cors = folder === "cors" ? { "access-control-allow-origin": "*" } : {};
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(file)] ?? "text/plain",
      ...cors,
      ...page?.headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const origin = `http://127.0.0.1:${port}`;
  return {
    origin,
    home: `${origin}/lab/`,
    requests,
    /**
     * Adds a page, and returns its address.
     * @param {string} html
     */
    add(html, headers = {}) {
      const path = `/page-${pages.size}.html`;
      const head =
        '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><title>Course</title>';
      pages.set(path, { body: head + html, headers });
      return origin + path;
    },
    /**
     * Serves this at a path from now on, in place of any file there.
     * @param {string} path
     * @param {string | Buffer} body
     */
    put(path, body, headers = {}) {
      pages.set(path, { body, headers });
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function launch() {
  const args = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--js-flags=--expose-gc",
  ];
  return chromium.launch({ executablePath: process.env.CHROMIUM, args });
}

/** For a page or a process: keeps the latest WebAssembly memory in `globalThis.wasmMemory`. */
export function watchMemory() {
  const { instantiate } = WebAssembly;
  /** @param {WebAssembly.Module} module @param {WebAssembly.Imports} imports */
  const watched = async (module, imports) => {
    const instance = await instantiate(module, imports);
    // Node has WebAssembly of its own.
    if (!Object.keys(instance.exports).some((name) => name.startsWith("lab_"))) return instance;
    Object.assign(globalThis, { wasmMemory: new WeakRef(/** @type {object} */ (instance.exports.memory)) });
    return instance;
  };
  Object.assign(WebAssembly, { instantiate: watched });
}
