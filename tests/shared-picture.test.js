// What is shared is what was seen: hidden curves, the embed and its preview, and the numbers.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";
import { serve } from "./support/site.js";

const lab = useBrowser();

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const choose = (page, name, value) => page.getByRole("combobox", { name, exact: true }).selectOption(value);
const descriptions = (page) =>
  page.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.getAttribute("aria-label")));

test("any curve that is hidden stays so after a reload", async (t) => {
  const page = await lab.open(t, "n=20&scheme.2=godunov&tab=mesh&times=0.1");
  await stateIs(page, "finished");
  for (const name of [/^Exact$/, /^Godunov, uniform/, /^Nodes/])
    await page.locator(".legend").getByRole("button", { name }).first().click();
  await page.waitForURL(/hide=exact%3Buniform.2%3Bcurve.nodes/);
  const before = await descriptions(page);
  assert.match(before[0], /Godunov, adaptive, t = 0.1: /);
  assert.doesNotMatch(before.join(), /Exact|Godunov, uniform|Nodes/);
  await page.reload();
  await stateIs(page, "finished");
  await eventually(async () => assert.deepEqual(await descriptions(page), before));
});

test("earlier times are typed into Settings, and named in the legend and the figure", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings");
  await page.getByText("Errors and display").click();
  await type(page, "Earlier times", "0.2, 0.1");
  await page.waitForURL(/times=0.1%3B0.2/);
  await eventually(async () => assert.match(await textOf(page, ".legend"), /t = 0.1 t = 0.2$/));
  await press(page, "Chart tools");
  assert.match(String((await download(page, "Save SVG")).bytes), />\s*t = 0.1\s*</);
});

test("an embed has a chart whichever view is open", async (t) => {
  const page = await lab.open(t, "n=20&ui=compact");
  for (const view of ["compare", "cost", "help", "convergence", "step&mesh=uniform", "mesh"]) {
    await page.evaluate((view) => location.assign(`#n=20&ui=compact&tab=${view}`), view);
    await page.waitForTimeout(300);
    await page.locator("canvas[role=img]:visible").first().waitFor();
  }
  assert.equal(await page.locator(".main-charts").isVisible(), false);
});

test("Share previews the embed, with the controls that are chosen for it", async (t) => {
  const page = await lab.open(t, null, { viewport: { width: 1366, height: 1400 } });
  // The preview's root is closed.
  await page.addInitScript(() => {
    const { attachShadow } = Element.prototype;
    Element.prototype.attachShadow = function () {
      return attachShadow.call(this, { mode: "open" });
    };
  });
  await page.goto(`${lab.site.home}#n=20&tab=compare`);
  await press(page, "Share");
  const preview = page.locator(".embed-preview");
  await stateIs(preview, "finished");
  assert.equal(await preview.locator("canvas:visible").count(), 2);
  for (const key of ["nu", "n"]) await choose(page, "Controls", key);
  await eventually(async () => {
    const fields = preview.locator(".control :is(select, input[type=text]):visible");
    assert.deepEqual(await fields.evaluateAll((all) => all.map(({ name }) => name)), ["nu", "n"]);
  });
  await type(preview, "Cells", "30");
  assert.match(
    await field(page, "Embed code").first().inputValue(),
    /#v=1&amp;n=20&amp;ui=compact&amp;controls=nu%3Bn&/,
  );
  await press(page, "Share");
  assert.equal(await page.locator("mas-lab").count(), 1);
});

test("on another site the iframe can present, and an element that cannot load leaves a link", async (t) => {
  const host = await serve();
  t.after(() => host.close());
  const page = await lab.open(t, "n=20");
  await press(page, "Share");
  const framed = await lab.open(t, host.add(await field(page, "Embed code").inputValue()));
  await framed
    .frameLocator("iframe")
    .getByRole("button", { name: /^Present/ })
    .click();
  await framed.waitForFunction(() => document.fullscreenElement);

  await choose(page, "As", "element");
  await page.getByText("Access-Control-Allow-Origin").waitFor();
  const blocked = await lab.open(t, host.add(await field(page, "Embed code").inputValue()));
  await blocked.getByRole("link", { name: "Open this example in MAS Lab" }).click();
  await stateIs(blocked, "finished");
  assert.equal(blocked.url(), `${lab.site.home}#v=1&n=20&ui=compact`);
});

test("a compact embed can remove a run", async (t) => {
  const page = await lab.open(t, "n=20&mesh=uniform&scheme.2=godunov&scheme.3=muscl&ui=compact");
  await press(page, "Remove Godunov");
  await page.waitForURL(/#v=1&mesh=uniform&n=20&ui=compact&scheme.3=muscl$/);
});

test("the data table follows the settings and the time", async (t) => {
  const page = await lab.open(t, "n=20&mesh=uniform");
  await stateIs(page, "finished");
  await press(page, "Chart tools");
  await press(page, "Data table");
  await page.locator("mas-lab").evaluate((element) => {
    element.params = "n=20&mesh=uniform&scheme=godunov&time=0.1";
  });
  const { uniform } = await solve("n=20&mesh=uniform&scheme=godunov&tend=0.1");
  await eventually(async () => {
    assert.match(await textOf(page, "caption"), /t = 0.1/);
    const cells = await page.locator("tr:has(th:text-is('Uniform')) td:last-child").allInnerTexts();
    assert.equal(cells.length, 21);
    for (const [i, cell] of cells.entries())
      assert.ok(Math.abs(Number(cell) - uniform.u[i]) < 1e-5 || uniform.u[i] < 1e-4);
  });
});

test("the text files are plain columns of one run's numbers", async (t) => {
  const link = "n=20&eq=shallow-water&scheme=godunov";
  const page = await lab.open(t, link);
  await stateIs(page, "finished");
  await press(page, "Share");
  await choose(page, "One run", "adaptive");
  const { adaptive } = await solve(link, { diagnostics: true });
  const column = ({ bytes }, name) => {
    const [, head, ...rows] = String(bytes).trim().split("\n");
    const place = head.split(" ").indexOf(name) - 1;
    return rows.map((row) => Number(row.split(" ")[place]));
  };
  const solution = await download(page, "Solution (text)");
  assert.equal(solution.name, "mas-lab-solution-adaptive.txt");
  assert.deepEqual(column(solution, "v"), [...adaptive.fields.v]);
  assert.deepEqual(column(solution, "exact_h"), [...adaptive.exact]);
  assert.deepEqual(column(await download(page, "Time series (text)"), "tv"), [...adaptive.series.tv]);
});
