// Where things are on the screen: the solution stays in view, nothing moves under the pointer, and presenting.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, pick, press, stateIs, textOf, unfold, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };
const HALL = { width: 1920, height: 1080 };
/** Each with the least height of the solution's plot that must be in view. */
const SCREENS = [
  [LAPTOP, 260],
  [PHONE, 170],
  [{ width: 844, height: 390 }, 170],
];

const read = (page, name) => page.locator("mas-lab").evaluate((lab, name) => lab[name], name);
const show = (page, link) =>
  page.locator("mas-lab").evaluate((lab, link) => lab.setAttribute("params", link), link);
const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
const charts = (page) => page.locator(".chart:visible").evaluateAll((all) => all.map((c) => c.dataset.chart));

/** For the page: how many rows of an element's pixels are in the window, with nothing over them. */
function rowsInView(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  let rows = 0;
  for (let row = 1; row < height; row += 2)
    if (element.contains(element.getRootNode().elementFromPoint(x + width / 2, y + row))) rows += 2;
  return rows;
}

const inView = (page, selector) => page.locator(selector).first().evaluate(rowsInView);
const solutionInView = (page) => inView(page, "[data-chart=solution] .plot");

for (const [viewport, least] of SCREENS) {
  const size = `${viewport.width}×${viewport.height}`;

  test(`at ${size}, the solution and any setting that has the focus are both in view`, async (t) => {
    const further = [2, 3, 4, 5, 6].map((run) => `n.${run}=${10 + run}`).join("&");
    const link = `n=20&tend=0.02&flux=u^3&u0=sin(x)&scheme=muscl&rule=nudge&${further}&tab=settings`;
    const page = await lab.open(t, link, { viewport });
    await stateIs(page, "finished");
    await unfold(page);
    const settings = await page.locator(".control :is(input, select):visible").all();
    assert.ok(settings.length > 40);
    for (const setting of [...settings, ...settings.filter((_, i) => i % 5 === 0).reverse()]) {
      const name = await setting.evaluate((field) => field.focus() ?? (field.id || field.ariaLabel));
      assert.ok((await solutionInView(page)) >= least, name);
      assert.ok((await setting.evaluate(rowsInView)) >= 16, name);
    }
  });

  test(`at ${size}, every lesson is in view with the solution and the playback bar`, async (t) => {
    const page = await lab.open(t, "n=20", { viewport });
    await press(page, "Start the first lesson");
    const count = Number((await textOf(page, ".lesson h2")).match(/^1 of (\d+)/)[1]);
    for (let place = 1; place <= count; place++) {
      await eventually(async () => {
        assert.match(await textOf(page, ".lesson h2"), new RegExp(`^${place} of`));
        await frames(page);
        assert.ok((await solutionInView(page)) >= least, `lesson ${place}`);
        assert.ok((await inView(page, ".lesson")) >= 150, `lesson ${place}`);
        assert.ok((await inView(page, ".transport")) >= 42, `lesson ${place}`);
        assert.ok((await inView(page, "[data-chart=solution] figcaption button:visible")) >= 42);
      });
      if (place < count) await press(page, "Next");
    }
  });

  test(`at ${size}, every view shows its content at once, and the solution too`, async (t) => {
    const page = await lab.open(t, "n=20&tend=0.02", { viewport });
    await press(page, "More settings and lessons");
    const tabs = await page.locator(".tabs button").evaluateAll((all) => all.map((tab) => tab.value));
    const released = "settings lessons schemes step mesh requirements theory explorer cost convergence";
    for (const tab of released.split(" ")) assert.ok(tabs.includes(tab), tab);
    for (const tab of tabs) {
      await show(page, `n=20&tend=0.02&tab=${tab}`);
      await eventually(async () => {
        assert.ok(await page.locator(`.tabs [value=${tab}][aria-pressed=true]`).isVisible(), tab);
        assert.ok((await inView(page, ".tabs + div")) >= 40, tab);
        assert.ok((await solutionInView(page)) >= least, tab);
      });
    }
  });

  test(`at ${size}, no slider moves while it is dragged`, async (t) => {
    const page = await lab.open(t, "n=20", { viewport });
    for (const [link, name] of [
      ["preset=ringing", "Cells slider"],
      ["preset=ringing", "CFL slider"],
      ["n=20", "CFL slider"],
      ["n=20&scheme=ftcs", "Time"],
      ["preset=ringing&tab=settings", "End time slider"],
      ["n=20&tab=settings", "Viscosity ν slider"],
      ["n=20&tab=explorer", "λ slider"],
      ["n=20&tab=explorer&ui=compact", "λ slider"],
    ]) {
      await show(page, link);
      await stateIs(page, "finished");
      if (link.includes("tab=settings")) await unfold(page);
      const slider = page.getByRole("slider", { name, exact: true });
      await slider.hover();
      const box = await slider.boundingBox();
      await page.mouse.down();
      for (const share of [0.99, 0.3]) {
        const before = await read(page, "params");
        await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
        await page.locator("mas-lab:is([data-state=finished], [data-state=paused])").waitFor();
        await frames(page);
        assert.notEqual(await read(page, "params"), before);
        assert.deepEqual(await slider.boundingBox(), box, `${name} in ${link}`);
      }
      await page.mouse.up();
    }
  });
}

