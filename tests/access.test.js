// WCAG 2.2 AA: axe-core, the keyboard, announcements, target sizes, zoom, forced colours and print.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const TABS =
  "settings lessons schemes step mesh requirements theory explorer cost convergence compare help waves phase stability check".split(
    " ",
  );
const VIEWS = [
  ...TABS.map((tab) => `tab=${tab}&study=on&time=1`),
  "preset=no-rule&cfl=1.2&nonsense=1&eq=custom&zoom=top",
  "tab=compare&scheme.2=muscl&n.3=30",
  "ui=compact",
  "ui=present&preset=ringing",
  "ui=plot&tab=theory",
];

/** Calls `look` on every view, on the open tools and share panel, and on an error. */
async function tour(t, options, look) {
  const page = await lab.open(t, "n=20", options);
  await page.evaluate(axe.source);
  await stateIs(page, "finished");
  await press(page, "More settings and lessons");
  assert.equal(await page.locator(".tabs button").count(), TABS.length);
  const show = (link) => page.evaluate((link) => location.assign(`#n=20&tend=0.02&${link}`), link);
  for (const view of VIEWS) {
    await show(view);
    await page.waitForTimeout(300);
    await stateIs(page, "finished");
    await look(page, view);
  }
  await show("tab=none");
  for (const name of ["Chart tools", "Data table", "Godunov (upwind)", "Share"]) await press(page, name);
  await look(page, "tools and share");
  await show("x".repeat(9000));
  await stateIs(page, "error");
  await look(page, "error");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds nothing on any view in the ${colorScheme} theme`, (t) =>
    tour(t, { colorScheme }, async (page, view) => {
      // Whatever is scrolled out of a column would go unchecked.
      await page.setViewportSize({ width: 1366, height: 3000 });
      const { violations, passes } = await page.evaluate(() =>
        axe.run({ rules: { "target-size": { enabled: true } } }),
      );
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${view}: ${id} at ${nodes[0].html}`),
        [],
      );
      assert.ok(passes.some(({ id }) => id === "color-contrast"));
    }));
}

test("at 320 px, which is 400% zoom, no view scrolls sideways and every target is 44 px", (t) =>
  tour(t, { viewport: { width: 320, height: 256 } }, async (page, view) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, view);
    const small = await page.locator("button, a, input, select, summary").evaluateAll((all) =>
      all
        // WCAG exempts a target inside a sentence.
        .filter((target) => target.checkVisibility() && !target.closest("p"))
        .filter((target) => Math.min(target.offsetWidth, target.offsetHeight) < 44)
        .map((target) => target.outerHTML),
    );
    assert.deepEqual(small, [], view);
  }));

test("every chart has a description and a table", async (t) => {
  for (const tab of [
    "settings&u0=x",
    "step&stage=again",
    "mesh",
    "requirements",
    "theory",
    "explorer",
    "convergence&study=on",
  ]) {
    const page = await lab.open(t, `n=20&tend=0.02&time=1&tab=${tab}`);
    await stateIs(page, "finished");
    await eventually(async () => assert.ok((await page.locator(".chart:visible").count()) > 2));
    for (const chart of await page.locator(".chart:visible").all()) {
      await press(chart, "Chart tools");
      await press(chart, "Data table");
      assert.match(await chart.locator("canvas").getAttribute("aria-label"), /: from .*\d/);
      assert.ok((await chart.locator("tbody tr").count()) > 1);
      await page.keyboard.press("Escape");
    }
  }
});

