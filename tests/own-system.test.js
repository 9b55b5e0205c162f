// Typing a system as a student would, with each mistake on the way, and what leaves the page with it.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const WAVE = "vars=p,u&flux.p=4u&flux.u=p&u0.p=sin(2pi*x)&bc=periodic&n=40";

const linkOf = (page) => page.locator("mas-lab").evaluate((element) => element.params);
const keyIs = (page, key, value) =>
  eventually(async () => assert.equal(new URLSearchParams(await linkOf(page)).get(key), value));
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const errorIs = (page, words) =>
  eventually(async () =>
    assert.match((await page.locator(".settings .error").allInnerTexts()).join(""), words),
  );

test("a student types Euler's equations over the example, and is told of each mistake", async (t) => {
  const page = await lab.open(t, "n=40");
  await page.getByLabel("Equation").selectOption("Your own system");
  await press(page, "Type your system");
  await page.locator("#key-vars:focus").waitFor();
  assert.equal(await box(page, "Flux of m").inputValue(), "m^2/h+h^2/2");

  for (const [names, words] of [
    ["rho", /two or three variables/],
    ["rho, m, E, s", /these are 4/],
    ["rho, m, exp", /cannot be named exp/],
    ["rho, x", /cannot be named x/],
    ["rho, m, M", /given twice/],
  ]) {
    await type(page, "Variables", names);
    await errorIs(page, words);
  }
  await box(page, "Variables").fill("rho, m, E");
  await page.keyboard.press("Tab");
  await page.keyboard.type("m\n");
  assert.equal(await box(page, "Flux of rho").inputValue(), "m");
  assert.equal(await box(page, "Flux of m").inputValue(), "m^2/h+h^2/2");

  await type(page, "Flux of m", "m^2/rho + p");
  await page.getByRole("group", { name: "What is p?" }).getByRole("button").click();
  await errorIs(page, /flux of E is missing/);
  await type(page, "Flux of e", "(E + p) m/rho");
  await type(page, "p =", "0.4 (E - m^2/(2 rho))");
  await errorIs(page, /not finite at x = 0/);
  await type(page, "Data of rho", "x < 0.5 ? 1 : 0.125");
  await type(page, "Data of e", "x < 0.5 ? 2.5 : -0.25");
  await errorIs(page, /not hyperbolic at x = 0.5/);
  await keyIs(page, "u0.e", null);
  assert.match(await textOf(page, ".caveat"), /different problem/);
  await page.evaluate(axe.source);
  assert.deepEqual(
    (await page.evaluate(() => axe.run())).violations.map(({ id }) => id),
    [],
  );

  await type(page, "Data of e", "x < 0.5 ? 2.5 : 0.25");
  await errorIs(page, /^$/);
  await keyIs(page, "vars", "rho;m;E");
  await stateIs(page, "finished");
  const fixed = "&mesh=uniform&dt=0.002&bc=periodic&tend=0.1&scheme=lax-friedrichs";
  const typed = await solve((await linkOf(page)) + fixed);
  const builtIn = await solve(`eq=euler&n=40&rho0=x<0.5?1:0.125&p0=x<0.5?1:0.1${fixed}`);
  assert.deepEqual(Object.keys(typed.uniform.fields), ["rho", "m", "E"]);
  for (const [i, rho] of builtIn.uniform.fields.rho.entries()) {
    assert.ok(Math.abs(typed.uniform.fields.rho[i] - rho) < 1e-10);
  }

  await page.getByLabel("Equation").selectOption("Burgers");
  await page.getByLabel("Equation").selectOption("Your own system");
  await eventually(async () => assert.equal(await box(page, "Flux of e").inputValue(), "(E + p) m/rho"));
  assert.ok(await page.locator("#key-scheme [value=godunov]").evaluate((option) => option.disabled));
  assert.equal(await page.getByRole("radio", { name: "Walls" }).count(), 0);
});

test("values at the ends are offered on request, and the examples open", async (t) => {
  const page = await lab.open(t, "eq=system&n=40&tab=settings");
  await press(page, "Give values at the ends");
  await page.keyboard.type("3-t\n");
  await keyIs(page, "left.h", "3-t");
  for (const [label, preset] of [
    ["Isothermal gas", "isothermal"],
    ["The p-system", "p-system"],
    ["A nozzle", "nozzle"],
  ]) {
    await page.getByRole("combobox", { name: "Example systems" }).selectOption(label);
    await keyIs(page, "preset", preset);
  }
  assert.equal(await box(page, "Right end value of rho").inputValue(), "0.75");
});

test("a CSV file keeps a variable named u apart from its own column u", async (t) => {
  const page = await lab.open(t, WAVE);
  await stateIs(page, "finished");
  await press(page, "Share");
  const { bytes } = await download(page, "Solution (CSV)");
  const head = bytes.toString().split(/\r?\n/)[0].split(",");
  assert.deepEqual(head, ["mesh", "t", "x", "u", "exact", "p", "field_u", "exact_p", "exact_u"]);
});

test("an embed offers a system's formula as a control", async (t) => {
  const page = await lab.open(t, `${WAVE}&ui=compact&controls=flux.p;n`);
  await type(page, "Flux of p", "9u");
  await keyIs(page, "flux.p", "9u");
});
