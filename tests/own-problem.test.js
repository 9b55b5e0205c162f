// Formulas and the convergence study.

import assert from "node:assert/strict";
import { test } from "node:test";
import { download, eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();

const reads = (page, selector, pattern) =>
  eventually(async () => assert.match(await textOf(page, selector), pattern));
const described = (page, chart) => page.locator(`[data-chart=${chart}] canvas`).getAttribute("aria-label");

test("a formula is previewed as it is typed, and an error leaves the last good run", async (t) => {
  const page = await lab.open(t, "n=40&tab=settings");
  await page.getByRole("combobox", { name: "Initial data" }).selectOption("formula");
  await stateIs(page, "finished");
  const before = await described(page, "solution");
  const field = page.getByRole("textbox", { name: "u₀(x) =" });
  await field.fill("3+x");
  await eventually(async () => assert.match(await described(page, "initial"), /from 3 to 4/));
  await field.fill("3+*x");
  await field.press("Enter");
  await reads(page, "#key-u0-error", /A value is missing at character 3 \(“3\+▸\*x”\)/);
  await type(page, "u₀(x) =", "");
  await reads(page, "#key-u0-error", /Type a formula/);
  assert.equal(await described(page, "solution"), before);
  await type(page, "u₀(x) =", "3+x");
  await page.waitForURL(/u0=3%2Bx/);
  await page.getByRole("button", { name: "Beyond the paper" }).click();
  await reads(page, ".beyond", /Not in the paper: Initial data: Formula/);
  await page.keyboard.press("Escape");
});

test("a formula is typeset as it is typed, in a space of one height, with a word on a second reading", async (t) => {
  const page = await lab.open(t, "n=40&u0=x&tab=settings");
  const field = page.getByRole("textbox", { name: "u₀(x) =" });
  const typeset = page.locator(".control:has(#key-u0) .typeset");
  const { height } = await typeset.boundingBox();
  await field.fill("\\frac{x^2}{2}");
  assert.deepEqual(await typeset.locator("math > mfrac > *").allTextContents(), ["x2", "2"]);
  assert.equal((await typeset.boundingBox()).height, height);
  await field.fill("e^-2x");
  await reads(page, "#key-u0-doubts", /is read as \(e\^\(−2\)\)⋅x/);
  await type(page, "u₀(x) =", "x<3?5:10");
  await reads(page, "#key-u0-doubts", /outside the domain/);
  await page.locator("#key-xmax").fill("4");
  await page.locator("#key-xmax").press("Enter");
  await reads(page, "#key-u0-doubts", /^$/);
});

test("a formula that is taller than its space can be scrolled from top to bottom", async (t) => {
  const page = await lab.open(t, `n=40&u0=${"1/(2-".repeat(9)}x/2${")".repeat(9)}&tab=settings`);
  const typeset = page.locator(".control:has(#key-u0) .typeset");
  const math = typeset.locator("math");
  await typeset.hover();
  const [space, whole] = [await typeset.boundingBox(), await math.boundingBox()];
  assert.ok(whole.height > space.height && whole.y >= space.y);
  await page.mouse.wheel(0, 500);
  await eventually(async () =>
    assert.ok((await math.boundingBox()).y + whole.height < space.y + space.height + 1),
  );
});

test("an optional formula is empty for none, and emptying it clears it", async (t) => {
  const page = await lab.open(t, "n=40&rhs=-u&tab=settings");
  assert.equal(await page.locator("#key-left").inputValue(), "");
  await page.locator("#key-rhs").fill("");
  await page.locator("#key-rhs").press("Enter");
  await page.waitForURL((url) => !url.hash.includes("rhs"));
  assert.equal(await page.locator("#key-rhs").inputValue(), "");
});

test("choosing one's own flux shows its field, and the page says where no exact solution is known", async (t) => {
  const page = await lab.open(t, "n=40&init=sine&scheme=upwind");
  await page.getByLabel("Equation").selectOption("custom");
  await reads(page, ".notices", /No exact solution is known/);
  await type(page, "f(u) =", "u^2");
  await reads(page, ".sentence", /L1 error/);
  await eventually(async () => assert.equal(await page.getByText("No exact solution is known").count(), 0));
});

test("the convergence study fits the order, and can be cancelled", async (t) => {
  const page = await lab.open(t, "eq=transport&init=sine&bc=periodic&mesh=uniform&cfl=0.9&tab=convergence");
  await press(page, "Run the study");
  await reads(page, "[data-findings]", /complete.*Uniform: order (1\.9\d|2|2\.0\d),/);
  const rows = String((await download(page, "Save CSV: The runs")).bytes)
    .trim()
    .split("\r\n");
  assert.deepEqual(
    rows.slice(1).map((row) => Number(row.split(",")[1])),
    [25, 50, 100, 200, 400, 800, 1600, 3200, 6400],
  );

  const long = await lab.open(t, "n=20&cfl=0.01&tend=1&tab=convergence&study=on");
  await long.getByRole("progressbar", { name: "Progress", exact: true }).waitFor();
  await press(long, "Cancel");
  await long.getByRole("button", { name: "Run the study" }).waitFor();
});

test("a study on chosen meshes, against a typed solution, saves its orders for a report", async (t) => {
  const page = await lab.open(t, "eq=transport&init=sine&bc=periodic&mesh=uniform&tab=settings");
  await page.getByText("Errors and display").click();
  await page.getByLabel("Exact solution", { exact: true }).fill("sin(2pi(x-t))");
  await page.keyboard.press("Enter");
  await press(page, "Measure");
  await press(page, "Convergence");
  await page.getByLabel("Cells of the study").fill("32, 64, 128");
  await page.keyboard.press("Enter");
  await page.getByLabel("Norm").selectOption("l2");
  await press(page, "Run the study");
  await reads(page, "[data-findings]", /complete.*your exact solution.*from 32 to 128 cells \(L2 error\)/);
  await reads(page, ".sentence", /L2 error/);
  const latex = String((await download(page, "Save LaTeX: Uniform: errors and orders of u")).bytes);
  assert.match(
    latex,
    /Cells & L1 error & L1 order.*\$128\$ & \$[\d.]+ \\times 10\^\{-4\}\$ & \$(1\.9|2\.0)\d\$/s,
  );
  await page.locator("[data-chart=error]").scrollIntoViewIfNeeded();
  await reads(page, "[data-chart=error] .legend", /Uniform.*L2 error/);
});
