// A student's numbers, in `check` and in the Check view.

import assert from "node:assert/strict";
import { test } from "node:test";
import { check } from "../dist/mas.js";
import { eventually, press, textOf, useBrowser } from "./support/browser.js";
import { asText, EXERCISE, upwind } from "./support/upwind.js";

const lab = useBrowser();
const LINK = `${EXERCISE}&n=100`;

const says = (page, pattern, selector = ".check-results") =>
  eventually(async () => assert.match(await textOf(page, selector), pattern));
const boxOf = (page) => page.getByRole("textbox", { name: "Your numbers" });
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("check tells a right result from a slip, and gives the numbers back", async () => {
  const right = await check(LINK, asText(upwind(100)));
  assert.deepEqual([right.status, right.causes], ["agrees", []]);
  assert.ok(right.distance < 1e-12);
  assert.deepEqual(
    [...right.u].slice(0, 100),
    upwind(100).map(([, u]) => u),
  );
  const late = await check(LINK, asText(upwind(100, 201)));
  assert.deepEqual([late.status, late.causes], ["explained", ["steps"]]);
});

test("a column of the exact solution or of the data is not taken for the result", async () => {
  const rows = upwind(100).map(([x, u], i) => [x, u + 0.01 * Math.sin(i * i), Math.sin(2 * Math.PI * x)]);
  const { status, message } = await check(LINK, asText(rows));
  assert.equal(status, "differs");
  assert.match(message, /u is column 2\.$/);
});

test("numbers that are about to overflow do not agree", async () => {
  assert.equal((await check(LINK, "1e308\n-1e308\n".repeat(50))).status, "differs");
});

test("check rejects what it cannot read, and can be cancelled", async () => {
  await assert.rejects(check(LINK, "0 1\n0.1 one"), /Line 2: “one”/);
  await assert.rejects(check(LINK, "1\n".repeat(11e6)), /over 20 MB/);
  await assert.rejects(check(LINK, [1, 2]), TypeError);
  await assert.rejects(check(LINK, "1", { signal: AbortSignal.abort() }), { name: "AbortError" });
});

for (const ui of ["full", "compact", "plot"]) {
  test(`with ui=${ui}, a paste is all it takes, and the numbers go nowhere`, async (t) => {
    const page = await lab.open(t, `${LINK}&tab=check&ui=${ui}`);
    await boxOf(page).waitFor();
    const address = page.url();
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await boxOf(page).fill(asText(upwind(100, 201)));
    await says(page, /Slip found.*201/);
    await page.locator("[data-chart=check-difference] canvas").waitFor();
    // The sine's amplitude falls to cos(π/100)^201, and it is half a cell ahead.
    await says(page, /L1 error 0\.063/, ".view table");
    assert.deepEqual([page.url(), requests], [address, []]);
  });
}

test("text that cannot be read stays in the box, and names stay text", async (t) => {
  const page = await lab.open(t, `${LINK}&tab=check`);
  await boxOf(page).fill("0 1\n0.1 <img>");
  await says(page, /Line 2: “<img>” is not a number/);
  await press(page, "Cost");
  await press(page, "Check my solver");
  assert.equal(await boxOf(page).inputValue(), "0 1\n0.1 <img>");
  await page.locator("input[type=file]").setInputFiles(file("<b>.txt", "1\n".repeat(11e6)));
  await says(page, /<b>\.txt This is over 20 MB/);
});

test("the verdict's button shows the run with the slip, and another leads back", async (t) => {
  const page = await lab.open(t, `${LINK}&tab=check`);
  await boxOf(page).fill(asText(upwind(100, 201)));
  await press(page, "Show that run");
  await says(page, /settings have changed.*Agrees/, ".check-form");
  await press(page, "Go back to the exercise");
  await says(page, /Slip found/);
});

test("each reading has a button", async (t) => {
  const page = await lab.open(t, `${LINK}&tab=check`);
  await boxOf(page).fill(asText(upwind(100).map(([x, u]) => [x, u, Math.cos(40 * x)])));
  await says(page, /Agrees.*Which do you mean/);
  await press(page, "u is column 3");
  await says(page, /Differs/);
});

test("files from several meshes give their order", async (t) => {
  const page = await lab.open(t, `${LINK}&tab=check`);
  const files = [200, 50, 100].map((cells) => file(`u${cells}`, asText(upwind(cells).map(([, u]) => [u]))));
  await page.locator("input[type=file]").setInputFiles(files);
  await says(page, /(Agrees.*){3}/);
  // The error is in proportion to 1 − cos(π/n)^(2n).
  await says(page, /From 100 to 200 cells, your L1 error has order 0\.96/, "[data-findings]");
});

test("a long check shows its progress, and can be stopped", async (t) => {
  const page = await lab.open(t, `${EXERCISE}&n=4000&tab=check`);
  const noise = Array.from({ length: 4000 }, (_, i) => Math.sin(i * i)).join("\n");
  await page.locator("input[type=file]").setInputFiles(file("u.txt", noise));
  await press(page, "Stop");
  await page.getByRole("button", { name: "Go on" }).waitFor();
  const progress = () => page.locator(".check-form progress").evaluate((bar) => bar.value);
  const stoppedAt = await progress();
  await page.waitForTimeout(300);
  assert.equal(await progress(), stoppedAt);
  await press(page, "Go on");
  await eventually(async () => assert.ok((await progress()) > stoppedAt));
});

test("the lesson's sample has one step too many", async (t) => {
  const page = await lab.open(t, "preset=find-the-slip");
  await press(page, "Check its numbers");
  await says(page, /Slip found.*41/);
});
