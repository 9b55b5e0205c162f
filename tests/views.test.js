// Reading the charts closely, and the views under them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const key = async (page, name) =>
  new URLSearchParams(await page.locator("mas-lab").evaluate((lab) => lab.params)).get(name);
const edges = async (page, name = "zoom") => (await key(page, name)).split(":").map(Number);
const reads = (page, selector, pattern) =>
  eventually(async () => assert.match(await textOf(page, selector), pattern));
const settled = (page) =>
  page.locator('mas-lab:is([data-state="finished"], [data-state="paused"])').waitFor();

/** The page's pixel at fractions of a chart's box. */
async function at(page, chart, x, y) {
  const box = await page.locator(`[data-chart=${chart}] .plot`).boundingBox();
  return [box.x + x * box.width, box.y + y * box.height];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test("the mouse reads out, zooms, pans and resets", async (t) => {
  const page = await lab.open(t, "n=50");
  await stateIs(page, "finished");
  await page.mouse.move(...(await at(page, "solution", 0.2, 0.3)));
  await reads(
    page,
    ".readout",
    /x = 0\.1\d* Exact: u = 1 Uniform: u = .* Uniform cell: 0\.02 Adaptive cell: 0\.\d+/,
  );
  await drag(page, await at(page, "solution", 0.5, 0.1), await at(page, "solution", 0.75, 0.5));
  const [left, right, bottom, top] = await edges(page);
  assert.ok(left > 0.4 && right < 0.8 && right - left > 0.2 && bottom > 0.3 && top > 1);
  await page.getByRole("button", { name: "Reset zoom" }).waitFor();
  await drag(page, await at(page, "solution", 0.7, 0.3), await at(page, "solution", 0.4, 0.3));
  const panned = await edges(page);
  assert.ok(panned[0] > left + 0.05 && Math.abs(panned[1] - panned[0] - (right - left)) < 0.002);
  await press(page, "Reset zoom");
  assert.equal(await key(page, "zoom"), null);
});

test("the keyboard reads out, zooms and pans, and a click on a time chart goes to that time", async (t) => {
  const page = await lab.open(t, "n=50");
  await stateIs(page, "finished");
  await page.locator("[data-chart=variation] .plot").focus();
  for (const name of ["ArrowRight", "Enter", "+"]) await page.keyboard.press(name);
  assert.deepEqual([await key(page, "time"), await edges(page, "tzoom")], ["0.156", [0.0624, 0.2424]]);
  await page.keyboard.press("Shift+ArrowLeft");
  assert.deepEqual(await edges(page, "tzoom"), [0.0354, 0.2154]);
  await page.keyboard.press("0");
  await page.mouse.click(...(await at(page, "variation", 0.4, 0.5)));
  await eventually(async () => assert.ok(Math.abs((await key(page, "time")) - 0.1) < 0.02));
});

test("two fingers zoom", async (t) => {
  const page = await lab.open(t, "n=50", { hasTouch: true });
  await stateIs(page, "finished");
  const touch = await page.context().newCDPSession(page);
  const [x, y] = await at(page, "solution", 0.6, 0.3);
  for (const [type, apart] of [
    ["touchStart", 40],
    ["touchMove", 60],
    ["touchMove", 80],
  ]) {
    await touch.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [-apart, apart].map((by, id) => ({ x: x + by, y, id })),
    });
  }
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  const [left, right] = await edges(page);
  assert.ok(Math.abs(right - left - 0.5) < 0.03);
});

test("the top of the shock follows the front", async (t) => {
  const page = await lab.open(t, "time=0.1");
  await press(page, "Chart tools");
  await press(page, "Top of the shock");
  await page.locator(".plot").first().press("ArrowRight");
  await reads(page, ".readout", /x = 0\.504 /);
  await page.locator("mas-lab").evaluate((element) => element.seek(0.3));
  await reads(page, ".readout", /x = 0\.604 /);
});

test("a broken requirement leads to its step, and the steps can be walked", async (t) => {
  const page = await lab.open(t, "n=50&rule=off&tab=requirements");
  const { theory, series } = (await solve("n=50&rule=off", { diagnostics: true })).adaptive;
  const first = theory.ruleBroken.firstStep;
  assert.ok(series.maxA[first] >= 1 && series.maxA.slice(1, first).every((a) => a < 1));
  await press(page, `Look at step ${first}`);
  await reads(page, "[data-chart=step] .title", new RegExp(`^Step ${first}: new nodes keep away`));
  await press(page, "Next step");
  await press(page, "5 Scheme");
  await reads(page, "[data-chart=step] .title", new RegExp(`^Step ${first + 1}: the scheme`));
  await stateIs(page, "paused");
  assert.equal(await page.locator("mas-lab").evaluate((element) => element.time), series.t[first]);
  const table = String((await download(page, "Save CSV: What each stage did to TV")).bytes);
  assert.equal(Number(table.match(/After the scheme,([^,]+)/)[1]), series.tv[first + 1]);
  await press(page, "Remesh again");
  await reads(page, "[data-findings=statement]", /Remeshes made: 10\./);
});

test("the explorer's sliders cross the edge of the region", async (t) => {
  const page = await lab.open(t, "n=20&tab=explorer");
  await reads(page, "[data-findings]", /Holds λ \+ 3λC = 0.75.*B₂ = 1.2,.*B₁ = 3.2/);
  await page.getByRole("slider", { name: "λ slider" }).fill("0.5");
  await reads(page, "[data-findings]", /Fails λ \+ 3λC = 1.25/);
});

test("an embed shows one view in place of the main charts, and exports it", async (t) => {
  const page = await lab.open(t, "n=50&ui=plot&tab=mesh");
  await stateIs(page, "finished");
  assert.deepEqual(
    await page.locator(".chart:visible").evaluateAll((all) => all.map((c) => c.dataset.chart)),
    ["paths", "smallest"],
  );
  await press(page, "Chart tools");
  assert.match(String((await download(page, "Save SVG")).bytes), /Node paths.*tab=mesh/s);
});

test("every link of the theory page opens with no warning, and draws its charts", async (t) => {
  const page = await lab.open(t, "n=20");
  const links = readFileSync(new URL("../docs/theory.md", import.meta.url), "utf8").match(/(?<=`#)[^`]+/g);
  assert.ok(links.length > 30);
  for (const link of links) {
    await page.locator("mas-lab").evaluate((element, link) => element.setAttribute("params", link), link);
    await settled(page);
    assert.equal(await page.locator(".warnings p").count(), 0, link);
    const charts = /tab=(?!schemes)/.test(link) ? 4 : 2;
    await eventually(async () =>
      assert.ok((await page.locator("canvas[aria-label]:visible").count()) >= charts, link),
    );
  }
});
