// The course: its chapters, the view that each lesson opens, and what following it leads to.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { eventually, press, textOf, useBrowser } from "./support/browser.js";

const lab = useBrowser();

/** What the lessons that speak of more than the main charts must show. */
const VIEWS = {
  limiters: "[data-chart=solution] .legend >> text=/superbee/i",
  coarse: "text=What each stage did to TV",
  "transport-maccormack": ".cards",
  "burgers-ftcs": "[data-chart=coupling]",
  steepening: "[data-chart=paths]",
  smooth: ".view table",
  sharp: "text=A scheme has order",
};

const linkOf = (page) => page.locator("mas-lab").evaluate((element) => element.params);
const keyOf = async (page, name) => new URLSearchParams(await linkOf(page)).get(name);
const settled = (page) =>
  page.locator('mas-lab:is([data-state="finished"], [data-state="paused"])').waitFor();
const complaints = (page) => page.locator(".lesson .caution:visible, .warnings p").allInnerTexts();

test("the course can be followed from first to last, with every button, and nothing warns", async (t) => {
  const page = await lab.open(t, "tab=lessons");
  await page.locator(".lessons").waitFor();
  const lessons = await page
    .locator(".lessons button")
    .evaluateAll((all) => all.map((it) => [it.textContent, it.closest("section").firstChild.textContent]));
  assert.ok(new Set(lessons.map(([, chapter]) => chapter)).size >= 4);
  await press(page, lessons[0][0]);
  for (const [i, [title, chapter]] of lessons.entries()) {
    const heading = `${i + 1} of ${lessons.length}: ${title} ${chapter}`;
    await eventually(async () => assert.equal((await textOf(page, ".lesson h2")).split(" · ")[0], heading));
    const view = VIEWS[await keyOf(page, "preset")];
    await page
      .locator(view ?? "[data-chart=solution]")
      .first()
      .waitFor();
    assert.equal(await page.locator(".lesson summary").count(), 1);
    assert.deepEqual(await complaints(page), [], title);
    for (const button of await page.locator(".lesson [data-set]").all()) {
      await button.click();
      for (const [name, value] of new URLSearchParams(await button.getAttribute("data-set"))) {
        const { settings, warnings } = await solve(await linkOf(page), { maxSteps: 0 });
        assert.equal(String(settings[name] ?? (await keyOf(page, name))), value, title);
        assert.deepEqual([...warnings, ...(await complaints(page))], [], title);
      }
    }
    await settled(page);
    await press(page, i + 1 < lessons.length ? "Next" : "Close");
  }
  assert.equal(await page.locator(".lesson").isVisible(), false);
});

test("a preset's bare link opens its lesson's view, and any other link keeps its own", async (t) => {
  const page = await lab.open(t, "preset=coarse");
  await page.locator(VIEWS.coarse).waitFor();
  const open = (link) =>
    page.locator("mas-lab").evaluate((it, link) => it.setAttribute("params", link), link);
  for (const [preset, view] of Object.entries(VIEWS)) {
    await open(`preset=${preset}`);
    await page.locator(view).first().waitFor();
    assert.deepEqual(await complaints(page), [], preset);
  }
  for (const [keys, tab] of [
    ["stage=rule&step=2", "step"],
    ["tab=mesh", "mesh"],
    ["tab=none", null],
    ["ui=plot", null],
    ["lesson=off", null],
    ["v=1", null],
  ]) {
    await open(`preset=coarse&${keys}`);
    await settled(page);
    assert.deepEqual([await keyOf(page, "tab"), await complaints(page)], [tab, []], keys);
  }
});

test("dragging Cells, as two lessons ask, raises no warning and leaves the slider in place", async (t) => {
  for (const preset of ["ringing", "wrong-speed"]) {
    const page = await lab.open(t, `preset=${preset}`);
    await settled(page);
    const slider = page.getByRole("slider", { name: "Cells slider" });
    const box = await slider.boundingBox();
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    for (const share of [0.7, 1, 0]) {
      await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
      await settled(page);
      assert.deepEqual([await complaints(page), await slider.boundingBox()], [[], box]);
    }
    assert.equal(await keyOf(page, "n"), "10");
  }
});

async function isOnScreen(page, selector) {
  const { y, height } = await page.locator(selector).first().boundingBox();
  return y >= 0 && y + height <= page.viewportSize().height;
}

test("the table that a lesson speaks of is on a laptop's screen, and a phone's list shows lessons", async (t) => {
  const laptop = await lab.open(t, "preset=coarse");
  await eventually(async () => assert.ok(await isOnScreen(laptop, "table")));
  const phone = await lab.open(t, "tab=lessons", { viewport: { width: 390, height: 844 } });
  await eventually(async () => assert.ok(await isOnScreen(phone, ".lessons li:nth-child(2)")));
});
