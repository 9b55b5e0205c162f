// Lessons from a projector by keyboard, and on a phone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";
import { isUncovered, SCREENS } from "./support/screens.js";

const lab = useBrowser();

const keysOf = async (page) => new URLSearchParams(await page.locator("mas-lab").evaluate((it) => it.params));
const charts = (page) =>
  page.locator(".chart:visible").evaluateAll((all) => all.map((it) => it.dataset.chart));
const settled = (page) => page.locator("mas-lab:is([data-state=finished], [data-state=paused])").waitFor();

test("every slide names its scheme, and keys press its buttons and show its answer", async (t) => {
  const page = await lab.open(t, "ui=present&preset=ringing");
  await page.locator(".lesson").waitFor();
  const seen = new Set();
  while (!seen.has((await keysOf(page)).get("preset"))) {
    const preset = (await keysOf(page)).get("preset");
    seen.add(preset);
    assert.match(await textOf(page, ".method-line"), /^[A-Z].*, [\d,]+ cells/, preset);
    for (const [i, button] of (await page.locator(".lesson [data-set]").all()).entries()) {
      const before = String(await keysOf(page));
      assert.ok(await isUncovered(button), preset);
      await page.keyboard.press(String(i + 1));
      assert.notEqual(String(await keysOf(page)), before, preset);
    }
    await page.keyboard.press("a");
    assert.equal(await page.locator(".lesson details[open]").count(), 1, preset);
    const [, number, total] = /^(\d+) of (\d+)/.exec(await textOf(page, ".lesson h2"));
    await page.keyboard.press("PageDown");
    // After a slow restart, the card follows the link in a later task.
    const next = `${Math.min(Number(number) + 1, total)} of `;
    await eventually(async () =>
      assert.equal((await textOf(page, ".lesson h2")).slice(0, next.length), next),
    );
  }
  assert.ok(seen.size >= 26);
});

test("a slide has its view's stages and study, and no chart of another scheme", async (t) => {
  const page = await lab.open(t, "ui=present&preset=coarse&tab=step&step=4");
  await settled(page);
  await page.keyboard.press("5");
  await eventually(async () => assert.deepEqual(await charts(page), ["solution", "step-change"]));
  await page.keyboard.press(".");
  assert.equal((await keysOf(page)).get("step"), "5");
  await page.keyboard.press("l");
  assert.equal(await page.locator(".lesson:visible, .panel:visible").count(), 0);

  const study = await lab.open(t, "ui=present&preset=sharp&tab=convergence&tend=0.01");
  await settled(study);
  await study.keyboard.press("1");
  await study.locator(".panel table").first().waitFor();
  const schemes = await lab.open(t, "ui=present&preset=transport-maccormack&tab=schemes&n=20");
  await settled(schemes);
  assert.deepEqual(await charts(schemes), ["solution", "variation"]);
});

test("Back does not start again a presentation that was left", async (t) => {
  const page = await lab.open(t, "n=20");
  await press(page, "Present on the full screen");
  for (const [key, address] of [
    ["PageDown", /ringing/],
    ["PageDown", /diffusion/],
    ["Escape", /^(?!.*present)/],
  ]) {
    await page.keyboard.press(key);
    await page.waitForURL(address);
  }
  for (const preset of ["ringing", null]) {
    await page.goBack();
    await eventually(async () => assert.equal((await keysOf(page)).get("preset"), preset));
    assert.equal((await keysOf(page)).get("ui"), null);
  }
});

test("on a phone, the pinned chart covers no verdict, first field or notice", async (t) => {
  const page = await lab.open(t, "", { viewport: SCREENS.phone });
  const sees = (selector) =>
    eventually(async () => assert.ok(await isUncovered(page.locator(selector).first()), selector));
  await press(page, "More settings and lessons");
  await stateIs(page, "finished");
  await sees(".sentence");
  await sees(".panel :is(input, select):visible");
  await page.evaluate(() => location.assign("#preset=as-printed"));
  await sees(".lesson");
  await sees(".sentence");
  const offer = page.locator(".notices button").first();
  await offer.evaluate((it) => it.scrollIntoView({ block: "end" }));
  for (const part of [".sentence", ".notices span", ".notices button"]) await sees(part);
});

test("the chart that was chosen in one lesson does not carry into the next", async (t) => {
  const page = await lab.open(t, "preset=ringing", { viewport: SCREENS.phone });
  await press(page, "Next chart");
  assert.deepEqual(await charts(page), ["variation"]);
  await press(page, "Next");
  assert.deepEqual(await charts(page), ["solution"]);
});

test("Next keeps its place and the focus to the last lesson, and Close hands the focus on", async (t) => {
  const page = await lab.open(t, "preset=shu-osher&n=20");
  const next = page.getByRole("button", { name: "Next", exact: true });
  const box = await next.boundingBox();
  await next.focus();
  for (const preset of ["blast-waves", "fitted"]) {
    await page.keyboard.press("Enter");
    assert.equal((await keysOf(page)).get("preset"), preset);
    assert.deepEqual(await next.boundingBox(), box);
  }
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.equal(await textOf(page, "mas-lab :focus"), "More settings and lessons");
});

test("the figures that answer a lesson stay after its button is pressed", async (t) => {
  for (const preset of ["drift", "no-rule"]) {
    const page = await lab.open(t, `preset=${preset}`);
    await page.locator(".lesson [data-set]").click();
    await stateIs(page, "finished");
    for (const [chart, figure] of [
      ["solution", /\d steps/],
      ["variation", /peak \d/],
    ]) {
      const notes = page.locator(`[data-chart=${chart}] .note`).filter({ hasText: figure });
      await eventually(async () => assert.ok((await notes.count()) >= 2, `${preset}: ${chart}`));
      for (const note of await notes.all()) assert.ok(await isUncovered(note), preset);
    }
  }
});
