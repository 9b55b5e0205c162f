// Typing a scheme, answering what its names mean, and named values, through the real controls.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { eventually, press, stateIs, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const LINE = "Your update line, in place of a flux";
const UPWIND = "u[i] = un[i] - c*(un[i] - un[i-1])";
const COURANT = "The Courant number aΔt/Δx";

const keysOf = async (page) =>
  Object.fromEntries(
    new URLSearchParams(await page.locator("mas-lab").evaluate((element) => element.params)),
  );
const keyIs = (page, key, value) => eventually(async () => assert.equal((await keysOf(page))[key], value));
const box = (page, name) => page.getByRole("textbox", { name, exact: true });

test("a typed flux has one field at a time, and a typed scheme's fields share a row until a line is typed", async (t) => {
  const page = await lab.open(t, "flux=u^3&n=20&scheme=custom");
  const fluxField = page.locator(".main-controls #key-flux");
  const halves = page.locator(".main-controls .control.half");
  assert.ok(await fluxField.isVisible());
  assert.equal(await halves.count(), 2);
  await press(page, "More settings and lessons");
  await fluxField.waitFor({ state: "hidden" });
  await press(page, "More settings and lessons");
  await fluxField.waitFor();
  await box(page, LINE).fill("u[i] = un[i] - dt/dx*(f(un[i]) - f(un[i-1]))");
  await page.keyboard.press("Enter");
  await eventually(async () => assert.equal(await halves.count(), 0));
});

test("a pasted line asks what c is, and runs once that is answered", async (t) => {
  const page = await lab.open(t, "eq=transport&n=40&scheme=custom");
  await box(page, LINE).fill(UPWIND);
  await page.getByRole("group", { name: "What is c?" }).waitFor();
  assert.equal((await keysOf(page)).stencil, undefined);
  await page.evaluate(axe.source);
  assert.deepEqual(
    (await page.evaluate(() => axe.run())).violations.map(({ id }) => id),
    [],
  );

  await press(page, COURANT);
  await keyIs(page, "let.c", "a*dt/dx");
  await keyIs(page, "stencil", "u(i) = un(i) - c*(un(i) - un(i-1))");
  await stateIs(page, "finished");
  assert.equal(await box(page, LINE).inputValue(), UPWIND);
  assert.equal(await page.locator(".main-controls .typeset msubsup").count(), 4);

  await type(page, "c =", "2a*dt/dx");
  await page.getByText("its waves have the speed 2, where the law's have 1").first().waitFor();
});

test("a link's line asks too", async (t) => {
  const page = await lab.open(t, `eq=transport&n=40&stencil=${encodeURIComponent(UPWIND)}`);
  await press(page, COURANT);
  await keyIs(page, "scheme", "custom");
  await keyIs(page, "let.c", "a*dt/dx");
});

test("a named number has a slider, whose range stays while it is dragged", async (t) => {
  const page = await lab.open(t, "n=40&u0=sin(kx)&let.k=3");
  const slider = page.getByRole("slider", { name: "k slider" });
  await slider.press("End");
  await keyIs(page, "let.k", "10");
  assert.equal(await slider.getAttribute("max"), "10");
  await type(page, "k =", "20");
  await eventually(async () => assert.equal(await slider.getAttribute("max"), "50"));
});

test("a card's scheme can be edited, and its C is measured", async (t) => {
  const page = await lab.open(t, "n=40&tab=schemes");
  await page.locator('[data-edit="numflux=f(ur)"]').click();
  await keyIs(page, "numflux", "f(ur)");
  assert.ok(await box(page, "Your flux F(ul, ur) =").evaluate((field) => field.matches(":focus")));
  await page.getByRole("row", { name: /Your own 0.25 0.56 measured/ }).waitFor();
});

test("a line that another scheme has put away comes back with its own", async (t) => {
  const page = await lab.open(t, `eq=transport&n=40&let.c=a*dt/dx&stencil=${encodeURIComponent(UPWIND)}`);
  const { stencil } = await keysOf(page);
  const scheme = page.getByRole("combobox", { name: "Scheme", exact: true });
  await scheme.selectOption("godunov");
  await keyIs(page, "stencil", undefined);
  await scheme.selectOption("custom");
  await keyIs(page, "stencil", stencil);
});
