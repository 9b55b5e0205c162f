// Shallow water and a gas on the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { download, eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";
import { watchMemory } from "./support/site.js";

const lab = useBrowser();
const described = (page, pattern) =>
  eventually(async () =>
    assert.match(await page.locator("[data-chart=solution] canvas").getAttribute("aria-label"), pattern),
  );

test("a gas is chosen, stacked and saved; a phone shows one variable; 20,000 cells fit in 64 MB", async (t) => {
  const page = await lab.open(t, null);
  await page.addInitScript(watchMemory);
  await page.goto(`${lab.site.home}#xmax=7&bc=periodic&tab=schemes`);
  const offered = () => page.locator("#key-scheme option:enabled").count();
  // A card chooses each scheme but one's own, which is chosen by typing its flux.
  const cards = page.locator(".cards [data-set]:not([data-set*=limiter]):visible");
  const choosers = () => cards.or(page.getByRole("button", { name: "Type a flux" })).count();
  await stateIs(page, "finished");
  const all = await offered();
  assert.equal(await choosers(), all);
  await page.locator("#key-eq").selectOption("euler");
  await eventually(async () => assert.match(await textOf(page, ".verdict"), /density TV 1.96, not 0.875/));
  assert.deepEqual([all > 12, await offered()], [true, 12]);
  assert.equal(await choosers(), 12);
  await described(page, /ρ against.*v against.*p against.*Exact: from 1 to 0.1,/);

  await press(page, "Chart tools");
  assert.equal(await page.locator(".adder button:visible").count(), 12);
  assert.match(String((await download(page, "Save SVG")).bytes), />\s*ρ\s*<.*>\s*v\s*<.*>\s*p\s*</s);
  assert.match(
    String((await download(page, "Save CSV")).bytes),
    /^mesh,t,x,u,exact,rho,v,p,exact_rho,exact_v,exact_p\r/,
  );
  assert.equal(String((await download(page, "Save PNG")).bytes.subarray(1, 4)), "PNG");

  await page.setViewportSize({ width: 375, height: 700 });
  await page.evaluate(() => location.assign("#eq=euler"));
  await press(page.getByRole("group", { name: "Variable" }), "v");
  await described(page, /^Solution at t = 0.2. v against(?!.*against)/);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ rules: { "target-size": { enabled: true } } }));
  assert.deepEqual(violations, []);

  page.setDefaultTimeout(300_000);
  await page.evaluate(() => location.assign("#eq=euler&n=20000&pw=0.01&cfl=0.5&tend=0.003&tab=step&time=9"));
  await page.locator("[data-chart=solution] .title", { hasText: "t = 0.003" }).waitFor();
  await stateIs(page, "finished");
  const bytes = await page.evaluate(() => wasmMemory.deref().buffer.byteLength);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < 64e6);
});

test("a bed is typed, drawn under the surface, and a button calms the lake", async (t) => {
  const page = await lab.open(t, "eq=shallow-water&h0=1-x/2&mesh=uniform&n=40&tab=settings");
  await page.locator("#key-bed").fill("x/2");
  await page.locator("#key-bed").press("Enter");
  await eventually(async () => assert.match(await textOf(page, ".verdict"), /Richtmyer stirs the lake/));
  await described(page, /h \+ b against.*Bed: from 0 to 0.5,/);
  await press(page, "Use well-balanced MUSCL");
  await eventually(async () => assert.match(await textOf(page, ".verdict"), /MUSCL leaves the lake at rest/));
});
