// Entering a course's exercise through the controls, and the cards of the schemes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { download, pick, press, stateIs, textOf, type, unfold, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const paramsOf = (page) => page.locator("mas-lab").evaluate((element) => element.params);
const settingsOf = async (page) => (await solve(await paramsOf(page), { maxSteps: 0 })).settings;
const choose = (page, name, value) => page.getByRole("combobox", { name, exact: true }).selectOption(value);

test("an exercise entered through the controls gives the numbers of solve, and of the plain loop", async (t) => {
  const page = await lab.open(t, "tab=settings");
  await pick(page, "Meshes", "Uniform");
  await choose(page, "Equation", "transport");
  await choose(page, "Scheme", "backward");
  await choose(page, "Initial data", "formula");
  const typed = {
    "Domain to": "2",
    "u₀(x) =": "1+(0.5<=x<=1)",
    Cells: "40",
    "Fixed step": "1/40",
    "End time": "0.625",
  };
  for (const [label, value] of Object.entries(typed)) await type(page, label, value);
  await stateIs(page, "finished");
  await press(page, "Share");
  const rows = String((await download(page, "Solution (CSV)")).bytes)
    .trim()
    .split("\r\n");
  const shown = rows.slice(1).map((row) => Number(row.split(",")[3]));

  const { uniform } = await solve(
    "eq=transport&xmax=2&u0=1+(0.5<=x<=1)&scheme=backward&mesh=uniform&n=40&dt=0.025&tend=0.625",
  );
  assert.deepEqual(shown, [...uniform.u]);
  let loop = Array.from({ length: 41 }, (_, i) => (i >= 10 && i <= 20 ? 2 : 1));
  for (let step = 0; step < 25; step++) loop = loop.map((u, i, old) => u - 0.5 * (u - (old[i - 1] ?? u)));
  for (let i = 1; i < 40; i++) assert.ok(Math.abs(shown[i] - loop[i]) < 1e-12, `node ${i}`);
});

test("a fixed step is the fourth control, with its CFL number, until it is cleared", async (t) => {
  const page = await lab.open(t, "mesh=uniform&n=40&dt=0.01");
  const labels = () => page.locator(".main-controls label:visible").allInnerTexts();
  assert.deepEqual(await labels(), ["Equation", "Scheme", "Cells", "Fixed step (CFL 0.4)"]);
  await type(page, "Cells", "80");
  await type(page, "Fixed step (CFL 0.8)", "");
  await page.locator("#key-cfl:focus").waitFor();
  assert.deepEqual(await labels(), ["Equation", "Scheme", "Cells", "CFL"]);
});

test("a domain's ends can be typed in either order, and the position's slider spans it", async (t) => {
  for (const [from, to] of [
    [2, 3],
    [-5, -4],
  ]) {
    const ends = [
      ["Domain from", from],
      ["Domain to", to],
    ];
    for (const order of [ends, ends.toReversed()]) {
      const page = await lab.open(t, "mesh=uniform&n=20&tab=settings");
      await unfold(page);
      for (const [label, value] of order) await type(page, label, String(value));
      for (const [key, x0] of [
        ["Home", from + 0.01],
        ["End", to - 0.01],
      ]) {
        await page.getByRole("slider", { name: "Position slider" }).press(key);
        const settings = await settingsOf(page);
        assert.deepEqual([settings.xmin, settings.xmax, settings.x0], [from, to, x0]);
      }
      assert.equal(await page.locator("[aria-invalid=true]").count(), 0);
    }
  }
});

test("optional values are empty for none and can be cleared, and viscosity slides down to 0", async (t) => {
  const page = await lab.open(t, "mesh=uniform&n=20&tab=settings&nu=0.01&left=1&rhs=-u");
  assert.equal(await page.locator("#key-dt").inputValue(), "");
  for (const key of ["left", "rhs"]) {
    await page.locator(`#key-${key}`).fill("");
    await page.keyboard.press("Enter");
  }
  await unfold(page);
  await page.getByRole("slider", { name: "Viscosity ν slider" }).press("Home");
  const { left, rhs, nu } = await settingsOf(page);
  assert.deepEqual([left, rhs, nu], [null, null, 0]);
});

test("the cards are grouped as the list of schemes is, and the diagram marks the chosen limiter", async (t) => {
  const page = await lab.open(t, "mesh=uniform&n=20&tab=schemes");
  await press(page, "Superbee");
  await page.locator("[data-chart=limiters] li", { hasText: "Superbee (chosen)" }).waitFor();
  assert.equal((await textOf(page, "[data-chart=limiters] .legend")).match(/chosen/g).length, 1);
  const listed = await page
    .locator("#key-scheme option")
    .evaluateAll((all) =>
      all.map((option) => [option.parentNode.label ?? "The paper's three", option.value]),
    );
  const cards = await page
    .locator(".cards [data-set]:not([data-set*=limiter])")
    .evaluateAll((all) =>
      all.map((button) => [
        button.closest(".cards").previousElementSibling.firstChild.data.trim(),
        new URLSearchParams(button.dataset.set).get("scheme"),
      ]),
    );
  assert.equal(cards.length, 18);
  // A typed scheme has no formula to put on a card.
  assert.deepEqual([...cards, ["Typed", "custom"]], listed);
});

test("a lesson warns of changes that it did not ask for, and of no others", async (t) => {
  const page = await lab.open(t, "preset=wrong-speed");
  const warning = page.locator(".lesson .caution");
  await type(page, "Cells", "50");
  assert.equal(await warning.isVisible(), false);
  await type(page, "CFL", "0.8");
  await warning.waitFor();
  await press(page, "Reset");
  await warning.waitFor({ state: "hidden" });
  assert.equal((await settingsOf(page)).n, 100);
});
