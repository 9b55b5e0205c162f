// Fitted fronts on the page: the cure for nodes that cannot move, and the step's view of those that do.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, press, textOf, useBrowser } from "./support/browser.js";

const lab = useBrowser();

test("one click lets the nodes ride, and the step's view then shows their speeds", async (t) => {
  const page = await lab.open(t, "preset=fitted&lesson=off&scheme=roe&tab=step&step=3&stage=evolve");
  await eventually(async () =>
    assert.match(await textOf(page, ".notices"), /“Nodes within a step” has no effect: Roe/),
  );
  assert.equal(await page.locator(".warnings p").count(), 0);
  assert.equal(await page.locator("[data-chart=speeds]").isVisible(), false);
  await press(page, "Use the conservative update with MUSCL");
  await page.locator("[data-chart=speeds] canvas[aria-label*='Nodes: from']").waitFor();
  await page.getByText("Fronts held on a node: 1.").waitFor();
  await eventually(async () => assert.match(await textOf(page, ".sentence"), /error is rounding alone/));
  assert.equal(await page.locator(".notices p").count(), 0);
  assert.equal(await page.getByText("The mesh stands still").isVisible(), false);
});