test("the main job is done, and its link shared, by keyboard alone", async (t) => {
  const page = await lab.open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await stateIs(page, "finished");
  const tabTo = async (role, name) => {
    const target = page.getByRole(role, { name, exact: true });
    for (let presses = 0; !(await target.evaluate((node) => node.matches(":focus"))); presses++) {
      assert.ok(presses < 20, `Tab does not reach ${name}`);
      await page.keyboard.press("Tab");
      const outline = await page.locator("mas-lab :focus").evaluate((node) => getComputedStyle(node).outline);
      assert.match(outline, /solid 3px/);
    }
  };
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  await tabTo("combobox", "Equation");
  await keys("ArrowUp");
  await tabTo("combobox", "Scheme");
  await keys("ArrowDown");
  await tabTo("textbox", "Cells");
  await keys("8", "0", "Enter");
  await tabTo("slider", "CFL slider");
  await keys("ArrowRight");
  await stateIs(page, "finished");
  assert.match(await textOf(page, ".sentence"), /MacCormack rings/);
  await tabTo("slider", "Time");
  await keys("Home", "ArrowRight", "ArrowRight");
  await tabTo("button", "Share");
  await keys("Enter");
  await tabTo("button", "Copy link");
  await keys("Space");
  await page.getByText("Copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, `${lab.site.home}#v=1&eq=transport&scheme=maccormack&n=80&cfl=0.26&time=0.002`);
});

test("playback announces its verdict once, and no frame", async (t) => {
  const page = await lab.open(t, "autoplay=off&n=50&speed=4", { reducedMotion: "no-preference" });
  await stateIs(page, "paused");
  await page.locator("mas-lab").evaluate((element) => {
    window.announced = [];
    for (const region of element.shadowRoot.querySelectorAll("[role=status], [role=alert], [aria-live]")) {
      const note = () => region.textContent && announced.push(region.textContent);
      new MutationObserver(note).observe(region, { childList: true, characterData: true, subtree: true });
    }
  });
  await page.getByRole("combobox", { name: "Scheme" }).selectOption("maccormack");
  await stateIs(page, "finished");
  const announced = await page.evaluate("announced.filter((text) => !text.includes('Richtmyer'))");
  assert.equal(announced.length, 1);
  assert.match(announced[0], /MacCormack/);
});

test("reduced motion shows the finished run, and nothing before it", async (t) => {
  const page = await lab.open(t, null);
  await page.addInitScript(() => {
    window.times = new Set();
    const look = () => requestAnimationFrame(look) && times.add(document.querySelector("mas-lab")?.time || 0);
    look();
  });
  await page.goto(`${lab.site.home}#n=20`);
  await stateIs(page, "finished");
  await eventually(async () => assert.deepEqual(await page.evaluate("[...times]"), [0, 0.3]));
});

test("the charts' lettering follows forced colours and print", async (t) => {
  const page = await lab.open(t, "n=20&theme=light");
  await stateIs(page, "finished");
  const isLight = () =>
    page
      .locator("canvas")
      .first()
      .evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, canvas.height - 20, canvas.width, 20);
        return data[data.findIndex((value, i) => i % 4 === 3 && value > 100) - 2] > 128;
      });
  assert.equal(await isLight(), false);
  await page.emulateMedia({ forcedColors: "active", colorScheme: "dark" });
  await eventually(async () => assert.equal(await isLight(), true));
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await isLight(), false);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("button:not(.legend button):visible").count(), 0);
  assert.equal(await page.locator(".legend button:visible").count(), 6);
});

test("the solution never covers the control that has the focus", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings", { viewport: { width: 400, height: 600 } });
  await stateIs(page, "finished");
  for (const key of [...Array(45).fill("Tab"), ...Array(44).fill("Shift+Tab")]) {
    await page.keyboard.press(key);
    const isSeen = await page.locator("mas-lab").evaluate(({ shadowRoot }) => {
      const { x, y, width, height } = shadowRoot.activeElement?.getBoundingClientRect() ?? {};
      return (
        !width ||
        shadowRoot.activeElement.contains(shadowRoot.elementFromPoint(x + width / 2, y + height / 2))
      );
    });
    assert.ok(
      isSeen,
      await page.locator("mas-lab").evaluate((lab) => lab.shadowRoot.activeElement?.outerHTML),
    );
  }
});
