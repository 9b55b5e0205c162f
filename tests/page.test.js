// The first screen, used through its controls.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const INKS = { uniform: [0x33, 0x28, 0xb5], adaptive: [0x00, 0xa8, 0x61] };

const figures = (text) => text.match(/\d[\d,]*(\.\d+)?/g).map((figure) => Number(figure.replaceAll(",", "")));
const timeOf = (page) => page.locator("mas-lab").evaluate((element) => element.time);

/** The pixels of a chart that have a run's colour, as [x, y], above the rows of ticks. */
function inked(page, chart, ink) {
  return page.locator(`[data-chart=${chart}] canvas`).evaluate((canvas, ink) => {
    const below = canvas.closest("[data-chart=solution]") ? 82 : 0;
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height - below);
    const pixels = [];
    for (let i = 0; i < data.length; i += 4) {
      const matches = data[i + 3] > 150 && ink.every((value, k) => Math.abs(data[i + k] - value) < 12);
      if (matches) pixels.push([(i / 4) % width, Math.floor(i / 4 / width)]);
    }
    return pixels;
  }, ink);
}

test("each of the six pairs shows its own figures and curves", async (t) => {
  const page = await lab.open(t);
  for (const eq of ["transport", "burgers"]) {
    for (const scheme of ["richtmyer", "maccormack", "ftcs"]) {
      await page.getByLabel("Equation").selectOption(eq);
      await page.getByRole("combobox", { name: "Scheme" }).selectOption(scheme);
      await stateIs(page, "finished");
      const { uniform, adaptive } = await solve(`eq=${eq}&scheme=${scheme}`);
      const near = (shown, value) => assert.ok(Math.abs(shown / value - 1) < 5e-4, `${shown} for ${value}`);
      const tvs = figures(await textOf(page, "[data-chart=variation] .legend"));
      near(tvs[0], uniform.tv);
      near(tvs[1], adaptive.tv);
      assert.equal(figures(await textOf(page, "[data-chart=solution] .legend")).at(-1), adaptive.steps);
      const sentence = await textOf(page, ".sentence");
      assert.match(sentence, /uniform mesh \w+ (rings|blows up).*adaptive mesh it stays clean/);
      near(Number(sentence.match(/TV at most ([\d.]+)/)[1]), adaptive.maxTv);
      assert.ok(sentence.includes(`L1 error is ${Number(adaptive.errors.l1.toPrecision(2))}`), sentence);

      // The adaptive curve runs from edge to edge, so its own pixels give the scale.
      const green = await inked(page, "solution", INKS.adaptive);
      const [xs, ys] = [0, 1].map((axis) => green.map((pixel) => pixel[axis]));
      const [left, right, top, bottom] = [xs, ys].flatMap((all) => [Math.min(...all), Math.max(...all)]);
      const [front] = green.find(([, y]) => y >= (top + bottom) / 2);
      assert.ok(Math.abs((front - left) / (right - left) - (eq === "burgers" ? 0.65 : 0.8)) < 0.015);
      const blue = await inked(page, "solution", INKS.uniform);
      assert.ok(blue[0][1] < top - 0.1 * (bottom - top), "the uniform curve overshoots");
      const [[blueTv], [greenTv]] = await Promise.all(
        Object.values(INKS).map((ink) => inked(page, "variation", ink)),
      );
      assert.ok(blueTv[1] < greenTv[1] - 50, "the uniform TV is drawn higher");
    }
  }
});

for (const deviceScaleFactor of [1, 2]) {
  test(`at 1366×768 and pixel ratio ${deviceScaleFactor} it plays by itself, in view and sharp`, async (t) => {
    const page = await lab.open(t, "", { deviceScaleFactor, reducedMotion: "no-preference" });
    await stateIs(page, "running");
    await stateIs(page, "finished");
    assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    const ratios = await page
      .locator("canvas")
      .evaluateAll((all) => all.map((c) => c.width / c.getBoundingClientRect().width));
    assert.deepEqual(ratios, [deviceScaleFactor, deviceScaleFactor]);
  });
}

