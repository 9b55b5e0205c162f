// The sheet in Settings, and the draft as the real controls reach it.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { solve } from "../dist/mas.js";
import { eventually, pick, press, stateIs, textOf, type, unfold, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const paramsOf = (page) => page.locator("mas-lab").evaluate((element) => element.params);
const linkIs = (page, link) => eventually(async () => assert.equal(await paramsOf(page), link));
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const list = (page, name) => page.getByRole("combobox", { name, exact: true });
const errors = (page) => page.locator("[aria-invalid=true]:visible").count();

test("at 1366×768, all of Settings for the default problem fits with no scrolling", async (t) => {
  const page = await lab.open(t, "tab=settings");
  await stateIs(page, "finished");
  const { y, height } = await page.locator(".settings").boundingBox();
  assert.ok(y >= 0 && y + height <= 768, `${y} to ${y + height}`);
  assert.equal(await page.locator(".side").evaluate((side) => side.scrollHeight - side.clientHeight), 0);
});

test("on a phone, a periodic problem with typed data on the uniform mesh is entered within two screens", async (t) => {
  const page = await lab.open(t, "", PHONE);
  await press(page, "More settings and lessons");
  await list(page, "Initial data").selectOption("formula");
  await type(page, "u₀(x) =", "1+sin(2pi*x)");
  await pick(page, "Ends", "Periodic");
  await pick(page, "Meshes", "Uniform");
  await linkIs(page, "v=1&mesh=uniform&u0=1%2Bsin(2pi*x)&bc=periodic&tab=settings");
  const bottom = await page
    .locator("#key-mesh")
    .evaluate((last) => last.getBoundingClientRect().bottom + scrollY);
  assert.ok(bottom <= 2 * 844, String(bottom));
});

test("unfolded and with errors, the sheet passes axe-core, and at 320 px every target is 44 px", async (t) => {
  const page = await lab.open(t, "n=20&u0=x&tab=settings", { viewport: { width: 1366, height: 3000 } });
  await type(page, "Domain to", "-1");
  await type(page, "Source", "u+");
  await unfold(page);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ rules: { "target-size": { enabled: true } } }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id} at ${nodes[0].html}`),
    [],
  );

  await page.setViewportSize({ width: 320, height: 600 });
  const small = await page
    .locator(".settings :is(input, select, summary):visible")
    .evaluateAll((all) =>
      all.filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44).map((each) => each.outerHTML),
    );
  assert.deepEqual(small, []);
  await eventually(async () =>
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320),
  );
});

test("the method's lines offer the parts that the scheme takes, and no others", async (t) => {
  const page = await lab.open(t, "n=20&mesh=uniform&tab=settings");
  const parts = page.locator(".settings :is([name=limiter], [name=riemann], [name=stepper]):visible");
  for (const [scheme, expected] of Object.entries({
    richtmyer: [],
    muscl: ["limiter", "riemann", "stepper"],
    weno5: ["riemann", "stepper"],
  })) {
    await list(page, "Scheme").selectOption(scheme);
    await eventually(async () =>
      assert.deepEqual(await parts.evaluateAll((all) => all.map(({ name }) => name)), expected),
    );
  }
  await list(page, "Flux at faces").selectOption("rusanov");
  await list(page, "Time stepper").selectOption("rk4");
  await linkIs(page, "v=1&scheme=weno5&mesh=uniform&n=20&riemann=rusanov&stepper=rk4&tab=settings");
});

test("arrowing through the equations and back loses nothing", async (t) => {
  const page = await lab.open(t, "n=20&tab=settings");
  for (const [label, text] of Object.entries({ "f(u) =": "u^4", "Domain to": "3", "End time": "0.1" }))
    await type(page, label, text);
  const link = "v=1&n=20&xmax=3&tend=0.1&flux=u%5E4&tab=settings";
  await linkIs(page, link);
  for (const key of ["Down", "Down", "Up", "Up", "Up", "Down"])
    await list(page, "Equation").press(`Arrow${key}`);
  await linkIs(page, link);
});

test("Reset and Back take refused text and its errors away", async (t) => {
  const page = await lab.open(t, "tab=settings&mesh=uniform");
  await type(page, "Cells", "20");
  await page.waitForURL(/n=20/);
  for (const leave of [() => page.goBack(), () => press(page, "Reset all settings")]) {
    await type(page, "Cells", "abc");
    await type(page, "End time", "-1");
    await box(page, "Source").fill("u+");
    assert.equal(await errors(page), 3);
    await leave();
    await eventually(async () => assert.equal(await errors(page), 0));
    const texts = ["Cells", "End time", "Source"].map((name) => box(page, name).inputValue());
    assert.deepEqual(await Promise.all(texts), ["200", "0.3", ""]);
  }
});

test("a click that ends the typing of a bad value still lands", async (t) => {
  const page = await lab.open(t, "n=20&speed=0.01&time=0");
  await stateIs(page, "paused");
  await box(page, "Cells").fill("abc");
  await page.getByRole("button", { name: "Play" }).click({ delay: 100 });
  await stateIs(page, "running");
  assert.match(await textOf(page, "#key-n-error"), /Type a whole number from 10/);
});

test("Back undoes one drag, or one zoom", async (t) => {
  const page = await lab.open(t, "n=20&mesh=uniform");
  const drag = async (position) => {
    const before = page.url();
    await page.getByRole("slider", { name: "Cells slider" }).click({ position });
    await page.waitForURL((url) => url.href !== before);
    return paramsOf(page);
  };
  const first = await drag({ x: 60, y: 20 });
  await press(page, "Play");
  await drag({ x: 90, y: 20 });
  await page.goBack();
  await linkIs(page, first);

  await stateIs(page, "finished");
  await page.locator("[data-chart=solution] .plot").press("+");
  await page.waitForURL(/zoom/);
  await page.goBack();
  await linkIs(page, first);
});

test("the list of schemes finds the names that courses use", async (t) => {
  for (const [typed, scheme] of Object.entries({
    upwind: "godunov",
    "Lax-W": "richtmyer",
    "Lax-F": "lax-friedrichs",
  })) {
    const page = await lab.open(t, "n=20&mesh=uniform&scheme=muscl");
    await list(page, "Scheme").pressSequentially(typed);
    assert.equal(await list(page, "Scheme").inputValue(), scheme);
  }
});

/** Each field in view: its key, its text, and whether it has an error. */
function fieldsOf(page) {
  return page
    .locator(":is(.main-controls, .settings) :is([type=text], select, :checked[type=radio])[name]:visible")
    .evaluateAll((fields) =>
      fields.map((field) => ({
        key: field.name,
        text: field.value,
        isRefused: field.closest("[aria-invalid]").ariaInvalid === "true",
      })),
    );
}

test("a seeded walk through the controls keeps the fields, the runs and the link in step", async (t) => {
  const page = await lab.open(t, "n=10&mesh=uniform&autoplay=off&tab=settings");
  await page.locator(".settings").waitFor();
  let seed = 20;
  const oneOf = (options) => {
    seed = (seed * 48271) % 2147483647;
    return options[seed % options.length];
  };
  const texts = ["0.5", "2", "-1", "12", "1..2", "sqrt(x)", "u^3", "sin(t)", ""];
  for (let action = 1; action <= 60; action++) {
    const before = await fieldsOf(page);
    const { key, text } = oneOf(before);
    const field = page.locator(`[name="${key}"]:visible`).first();
    if (action % 25 === 0) {
      await page.goBack();
    } else if (action % 55 === 0) {
      await press(page, "Reset all settings");
    } else if ((await field.getAttribute("type")) === "text") {
      await field.fill(oneOf(texts));
      await field.press("Enter");
    } else {
      const choose = (name) =>
        field
          .evaluate((input) => input.type === "radio")
          .then((isRadio) =>
            isRadio ? page.locator(`[name=${key}][value=${name}]`).check() : field.selectOption(name),
          );
      const offered = page.locator(`[name=${key}] option:enabled, [name=${key}][type=radio]:visible`);
      const other = oneOf(await offered.evaluateAll((all) => all.map(({ value }) => value)));
      await choose(other);
      await choose(text);
      const typed = (fields) => fields.map((each) => [each.key, each.text]);
      await eventually(async () => assert.deepEqual(typed(await fieldsOf(page)), typed(before)));
      await choose(other);
    }

    await eventually(async () => {
      const link = await paramsOf(page);
      const { settings, link: reopened } = await solve(link, { maxSteps: 0 });
      assert.equal(reopened, link);
      // A named law's flux and a typed scheme's first one are shown to be edited, and are no values of their keys.
      const isOffer = (key) => ["flux", "numflux"].includes(key) && !settings[key];
      // A typed system's fields wait for each other, which own-system.test.js follows.
      const isOfSystem = (key) => key === "vars" || key.includes(".");
      const used = (await fieldsOf(page)).filter(
        ({ key, isRefused }) => !isRefused && !isOffer(key) && !isOfSystem(key),
      );
      for (const each of used) {
        const value = settings[each.key];
        if (typeof value === "number") assert.equal(Number(each.text), value, each.key);
        else assert.equal(each.text, value ?? "", each.key);
      }
    });
  }
});