test("a picture stays within a plot that shrinks, even before it is drawn again", async (t) => {
  // On a laptop this plot is already as low as it may be.
  const page = await lab.open(t, "n=20&tab=settings", { viewport: HALL });
  await stateIs(page, "finished");
  const [before, plot, canvas] = await page.locator("[data-chart=solution] .plot").evaluate((plot) => {
    const before = plot.offsetHeight;
    plot.previousElementSibling.style.height = "100px";
    return [before, plot.offsetHeight, plot.querySelector("canvas").offsetHeight];
  });
  assert.ok(plot < before && canvas <= plot, `${canvas} in ${plot}`);
});

test("a phone shows the main charts one at a time over a panel", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings", { viewport: PHONE });
  for (const name of ["solution", "variation", "solution", "variation"]) {
    assert.equal(await page.locator(".stage .chart:visible").getAttribute("data-chart"), name);
    await press(page, "Next chart");
  }
});

test("a phone's first screen has the verdict, whichever way it was held at first", async (t) => {
  const page = await lab.open(t, "", { viewport: { width: 844, height: 390 } });
  await stateIs(page, "finished");
  await page.setViewportSize(PHONE);
  await eventually(async () => {
    const { height } = await page.locator(".sentence").boundingBox();
    assert.ok(height > 60 && (await inView(page, ".sentence")) >= height - 2);
    assert.ok((await solutionInView(page)) >= 170);
  });
});

test("on a phone, a lesson leads down to its view", async (t) => {
  const page = await lab.open(t, "preset=breaking", { viewport: PHONE });
  await stateIs(page, "finished");
  await press(page, "Go down to the open view");
  await eventually(async () => assert.ok((await inView(page, "[data-chart=waves] .plot")) > 100));
});

test("while an earlier time is paused, the verdict says that it judges the end", async (t) => {
  const page = await lab.open(t, "n=40&time=0.1");
  const lead = () => page.locator(".sentence").evaluate((it) => getComputedStyle(it, "::before").content);
  await eventually(async () => assert.match(await lead(), /At the end/));
  await page.locator("mas-lab").evaluate((element) => element.seek(9));
  await eventually(async () => assert.equal(await lead(), "none"));
});

test("on a phone, a link's warning is not scrolled away for its lesson", async (t) => {
  const page = await lab.open(t, "preset=ringing&nonsense=1", { viewport: PHONE });
  await stateIs(page, "finished");
  assert.ok((await inView(page, ".warnings")) >= 44);
});

test("the first screen names the present equation, and leads to help and to the paper", async (t) => {
  const page = await lab.open(t, "n=20");
  const equation = () => page.locator(".problem-line > *").first().textContent();
  assert.equal(await equation(), "ut+(u2/2)x=0");
  assert.equal(await page.locator(".credit p a").getAttribute("href"), "https://arxiv.org/abs/0908.4402");
  await show(page, "n=20&flux=u**3&nu=0.01");
  assert.equal(await equation(), "ut+(u3)x=0.01uxx");
  await press(page, "Help");
  assert.match(await textOf(page, ".tabs + div"), /Total variation adds up/);
});

