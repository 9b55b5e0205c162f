// The statement, the floating menus, and the room that the solution keeps at every size.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { download, eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";
import { isUncovered, SCREENS } from "./support/screens.js";
import { DIST } from "./support/site.js";

const lab = useBrowser();
const SOLUTION = "[data-chart=solution]";
const FOUR_SCHEMES = "n=20&scheme.2=godunov&scheme.3=lax-friedrichs&scheme.4=muscl";

test("the first screen has four controls, two charts and two lines, and nothing to scroll to", async (t) => {
  const page = await lab.open(t);
  await stateIs(page, "finished");
  assert.equal(await page.locator(".control:visible").count(), 4);
  assert.equal(await page.locator(".chart:visible").count(), 2);
  assert.equal((await page.locator(".sentence").innerText()).split("\n").length, 2);
  assert.equal(await page.locator(".mark").isVisible(), false);
  assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), SCREENS.laptop.height);
});

test("a slide and a saved figure state the problem and the method", async (t) => {
  const page = await lab.open(t, "n=20&eq=traffic&init=sine&bc=periodic&scheme=godunov");
  await stateIs(page, "finished");
  await press(page, "Chart tools");
  const svg = String((await download(page, "Save SVG")).bytes);
  for (const part of ["uₜ + (u(1 − u))ₓ = 0", "sin(2πx)", "periodic", "Godunov, 20 cells"])
    assert.ok(svg.includes(part), part);
  await press(page, "Present on the full screen");
  assert.match(await textOf(page, ".shown"), /periodic ends Godunov, 20 cells, CFL 0.25/);
  assert.ok(await isUncovered(page.locator(".shown")));
});

/** Each font that the first element of a kind is drawn in, and whether the page brought it. */
async function fontsOf(page, selector) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("DOM.getDocument");
  await devtools.send("CSS.enable");
  const expression = `document.querySelector('mas-lab').shadowRoot.querySelector('${selector}')`;
  const { result } = await devtools.send("Runtime.evaluate", { expression });
  const { nodeId } = await devtools.send("DOM.requestNode", { objectId: result.objectId });
  const { fonts } = await devtools.send("CSS.getPlatformFontsForNode", { nodeId });
  return fonts.map((font) => [font.familyName, font.isCustomFont]);
}

test("the whole maths font is decoded only for a link's own lesson, and moves no formula", async (t) => {
  const page = await lab.open(t, "n=20&u0=sqrt(x)/(1%2Bexp(-x^2))&tab=theory");
  await stateIs(page, "finished");
  const families = () =>
    page.evaluate(() => [...document.fonts].map(({ family }) => family.replaceAll('"', "")));
  const sizes = () =>
    page
      .locator(".head math, .panel math")
      .evaluateAll((all) =>
        all.map((math) => math.getBoundingClientRect()).map(({ width, height }) => [width, height]),
      );
  assert.deepEqual(await families(), ["MAS Lab Math"]);
  const before = await sizes();
  await page.locator("mas-lab").evaluate((element) => {
    element.params += `&lesson.text=${encodeURIComponent("$\\mathbb{R}$")}`;
  });
  await page.locator(".tex mi").waitFor();
  assert.deepEqual(await fontsOf(page, ".tex mi"), [["STIX Two Math", true]]);

  await page.evaluate(() => document.fonts.delete([...document.fonts][0]));
  assert.deepEqual(await families(), ["MAS Lab Whole Math"]);
  assert.ok(before.length > 10);
  assert.deepEqual(await sizes(), before);
});

test("mathematics has its own font, even in the single file under a policy that allows no fonts", async (t) => {
  const policy =
    "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'";
  const file = await readFile(new URL("mas-lab.html", DIST));
  lab.site.put("/strict.html", file, { "content-security-policy": policy });
  const page = await lab.open(t, `${lab.site.origin}/strict.html#n=20`);
  await stateIs(page, "finished");
  assert.deepEqual(await fontsOf(page, "mi"), [["STIX Two Math", true]]);
  assert.match(await readFile(new URL("NOTICES.txt", DIST), "utf8"), /stix-two-math \(OFL-1\.1\)/);
});

for (const [name, viewport] of Object.entries(SCREENS)) {
  test(`on a ${name}, a chart's menu moves nothing, shows Save, and closes`, async (t) => {
    for (const link of ["n=20", "n=20&tab=settings", "preset=sod&n=20"]) {
      const page = await lab.open(t, link, { viewport });
      await stateIs(page, "finished");
      for (const chart of await page.locator(".stage .chart:visible").all()) {
        const opener = chart.getByRole("button", { name: "Chart tools" });
        await opener.hover();
        const before = await chart.locator(".plot").boundingBox();
        await opener.click();
        assert.deepEqual(await chart.locator(".plot").boundingBox(), before, link);
        assert.ok(await isUncovered(chart.getByRole("button", { name: "Save SVG" })), link);
        await page.keyboard.press("Tab");
        await page.keyboard.press("Escape");
        assert.ok(await opener.evaluate((it) => it.matches(":focus[aria-expanded=false]")));
        await opener.click();
        await page.mouse.click(2, 2);
        assert.equal(await page.locator(".tools").count(), 0);
      }
    }
  });

  test(`on a ${name}, four schemes leave the plot its room and the legend whole`, async (t) => {
    const page = await lab.open(t, `${FOUR_SCHEMES}&tab=compare`, { viewport });
    await stateIs(page, "finished");
    await eventually(async () => {
      const entries = await page.locator(`${SOLUTION} .legend button:visible`).all();
      assert.equal(entries.length, 9);
      for (const entry of entries) assert.ok(await isUncovered(entry));
      const plot = page.locator(`${SOLUTION} .plot`);
      assert.ok((await plot.boundingBox()).height >= 170 && (await isUncovered(plot)));
    });
  });
}

test("beside a panel, and for a system, TV is a low strip under the solution", async (t) => {
  for (const link of ["n=20&tab=cost", "n=20&eq=euler"]) {
    const page = await lab.open(t, link);
    await stateIs(page, "finished");
    const solution = await page.locator(`${SOLUTION} .plot`).boundingBox();
    const strip = await page.locator("[data-chart=variation] .plot").boundingBox();
    assert.ok(strip.y > solution.y + solution.height && 2 * strip.height < solution.height, link);
    assert.equal(strip.width, solution.width);
  }
});

test("on a laptop, a notice beside a panel is above the fold", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings");
  await stateIs(page, "finished");
  const { y, height } = await page.locator(".notices p").boundingBox();
  assert.ok(y + height <= SCREENS.laptop.height, `${y} to ${y + height}`);
});

test("a double click leaves the time alone, and the button under the pointer", async (t) => {
  const page = await lab.open(t, "n=20&tab=step&step=3");
  await stateIs(page, "paused");
  const time = () => page.locator("mas-lab").evaluate((it) => it.time);
  const before = await time();
  const plot = page.locator("[data-chart=variation] .plot");
  await plot.dblclick();
  await page.waitForTimeout(600);
  assert.equal(await time(), before);

  for (const button of await page.locator(".stages button, [data-step]").all()) {
    await button.hover();
    const box = await button.boundingBox();
    await button.dblclick({ delay: 60 });
    assert.deepEqual(await button.boundingBox(), box, await button.innerText());
  }
  await plot.click();
  await eventually(async () => assert.ok((await time()) > 0.1));
});
