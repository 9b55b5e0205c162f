// One link gives the same bits everywhere.

import assert from "node:assert/strict";
import { test } from "node:test";
import { LINKS, nativeHashes, wasmHashes } from "./support/bits.js";
import { useBrowser } from "./support/browser.js";
import { DIST } from "./support/site.js";

const lab = useBrowser();
const native = nativeHashes();

test("Node gives the native bits, with and without diagnostics", async () => {
  assert.equal(new Set(native.flat()).size, 2 * LINKS.length);
  for (const diagnostics of [false, true]) {
    assert.deepEqual(await wasmHashes([`${DIST}mas.js`, LINKS, { diagnostics }]), native);
  }
});

test("Chromium gives the native bits", async (t) => {
  const page = await lab.open(t, "autoplay=off");
  assert.deepEqual(await page.evaluate(wasmHashes, [`${lab.site.home}mas.js`, LINKS]), native);
});
