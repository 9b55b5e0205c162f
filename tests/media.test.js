// Laws that vary in x, as they are typed in Settings.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const reads = (page, selector, pattern) =>
  eventually(async () => assert.match(await textOf(page, selector), pattern));
const keyOf = (page, key) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(key);
const hasKeys = (page, expected) =>
  eventually(() => {
    for (const [key, value] of Object.entries(expected)) assert.equal(keyOf(page, key), value, key);
  });

test("Transport's one field takes a number or a formula, and keeps either through a mistake", async (t) => {
  const page = await lab.open(t, "eq=transport&n=40&tab=settings");
  const field = page.locator("#key-a");
  const enter = async (text) => {
    await field.fill(text);
    await field.press("Enter");
  };
  await enter("1+x");
  await hasKeys(page, { ax: "1+x", a: null });
  await reads(page, ".settings .line:has(#key-nu)", /uₜ \+ a\(x\) uₓ =/);
  assert.equal(await field.inputValue(), "1+x");

  await enter("1/(x-0.5)");
  await reads(page, "#key-a-error", /not finite at x = 0\.5/);
  await hasKeys(page, { ax: "1+x" });
  assert.equal(await field.inputValue(), "1/(x-0.5)");

  await enter("-2");
  await hasKeys(page, { ax: null, a: "-2" });
  await reads(page, "#key-a-error", /^$/);

  await enter("sin(x)");
  const equation = page.getByRole("combobox", { name: "Equation" });
  await equation.selectOption("burgers");
  await hasKeys(page, { ax: null, eq: null });
  await equation.selectOption("transport");
  await hasKeys(page, { ax: "sin(x)" });
  await stateIs(page, "finished");
});

test("a flux takes x, and a scheme that cannot follow is told why", async (t) => {
  const page = await lab.open(t, "flux=u(1-u)&u0=0.4&scheme=beam-warming&n=40");
  await type(page, "f(u) =", "u(1-u/(x<0.7?1:0.5))");
  await reads(page, "#key-flux-error", /does not vary in x/);
  await page.getByRole("combobox", { name: "Scheme" }).selectOption("godunov");
  await hasKeys(page, { flux: "u(1-u/(x<0.7?1:0.5))", scheme: "godunov" });
  await stateIs(page, "finished");
});

test("a varying speed is offered only the schemes that it takes", async (t) => {
  const page = await lab.open(t, "ax=1+x&n=20&mesh=uniform&tab=schemes");
  const button = (name) => page.getByRole("button", { name, exact: true });
  assert.equal(await button("Use Beam-Warming").isDisabled(), true);
  assert.equal(await button("Use non-conservative upwind").isDisabled(), false);
  await button("Use Crank-Nicolson on Transport").click();
  await hasKeys(page, { ax: null, scheme: "crank-nicolson" });
  assert.equal(await button("Use Beam-Warming").isDisabled(), false);
});
