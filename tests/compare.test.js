// Further runs: on the page, in the link, in the exports and in `solve`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const FOUR = "eq=transport&mesh=uniform&scheme.2=godunov&scheme.3=muscl&scheme.4=maccormack";

const legend = (page) => page.locator("[data-chart=solution] .legend");
const lists = (page, labels) =>
  eventually(async () => {
    const texts = await legend(page).getByRole("button").allInnerTexts();
    assert.deepEqual(
      texts.map((text) => text.split("(")[0].trim()),
      ["Exact", ...labels],
    );
  });
const described = (page) => page.locator("[data-chart=solution] canvas").getAttribute("aria-label");

test("two clicks add a scheme, and the keyboard edits and removes it", async (t) => {
  const page = await lab.open(t, "n=40&mesh=uniform");
  await stateIs(page, "finished");
  await press(page, "Chart tools");
  await press(page, "Godunov (upwind)");
  await lists(page, ["Richtmyer", "Godunov"]);
  await press(page, "Edit the runs");
  const cells = page.getByRole("group", { name: "Run 2" }).getByRole("textbox", { name: "Cells" });
  await cells.fill("80");
  await cells.press("Enter");
  await lists(page, ["Richtmyer, 40 cells", "Godunov, 80 cells"]);
  await page.getByRole("rowheader", { name: "Godunov, 80 cells" }).waitFor();
  await eventually(() => assert.match(page.url(), /scheme\.2=godunov&n\.2=80/));
  await page.getByRole("button", { name: "Remove run 2" }).press("Enter");
  await lists(page, ["Uniform"]);
  assert.equal(await page.locator(".view .adder button:focus").count(), 1);
});

test("a sixth further run is refused, with the reason", async (t) => {
  const page = await lab.open(t, `${FOUR}&n.5=20&n.6=30&tab=compare`);
  await press(page.locator(".view"), "Godunov (upwind)");
  await page.getByText("There is room for five further runs.").waitFor();
});

test("a legend entry hides and shows its curve, on the page and in the figure", async (t) => {
  const page = await lab.open(t, FOUR);
  await stateIs(page, "finished");
  await lists(page, ["Richtmyer", "Godunov", "MUSCL", "MacCormack"]);
  const marks = await legend(page)
    .locator("polyline")
    .evaluateAll((all) => all.map((it) => it.getAttribute("points")));
  assert.equal(new Set(marks.slice(1)).size, 4);
  await legend(page).getByRole("button", { name: "MUSCL" }).press("Enter");
  await eventually(async () => assert.doesNotMatch(await described(page), /MUSCL/));
  assert.equal(await legend(page).locator("[aria-pressed=false]:focus").count(), 1);
  await press(page, "Chart tools");
  const svg = String((await download(page, "Save SVG")).bytes);
  assert.ok(svg.includes("Godunov") && !svg.includes("MUSCL"));
  await page.keyboard.press("Escape");
  await legend(page).getByRole("button", { name: "MUSCL" }).click();
  await eventually(async () => assert.match(await described(page), /MUSCL/));
});

test("a lesson's button keeps the curve from before, and raises no warning", async (t) => {
  const page = await lab.open(t, "preset=diffusion");
  await page.locator('.lesson [data-set="scheme=richtmyer"]').click();
  await lists(page, ["Richtmyer", "Godunov"]);
  assert.equal(await page.locator(".lesson .caution:visible").count(), 0);
});

test("solve gives each further run as its own link does", async () => {
  const { adaptive, variants } = await solve("n=30&mesh=uniform&scheme.2=godunov&mesh.5=adaptive");
  assert.equal(adaptive, null);
  assert.equal(variants.length, 2);
  for (const [i, link] of ["n=30&mesh=uniform&scheme=godunov", "n=30&mesh=adaptive"].entries()) {
    const alone = await solve(link);
    assert.deepEqual(variants[i], { link: alone.link, uniform: alone.uniform, adaptive: alone.adaptive });
    assert.deepEqual(alone.variants, []);
  }
});
