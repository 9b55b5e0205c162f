// The phase plane on the page: its lesson, its cursor and its exports.

import assert from "node:assert/strict";
import { test } from "node:test";
import { download, eventually, press, stateIs, useBrowser } from "./support/browser.js";

const lab = useBrowser();

async function open(t, link) {
  const page = await lab.open(t, link);
  await stateIs(page, "finished");
  return { page, chart: page.locator("[data-chart=phase]") };
}

test("the lesson's buttons move the middle state, until the curves no longer cross", async (t) => {
  const { page, chart } = await open(t, "preset=phase-plane");
  await page.getByText("the waves are a fan and a shock").waitFor();
  await press(page, "part");
  // Between two fans, √h = (2 + 1)/2 − 3/4.
  await page.getByText(/two fans\. .* h\s=\s0\.5625 and v\s=\s1\./).waitFor();
  await chart.locator("canvas[aria-label*='Middle: h = 0.5625, v = 1.']").waitFor();
  await page.getByText("Do the two curves always cross?").click();
  await press(page, "part at 7");
  await page.getByText("their curves do not cross").waitFor();
  await chart.locator("canvas[aria-label*='v = 3.5']:not([aria-label*=Middle])").waitFor();
});

test("the keyboard reads the nearest state of each path, and the chart is saved", async (t) => {
  const { page, chart } = await open(t, "preset=phase-plane");
  await chart.locator(".plot").focus();
  await page.keyboard.press("ArrowRight");
  const level = chart.locator(".level-cursor");
  const middle = (await level.boundingBox()).y;
  for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowUp");
  assert.ok((await level.boundingBox()).y < middle - 10);
  const readout = await chart.locator(".readout").textContent();
  const [h, v, x] = readout
    .match(/Exact, nearest: h = (\S+), v = (\S+) at x = −(\S+)/)
    .slice(1)
    .map(Number);
  // In the fan, v + 2√h is that of the left state, and v − √h is x/t.
  assert.ok(
    Math.abs(v + 2 * Math.sqrt(h) - 4) < 2e-3 && Math.abs(v - Math.sqrt(h) + x / 0.2) < 2e-3,
    readout,
  );
  assert.match(readout, /Uniform, nearest/);

  await press(chart, "Chart tools");
  const svg = String((await download(page, "Save SVG")).bytes);
  assert.match(svg, /The h–v plane at t = 0\.2.*Hugoniot loci.*Integral curves.*Left.*Middle.*Right/s);
  assert.equal(String((await download(page, "Save PNG")).bytes.subarray(1, 4)), "PNG");
  await press(chart, "Data table");
  assert.match(await chart.locator("table").innerText(), /Left\s+4\s+0\s+Middle\s+2\.20699\s+1\.02881/);
});

test("a scalar law is offered a system", async (t) => {
  const { page, chart } = await open(t, "tab=phase&n=20");
  await eventually(async () => assert.ok(await chart.isHidden()));
  await press(page, "Switch to shallow water");
  await chart.locator("canvas[aria-label*='Left: h = 3, v = 0.']").waitFor();
});
