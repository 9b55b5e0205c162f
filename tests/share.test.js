// Links, the address bar's history, the share panel and exports.

import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const MARKUP = `"'></script></textarea><img src=x onerror=window.hacked=1>`;

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const picture = (page) =>
  page
    .locator("canvas")
    .evaluateAll((all) => all.map((canvas) => [canvas.getAttribute("aria-label"), canvas.toDataURL()]));

test("a link copied while paused and zoomed opens to the same picture, and its QR code reads back", async (t) => {
  const options = { reducedMotion: "no-preference", permissions: ["clipboard-read", "clipboard-write"] };
  const page = await lab.open(t, "scheme=maccormack&speed=0.25&zoom=0.45:0.7:0.8:1.3", options);
  await page.waitForFunction(() => document.querySelector("mas-lab").time > 0.02);
  await press(page, "Pause");
  await stateIs(page, "paused");
  await press(page, "Share");
  await press(page, "Copy link");
  await page.getByText("Copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /\/lab\/#v=1&scheme=maccormack&speed=0.25&time=0\.\d{1,5}&zoom=0.45:0.7:0.8:1.3$/);
  assert.match(await textOf(page, ".share .caution"), /Only this computer/);

  const { data, width, height } = PNG.sync.read(await page.locator(".qr svg").screenshot());
  assert.equal(jsQR(new Uint8ClampedArray(data), width, height).data, link);
  await press(page, "Share");
  const other = await lab.open(t, link);
  await stateIs(other, "paused");
  await eventually(async () => assert.deepEqual(await picture(other), await picture(page)));
});

test("where the clipboard is forbidden, the link is left selected", async (t) => {
  const page = await lab.open(t, "n=20");
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("forbidden"));
    document.execCommand = () => false;
  });
  await press(page, "Share");
  await press(page, "Copy link");
  await page.getByText("The text is selected").waitFor();
  assert.equal(
    await field(page, "Link").evaluate((link) => link.value.slice(link.selectionStart, link.selectionEnd)),
    `${lab.site.home}#v=1&n=20`,
  );
});

test("editing the fragment, Back and Forward all work, and a drag is one step of the history", async (t) => {
  const page = await lab.open(t, "n=50");
  const shows = (name, value) =>
    eventually(async () => assert.equal(await field(page, name).inputValue(), value));
  await shows("Cells", "50");
  await page.goto(`${lab.site.home}#n=60`);
  await shows("Cells", "60");
  const entries = await page.evaluate(() => history.length);
  for (let cfl = 30; cfl <= 50; cfl++)
    await page.getByRole("slider", { name: "CFL" }).fill(String(cfl / 100));
  await page.waitForURL(/cfl=0.5$/);
  assert.equal(await page.evaluate(() => history.length), entries + 1);
  await page.goBack();
  await shows("CFL", "0.25");
  await page.goBack();
  await shows("Cells", "50");
  await page.goForward();
  await page.goForward();
  await shows("CFL", "0.5");
});

test("a bad link warns and runs; one past the limit is refused, with a way out", async (t) => {
  const page = await lab.open(t, "v=3&amp;EQ=advection&amp;N=1,000");
  await stateIs(page, "finished");
  assert.match(await textOf(page, ".warnings"), /newer link format.* N = “1,000” cannot be used/);
  assert.equal(await page.getByLabel("Equation").inputValue(), "transport");
  await page.goto(`${lab.site.home}#n=${"9".repeat(9000)}`);
  await stateIs(page, "error");
  assert.match(await textOf(page, "[role=alert]"), /8 KB/);
  await press(page, "Open with the default settings");
  await stateIs(page, "finished");
});

