// Drives Chromium at the built site.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before } from "node:test";
import { setTimeout } from "node:timers/promises";
import { launch, serve } from "./site.js";

export function stateIs(pageOrFrame, state, selector = "mas-lab") {
  return pageOrFrame.locator(`${selector}[data-state="${state}"]`).waitFor({ state: "attached" });
}

/** One site and one browser for a test file. `open` gives a page whose uncaught errors fail the test. */
export function useBrowser() {
  const shared = {
    async open(t, address = "", options = {}) {
      const defaults = { viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" };
      const context = await shared.browser.newContext({ ...defaults, ...options });
      // Other tests share the cores, so Playwright's 30 seconds can be too few.
      context.setDefaultTimeout(120_000);
      const page = await context.newPage();
      page.errors = [];
      page.on("pageerror", (error) => page.errors.push(error.message));
      t.after(async () => {
        await context.close();
        assert.deepEqual(page.errors, []);
      });
      if (address === null) return page;
      const isLink = !address.includes("://");
      await page.goto(isLink ? `${shared.site.home}#${address}` : address);
      // The wasm can start after the load event, and a test that read the page at once would race with it.
      if (isLink && options.javaScriptEnabled !== false)
        await page.locator("mas-lab[data-state]:not([data-state=loading])").waitFor({ state: "attached" });
      return page;
    },
  };
  before(async () => {
    // Kept at once, so that the server is closed even if the browser does not start.
    shared.site = await serve();
    shared.browser = await launch();
  });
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

/** Checks one of the radio buttons of a group. */
export function pick(scope, group, name) {
  return scope.getByRole("radiogroup", { name: group }).getByRole("radio", { name }).check();
}

/** Opens every folded part of Settings. */
export async function unfold(page) {
  await page.locator(".settings").waitFor();
  await page.locator(".settings > details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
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