test("the time slider, step, play, pause and restart move the time", async (t) => {
  const page = await lab.open(t, "eq=transport&speed=0.1");
  await stateIs(page, "finished");
  await page.getByRole("slider", { name: "Time", exact: true }).fill("100");
  await eventually(async () => assert.match(await textOf(page, ".title"), /t = 0.1$/));
  await press(page, "Step");
  await press(page, "Step");
  await eventually(async () => assert.ok((await timeOf(page)) > 0.101));
  assert.ok((await timeOf(page)) < 0.10251, "two steps of CFL·Δx = 0.00125 at most");
  await press(page, "Play");
  await eventually(async () => assert.ok((await timeOf(page)) > 0.105));
  await press(page, "Restart");
  await press(page, "Pause");
  await stateIs(page, "paused");
  assert.ok((await timeOf(page)) < 0.1);
});

test("the address follows the controls, and restores them", async (t) => {
  const page = await lab.open(t);
  await type(page, "Cells", "1e2");
  await press(page, "More settings and lessons");
  await type(page, "Left value", "−0,5");
  await page.waitForURL(/#v=1&n=100&ul=-0.5&tab=settings$/);
  const again = await lab.open(t, page.url());
  assert.equal(await again.getByRole("textbox", { name: "Left value" }).inputValue(), "-0.5");
});

test("a typed value that cannot be used is explained, and the run stays", async (t) => {
  const page = await lab.open(t, "n=50");
  await stateIs(page, "finished");
  const before = await textOf(page, ".sentence");
  await type(page, "Cells", "1,000");
  assert.match(await textOf(page, "#key-n-error"), /ambiguous.* Using 50/);
  assert.equal(await textOf(page, ".sentence"), before);
});

test("a run that goes wrong says what, when, why, and what to change", async (t) => {
  for (const [link, words] of [
    ["pw=0.9", /collapsed at t = .*nearly every node crowds.*Lower pw/],
    ["scheme=ftcs", /blew up at t = 0.27.*amplifies wiggles.*Switch to Godunov/],
    ["pw=0.5", /stopped at t = .*5,000,000 steps.*Lower pw/],
  ]) {
    const page = await lab.open(t, link);
    await stateIs(page, "finished");
    await eventually(async () => assert.match(await textOf(page, ".notices"), words));
    assert.ok((await inked(page, "solution", INKS.adaptive)).length > 100);
  }
});

test("one click puts a drifting shock in its place", async (t) => {
  const page = await lab.open(t, "cfl=0.5");
  await stateIs(page, "finished");
  const sentence = await textOf(page, ".sentence");
  const front = Number(sentence.match(/uniform run is closer.*(0\.\d+), not 0\.65/)?.[1]);
  // The adaptive run amplifies rounding, so its front is held to a band.
  assert.ok(front > 0.615 && front < 0.635, sentence);
  await press(page, "Use the conservative update");
  await eventually(async () => assert.match(await textOf(page, ".sentence"), /adaptive run is closer/));
  assert.doesNotMatch(await textOf(page, ".sentence"), /shock/);
});

test("the page says that it shows another problem, even when the warning is dismissed", async (t) => {
  const page = await lab.open(t, "n=40&u0=sin(&tab=settings");
  await press(page, "Dismiss");
  await page.locator(".caveat", { hasText: /different problem.*u0/ }).waitFor();
  await page.getByRole("combobox", { name: "Initial data" }).selectOption("box");
  await page.locator(".caveat").waitFor({ state: "hidden" });
  await stateIs(page, "finished");
  await type(page, "End time", "1e10");
  await page.locator(".caveat", { hasText: /different problem.*End time/ }).waitFor();
});

test("a long run shows its progress, stops on request, and gives way to a change", async (t) => {
  const page = await lab.open(t, "n=20000&pw=0.05&tend=1");
  await page.getByRole("progressbar").waitFor();
  assert.match(await textOf(page, ".sentence"), /Computed as far as t = /);
  await press(page, "Stop");
  await stateIs(page, "paused");
  await page.getByRole("slider", { name: "Time" }).fill("200");
  await stateIs(page, "running");
  await press(page, "Stop");
  await stateIs(page, "paused");
  await press(page, "Play");
  await type(page, "Cells", "50");
  await stateIs(page, "finished");
});

test("on a slow device, the controls and the address follow a change to many cells", async (t) => {
  const page = await lab.open(t, "time=0");
  await stateIs(page, "paused");
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 10 });
  await type(page, "Cells", "2e4");
  await page.waitForURL(/n=20000/);
  assert.equal(await page.getByRole("textbox", { name: "Cells", exact: true }).inputValue(), "20000");
});