test("markup in a key, a value or the address stays text", async (t) => {
  const hostile = encodeURIComponent(MARKUP);
  const page = await lab.open(t, `n=20&scheme=${hostile}&${hostile.replaceAll("%3D", "")}=1&u0=${hostile}`);
  await stateIs(page, "finished");
  assert.ok((await textOf(page, ".warnings")).includes("<img src=x onerror"));
  await type(page, "CFL", MARKUP);
  await page
    .locator("mas-lab")
    .evaluate(
      (element, markup) => element.setAttribute("home", `https://example.org/${markup}?${markup}`),
      MARKUP,
    );
  await press(page, "Share");
  await press(page, "Chart tools");
  const written = [["image/svg+xml", String((await download(page, "Save SVG")).bytes)]];
  written.push(["text/html", String((await download(page, "Single file with these settings")).bytes)]);
  for (const form of ["iframe", "element"]) {
    await page.getByRole("combobox", { name: "As", exact: true }).selectOption(form);
    written.push(["text/html", await field(page, "Embed code").inputValue()]);
  }
  const planted = await page.evaluate(
    (texts) =>
      texts.map(
        ([kind, text]) =>
          new DOMParser().parseFromString(text, kind).querySelectorAll("img, [onerror], parsererror").length,
      ),
    written,
  );
  assert.deepEqual(planted, [0, 0, 0, 0]);
  assert.deepEqual(
    [await page.locator("img").count(), await page.evaluate(() => window.hacked)],
    [0, undefined],
  );
});

test("the CSV files hold the run's own numbers, to the last bit", async (t) => {
  const page = await lab.open(t, "n=40");
  await stateIs(page, "finished");
  await press(page, "Share");
  const { adaptive } = await solve("n=40", { diagnostics: true });
  const column = ({ bytes }, name) => {
    const [head, ...rows] = String(bytes)
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    assert.ok(rows.every((row) => row.length === head.length));
    return rows.filter((row) => row[0] === "adaptive").map((row) => Number(row[head.indexOf(name)]));
  };
  const solution = await download(page, "Solution (CSV)");
  for (const name of ["x", "u", "exact"]) assert.deepEqual(column(solution, name), [...adaptive[name]]);
  const series = await download(page, "Time series (CSV)");
  for (const name of ["t", "tv"]) assert.deepEqual(column(series, name), [...adaptive.series[name]]);
});

test("SVG and PNG carry the link that remakes them", async (t) => {
  const page = await lab.open(t, "n=40&time=0.2");
  await stateIs(page, "paused");
  await press(page, "Chart tools");
  const link = `${lab.site.home}#v=1&n=40&time=0.2`;
  const svg = await download(page, "Save SVG");
  assert.equal(svg.name, "mas-lab-solution-burgers-richtmyer.svg");
  for (const text of [link.replaceAll("&", "&amp;"), "Solution at t = 0.2", "Adaptive ("])
    assert.ok(svg.bytes.includes(text), text);
  const { bytes } = await download(page, "Save PNG");
  const chunk = Buffer.from(`tEXtSource\0${link}`);
  assert.equal(bytes.readUInt32BE(bytes.indexOf(chunk) + chunk.length), crc32(chunk));
  const { width, data } = PNG.sync.read(bytes);
  assert.ok(width > 2000 && data.includes(Buffer.of(0x00, 0xa8, 0x61, 0xff)));
});

test("at 360 px nothing scrolls sideways, and the charts are sharp at pixel ratio 3", async (t) => {
  const page = await lab.open(t, `scheme=ftcs&u0=x<0.5&tab=settings&${"x".repeat(200)}=1`, {
    viewport: { width: 360, height: 740 },
    deviceScaleFactor: 3,
  });
  await stateIs(page, "finished");
  await press(page, "Share");
  await press(page, "Chart tools");
  await press(page, "Data table");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const ratios = () =>
    page
      .locator("canvas")
      .evaluateAll((all) =>
        all.map((c) =>
          c.offsetWidth ? Math.round((1000 * c.width) / c.getBoundingClientRect().width) : "hidden",
        ),
      );
  // A phone shows one of the main charts at a time. The last two are the previews of a typed problem.
  assert.deepEqual(await ratios(), [3000, "hidden", 3000, 3000]);
  // The menu floats over the playback bar.
  await page.keyboard.press("Escape");
  await press(page, "Next chart");
  await eventually(async () => assert.deepEqual(await ratios(), ["hidden", 3000, 3000, 3000]));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});
