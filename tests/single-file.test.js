// mas-lab.html and its downloaded copies, from disk and offline.

import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { download, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";
import { DIST } from "./support/site.js";

const lab = useBrowser();

async function finishOffline(t, address) {
  const page = await lab.open(t, null, { offline: true });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(address);
  await stateIs(page, "finished");
  assert.deepEqual(requests, [address.split("#")[0]]);
  return page;
}

async function saveCopy(t, page) {
  const folder = await mkdtemp(join(tmpdir(), "mas-lab-"));
  t.after(() => rm(folder, { recursive: true }));
  await press(page, "Share");
  const path = join(folder, "week 3 (copy).html");
  await writeFile(path, (await download(page, "Single file with these settings")).bytes);
  return pathToFileURL(path).href;
}

const paramsOf = (page) => page.locator("mas-lab").evaluate((element) => element.params);

test("it finishes a run and makes no request", async (t) => {
  const page = await finishOffline(t, `${new URL("mas-lab.html", DIST)}#scheme=ftcs`);
  assert.match(await textOf(page, ".sentence"), /FTCS blows up.*stays clean/);
});

test("a copy keeps its settings, a link's keys beat them, and it can copy itself", async (t) => {
  const copy = await saveCopy(t, await lab.open(t, "eq=transport&n=50"));
  assert.equal(await paramsOf(await finishOffline(t, copy)), "v=1&eq=transport&n=50");

  const overridden = await finishOffline(t, `${copy}#n=200`);
  assert.equal(await paramsOf(overridden), "v=1&eq=transport&n=200");
  await type(overridden, "Cells", "30");
  const second = await finishOffline(t, await saveCopy(t, overridden));
  assert.equal(await paramsOf(second), "v=1&eq=transport&n=30");
});