test("the clock shows all three digits of any time", async (t) => {
  for (const time of [0, 1.39e-12, 1.39e-5, 0.00139, 0.3]) {
    const page = await lab.open(t, `time=${time}`);
    await eventually(async () => assert.equal(Number((await textOf(page, ".clock")).slice(4)), time));
    assert.ok(
      await page.locator(".clock").evaluate((clock) => clock.scrollWidth <= clock.clientWidth),
      `${time}`,
    );
  }
});

test("without WebAssembly or JavaScript, the page says so", async (t) => {
  const page = await lab.open(t, null);
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(lab.site.home);
  await stateIs(page, "error");
  assert.match(await textOf(page, "[role=alert]"), /needs WebAssembly/);
  const plain = await lab.open(t, "", { javaScriptEnabled: false });
  assert.match(await textOf(plain, "noscript"), /JavaScript is turned off/);
});

test("a browser that is too old is told which ones will do", async (t) => {
  for (const lack of [
    "WebAssembly.validate = () => false",
    "delete ShadowRoot.prototype.adoptedStyleSheets",
  ]) {
    const page = await lab.open(t, null);
    await page.addInitScript(lack);
    await page.goto(lab.site.home);
    assert.match(await textOf(page, "[role=alert]"), /too old.*Firefox 115, Safari 16.4/);
  }
});

test("after a trap the page says so, and starts afresh with the same link", async (t) => {
  const page = await lab.open(t, null);
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...parts) => {
      const exports = { ...(await instantiate(...parts)).exports };
      const name = Object.keys(exports).find((key) => key.startsWith("lab_work"));
      const work = exports[name];
      // An address outside the memory makes the solver trap for real.
      exports[name] = (lab, ...rest) => work(window.faults-- > 0 ? 0x7fff0000 : lab, ...rest);
      return Object.create(WebAssembly.Instance.prototype, { exports: { value: exports } });
    };
  });
  await page.goto(`${lab.site.home}#scheme=ftcs&n=30`);
  await stateIs(page, "finished");
  await page.evaluate("faults = 1");
  await type(page, "Cells", "40");
  assert.match(await textOf(page, "[role=alert]"), /internal error and has started afresh/);
  await stateIs(page, "finished");
  assert.match(page.url(), /#v=1&scheme=ftcs&n=40$/);

  await page.evaluate("faults = Infinity");
  await type(page, "Cells", "50");
  await stateIs(page, "error");
  assert.match(await textOf(page, "[role=alert]"), /keeps hitting/);
  assert.ok(page.errors.splice(0).every((message) => /out of bounds/.test(message)));
});

test("a panic says in the console what happened, in each instance, and the page starts afresh", async (t) => {
  const page = await lab.open(t, null);
  const logged = [];
  page.on("console", (message) => message.type() === "error" && logged.push(message.text()));
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (module, imports) => {
      // Told that a key's name is no string, Rust cannot hand over the settings, and panics for real.
      for (const functions of Object.values(imports)) {
        for (const [name, original] of Object.entries(functions)) {
          if (name.includes("is_string"))
            functions[name] = (value) => !(window.faults-- > 0) && original(value);
        }
      }
      return instantiate(module, imports);
    };
  });
  await page.goto(`${lab.site.home}#scheme=ftcs&n=30`);
  await stateIs(page, "finished");
  for (const cells of ["40", "50"]) {
    await page.evaluate("faults = 1");
    await type(page, "Cells", cells);
    await eventually(() => assert.equal(logged.length, 1));
    assert.match(logged.pop(), /panicked at .*typed\.rs:\d+:\d+:\nthe value has a form in JavaScript/);
    await stateIs(page, "finished");
    assert.match(await textOf(page, "[role=alert]"), /internal error and has started afresh/);
  }
  await type(page, "Cells", "60");
  await eventually(() => assert.match(page.url(), /#v=1&scheme=ftcs&n=60$/));
  await stateIs(page, "finished");
  // Each panic ends in a trap, which the browser reports with its stack.
  assert.deepEqual(page.errors.splice(0), ["unreachable", "unreachable"]);
});
