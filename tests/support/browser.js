// Serves the built site on loopback and drives Chromium at it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, before } from "node:test";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";

export const DIST = new URL("../../dist/", import.meta.url);

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** Serves dist/ under /lab/, and `pages` by their paths. Under /cors/ it sends CORS headers too. */
export async function serve() {
  const pages = new Map();
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    requests.push(path);
    const [, folder, name] = path.match(/^\/(lab|cors)\/([\w.-]*)$/) ?? [];
    const file = name || "index.html";
    const page = pages.get(path);
    const body = page?.body ?? (folder && (await readFile(new URL(file, DIST)).catch(() => undefined)));
    const cors = folder === "cors" ? { "access-control-allow-origin": "*" } : {};
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(file)] ?? "text/plain",
      ...cors,
      ...page?.headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    home: `${origin}/lab/`,
    requests,
    /** Adds a page, and returns its address. */
    add(html, headers = {}) {
      const path = `/page-${pages.size}.html`;
      const head =
        '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><title>Course</title>';
      pages.set(path, { body: head + html, headers });
      return origin + path;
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

export function stateIs(pageOrFrame, state, selector = "mas-lab") {
  return pageOrFrame.locator(`${selector}[data-state="${state}"]`).waitFor({ state: "attached" });
}

/** One site and one browser for a test file. `open` gives a page whose uncaught errors fail the test. */
export function useBrowser() {
  const shared = {
    async open(t, address = "", options = {}) {
      const defaults = { viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" };
      const context = await shared.browser.newContext({ ...defaults, ...options });
      const page = await context.newPage();
      page.errors = [];
      page.on("pageerror", (error) => page.errors.push(error.message));
      t.after(async () => {
        await context.close();
        assert.deepEqual(page.errors, []);
      });
      if (address !== null)
        await page.goto(address.includes("://") ? address : `${shared.site.home}#${address}`);
      return page;
    },
  };
  before(async () => Object.assign(shared, { site: await serve(), browser: await launch() }));
  after(async () => {
    await shared.browser?.close();
    shared.site?.close();
  });
  return shared;
}

/** The visible text of the first match, with plain spaces. */
export async function textOf(scope, selector) {
  return (await scope.locator(selector).first().innerText()).replace(/\s+/g, " ");
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).first().click();
}

export async function type(scope, label, value) {
  const field = scope.getByRole("textbox", { name: label, exact: true });
  await field.fill(value);
  await field.press("Enter");
}

/** Presses a button, and returns the name and bytes of the file that it saves. */
export async function download(page, name, scope = page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(scope, name)]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Waits until `check` stops throwing. */
export async function eventually(check) {
  for (let tries = 0; tries < 600; tries++) {
    try {
      return await check();
    } catch {
      await setTimeout(50);
    }
  }
  return check();
}
