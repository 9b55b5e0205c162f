// The memory of a page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { stateIs, textOf, useBrowser } from "./support/browser.js";
import { watchMemory } from "./support/site.js";

const lab = useBrowser();
const memoryOf = (page) => page.evaluate(() => wasmMemory.deref().buffer.byteLength);

async function openWatched(t, link) {
  const page = await lab.open(t, null);
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watchMemory);
  await page.goto(`${lab.site.home}#${link}`);
  await stateIs(page, "finished");
  return page;
}

test("memory stays under 64 MB through a million steps, and at 20,000 cells", async (t) => {
  for (const [link, leastSteps] of [
    ["preset=sharp&eq=transport&cfl=0.018&tab=step&time=9", 1e6],
    ["n=20000&pw=0.01&tend=0.02&tab=step&time=9", 1e3],
  ]) {
    const page = await openWatched(t, link);
    const [, steps] = (await textOf(page, ".legend")).match(/Adaptive \(([\d,]+) steps/);
    assert.ok(Number(steps.replaceAll(",", "")) > leastSteps, steps);
    t.diagnostic(`${await memoryOf(page)} bytes after ${steps} steps of ${link}`);
    assert.ok((await memoryOf(page)) < 64e6);
  }
});

test("memory stays under 64 MB with twelve curves at 2,000 cells", async (t) => {
  const further = "scheme.2=godunov&scheme.3=muscl&scheme.4=maccormack&scheme.5=rusanov&scheme.6=weno5";
  const page = await openWatched(t, `n=2000&pw=0.01&tend=0.3&${further}`);
  assert.equal(await page.locator("[data-chart=solution] .legend li").count(), 13);
  // Going back makes a second copy of each run.
  await page.locator("mas-lab").evaluate((element) => element.seek(0.1));
  await page.waitForFunction(() => document.querySelector("mas-lab").time === 0.1);
  t.diagnostic(`${await memoryOf(page)} bytes`);
  assert.ok((await memoryOf(page)) < 64e6);
});

test("memory does not grow over 500 changes of settings", async (t) => {
  const page = await openWatched(t, "n=20");
  const change = (times) =>
    page.locator("mas-lab").evaluate(async (element, times) => {
      const keys = [
        "tab=theory",
        "scheme=ftcs&tab=step&time=9",
        "flux=u^3&tab=settings",
        "init=sine&cfl=x",
        "tab=mesh",
      ];
      for (let i = 0; i < times; i++) {
        element.params = `n=${20 + (i % 4) * 10}&${keys[i % 5]}`;
        do await new Promise(requestAnimationFrame);
        while (element.state !== "finished");
      }
    }, times);
  // The allocator first has to meet each of the 20 settings.
  await change(60);
  const settled = await memoryOf(page);
  await change(500);
  assert.equal(await memoryOf(page), settled);
});
