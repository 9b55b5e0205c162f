// The Stability view on the page, against the closed forms of the textbooks.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();

async function shows(page, pattern) {
  await eventually(async () => assert.match(await textOf(page, "[data-findings]:visible"), pattern));
}

test("the view follows the CFL number and the time stepper", async (t) => {
  const page = await lab.open(t, "preset=why-unstable");
  await stateIs(page, "finished");
  // FTCS's largest gain is √(1 + σ²).
  await shows(page, /FTCS 0\.5 None .* 1\.118 .*Unstable at this CFL number/);
  await type(page, "CFL", "0.75");
  await shows(page, /FTCS 0\.75 None .* 1\.25 /);
  // RK3 is stable on the imaginary axis up to √3.
  await press(page, "step in time by RK3");
  await shows(page, / 0\.5 1\.73.*Stable at this CFL number/);
});

test("leapfrog shows both roots, and its notice offers a method for the adaptive mesh", async (t) => {
  const page = await lab.open(t, "eq=transport&scheme=leapfrog&n=40&cfl=0.8&tab=stability");
  await stateIs(page, "finished");
  await page.locator("[data-chart=phase-speed]").getByText("second root").waitFor();
  await press(page, "Use centred differences with RK3");
  await page.locator("[data-chart=solution]").getByText("Adaptive").first().waitFor();
  await shows(page, / 0\.8 1\.73/);
});