test("settings with no effect are not shown", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings");
  const shown = () => page.locator(":is(#key-pw, #key-margin, #key-limiter, #key-a):visible").count();
  await unfold(page);
  assert.equal(await shown(), 2);
  await pick(page, "Meshes", "Uniform");
  await eventually(async () => assert.equal(await shown(), 0));
  assert.equal(await page.getByText("Tune the moving mesh").isVisible(), false);
});

/** The thickness in pixels of the adaptive curve, where it is level. */
function thickness(page) {
  return page.locator("[data-chart=solution] canvas").evaluate((canvas) => {
    const columns = Array.from({ length: 40 }, (_, i) => {
      const { data } = canvas.getContext("2d").getImageData(canvas.width / 4 + i, 0, 1, canvas.height / 2);
      let rows = 0;
      for (let at = 0; at < data.length; at += 4) if (data[at] < 150) rows += data[at + 3] / 255;
      return rows;
    });
    return Math.min(...columns);
  });
}

test("ui=plot and ui=present fill a large window, with lines to match and a true cursor", async (t) => {
  const page = await lab.open(t, "n=20&mesh=adaptive", { viewport: HALL });
  await stateIs(page, "finished");
  const usual = await thickness(page);
  assert.ok(usual > 1);
  for (const [ui, factor] of [
    ["plot", 1.3],
    ["present", 1.8],
  ]) {
    await show(page, `n=20&mesh=adaptive&ui=${ui}`);
    await eventually(async () => assert.ok((await thickness(page)) > factor * usual, ui));
    assert.ok((await solutionInView(page)) > 0.7 * HALL.height, ui);
    assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), HALL.height);
    const { x, y, width } = await page.locator(".plot").first().boundingBox();
    await page.mouse.move(x + 0.9 * width, y + 100);
    assert.ok(Math.abs((await page.locator(".cursor").first().boundingBox()).x - x - 0.9 * width) < 2);
    assert.match(await textOf(page, ".readout"), /^position x = 0\.9[12]/);
  }
});

test("the keys drive a presentation, and Escape leaves it", async (t) => {
  const page = await lab.open(t, "n=20&time=0.15&speed=0.02", { reducedMotion: "no-preference" });
  await press(page, "Present on the full screen");
  await page.waitForFunction(() => document.fullscreenElement);
  const after = async (key, look, expected) => {
    await page.keyboard.press(key);
    await eventually(async () => assert.deepEqual(await look(page), expected, key));
  };
  const [time, state] = ["time", "state"].map((name) => () => read(page, name));
  await after("ArrowRight", time, 0.156);
  await after("ArrowLeft", time, 0.15);
  await after("Space", state, "running");
  await after("Space", state, "paused");
  await after("ArrowDown", charts, ["solution"]);
  await press(page, "Next chart");
  await after("Space", state, "running");
  assert.deepEqual(await charts(page), ["variation"]);
  await after("ArrowDown", charts, ["solution", "variation"]);

  const title = () => textOf(page, ".presenter h2");
  await after("PageDown", title, "What total variation measures");
  await page.keyboard.press("PageDown");
  await eventually(async () => assert.notEqual(await title(), "What total variation measures"));
  await after("PageUp", title, "What total variation measures");
  await after("Escape", () => page.locator(".lesson").isVisible(), true);
  await page.waitForFunction(() => !document.fullscreenElement);
});

test("a presentation shows a view's chart beside the solution, and a button leaves it", async (t) => {
  const page = await lab.open(t, "n=20&ui=present&tab=mesh");
  await stateIs(page, "finished");
  assert.deepEqual(await charts(page), ["solution", "paths"]);
  await press(page, "Leave");
  await eventually(async () => assert.equal(await read(page, "params"), "v=1&n=20&tab=mesh"));
});
