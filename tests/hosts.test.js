// The element and the iframe in the kinds of page that teachers have: slides, documentation sites and strict policies.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { download, eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const MOTION = { reducedMotion: "no-preference" };
const SCRIPT = '<script type="module" src="/lab/mas.js"></script>';

const element = (link, more = "") => `<mas-lab params="${link}" ${more}></mas-lab>`;
const openHost = (t, html, options, headers) => lab.open(t, lab.site.add(SCRIPT + html, headers), options);
const read = (scope, name, selector = "mas-lab") =>
  scope.locator(selector).evaluate((node, name) => node[name], name);
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const pixels = async (target) => PNG.sync.read(await target.screenshot());
const frames = (page, count) =>
  page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);
const hasInk = (scope) =>
  scope
    .locator("canvas")
    .first()
    .evaluate((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
    );

async function openSlides(t, slides, options) {
  const [code, style] = await Promise.all(
    ["js", "css"].map((kind) =>
      readFile(new URL(`../node_modules/reveal.js/dist/reveal.${kind}`, import.meta.url)),
    ),
  );
  const page = await openHost(t, `<div class="reveal"><div class="slides">${slides}</div></div>`, options);
  await page.addStyleTag({ content: String(style) });
  await page.addScriptTag({ content: String(code) });
  await page.evaluate(() => Reveal.initialize({ transition: "fade" }).then(() => {}));
  return page;
}

test("reveal.js leaves our controls their keys, and still gets Escape and its own", async (t) => {
  const slides = `<section>${element("n=30&eq=custom&ui=compact")}</section><section>Next</section>`;
  const page = await openSlides(t, slides);
  const show = () => page.evaluate(() => [Reveal.getIndices().h, Reveal.isPaused(), Reveal.isOverview()]);
  await stateIs(page, "finished");
  for (const [name, text] of [
    ["cfl", "0.5"],
    ["flux", "u^3/3"],
  ]) {
    await page.locator(`input[name=${name}]`).selectText();
    await page.keyboard.type(`${text}\n`);
    assert.equal(new URLSearchParams(await read(page, "params")).get(name), text);
  }
  await page.getByRole("slider", { name: "Cells slider" }).press("ArrowRight");
  assert.ok(Number(await field(page, "Cells").inputValue()) > 30);
  await page.getByRole("button", { name: "Restart" }).press("Space");
  assert.deepEqual(await show(), [0, false, false]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await show(), [1, false, false]);
  await page.keyboard.press("ArrowLeft");
  await field(page, "Cells").press("Escape");
  assert.deepEqual(await show(), [0, false, true]);
});

test("no key event of a control's own reaches the host's shortcuts, and every other does", async (t) => {
  const page = await openHost(t, element("n=30"));
  await stateIs(page, "finished");
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["keydown", "keypress", "keyup"])
      document.addEventListener(type, ({ key }) => heard.push(key));
  });
  for (const [selector, own, others] of [
    ["input[name=n]", ["/", "s", "f", "?", ".", "ArrowLeft", "Home", "Backspace"], []],
    ["select[name=scheme]", ["ArrowDown", "f"], []],
    [".transport input", ["ArrowLeft", "Home", "End", "PageDown"], ["s"]],
    [".transport button", [" ", "Enter"], ["ArrowRight"]],
    [".plot", ["ArrowRight", "+", "0"], ["s"]],
  ]) {
    const passed = [...others, "Escape", "Tab"];
    await page.locator(selector).first().focus();
    for (const key of [...own, ...passed]) await page.keyboard.press(key);
    assert.deepEqual(await page.evaluate(() => [...new Set(heard.splice(0))]), passed, selector);
  }
});

test("the element has a width where its host shrinks to fit, and never overflows", async (t) => {
  const embed = element("n=20&ui=plot");
  const hosts = [
    ...[
      "display:flex",
      "display:flex;flex-direction:column;align-items:center",
      "display:grid;place-items:center",
    ],
    ...["float:left", "display:inline-block", "position:absolute", "width:fit-content"],
  ].map((style) => `<div style="${style}">${embed}</div>`);
  const page = await openHost(t, `${hosts.join("")}<table><tr><td>${embed}</table>`);
  for (const [width, least] of [
    [1200, 800],
    [360, 330],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await eventually(async () => {
      const widths = await page.locator(".sheet").evaluateAll((all) => all.map((sheet) => sheet.offsetWidth));
      assert.equal(widths.filter((each) => each >= least).length, hosts.length + 1, String(widths));
      assert.equal(await read(page, "scrollWidth", "html"), width);
    });
  }
});

test("an embed that was never scrolled to prints its end, or the time that it is paused at", async (t) => {
  const embeds = element("n=30", 'id="a"') + element("n=30&time=0.2", 'id="b"');
  const page = await openHost(t, `<div style="height:3000px"></div>${embeds}`, MOTION);
  for (const id of ["#a", "#b"]) await page.locator(`${id} canvas`).first().waitFor({ state: "attached" });
  await page.pdf();
  for (const [id, time] of [
    ["#a", 0.3],
    ["#b", 0.2],
  ]) {
    assert.equal(await read(page, "time", id), time);
    assert.ok((await textOf(page, `${id} .title`)).includes(`t = ${time}`));
    assert.ok(await hasInk(page.locator(id)));
  }
  assert.equal(await read(page, "params", "#a"), "v=1&n=30");
});

test("a moved element plays on, also in a frame's document and back", async (t) => {
  const html = `<p></p>${element("n=30&speed=0.02&ui=compact")}<iframe width="900" height="700" srcdoc="<p>"></iframe>`;
  const page = await openHost(t, html, { ...MOTION, viewport: { width: 1000, height: 1500 } });
  const moved = await page.locator("mas-lab").elementHandle();
  await page.waitForFunction((moved) => moved.time > 0.001, moved);
  for (const isFramed of [false, true, false]) {
    const [before, after, state] = await moved.evaluate((moved, isFramed) => {
      const { time } = moved;
      (isFramed ? frames[0] : window).document.querySelector("p").append(moved);
      return [time, moved.time, moved.state];
    }, isFramed);
    assert.deepEqual([after, state], [before, "running"]);
    await page.waitForFunction(([moved, before]) => moved.time > before, [moved, before]);
    const scope = isFramed ? page.frameLocator("iframe") : page;
    await eventually(async () => assert.ok(await hasInk(scope)));
    assert.equal(await read(scope, "offsetHeight", "[data-chart=solution] .plot"), 264);
    if (!isFramed) continue;
    await type(scope, "Cells", "24");
    assert.match(await read(scope, "params"), /n=24/);
  }
});

test("two elements can be kept in step, and each tells of a change once", async (t) => {
  const page = await openHost(t, element("n=30", 'id="a"') + element("n=30", 'id="b"'));
  for (const id of ["#a", "#b"]) await page.locator(`${id} canvas`).first().waitFor({ state: "attached" });
  await page.evaluate(() => {
    window.heard = [];
    addEventListener("paramschange", ({ target, detail }) => {
      heard.push(`${target.id} ${detail.params}`);
      (target === a ? b : a).params = detail.params;
    });
    a.params = "N=30";
  });
  await type(page.locator("#a"), "Cells", "20");
  await eventually(async () =>
    assert.deepEqual(await page.evaluate(() => heard), ["a v=1&n=20", "b v=1&n=20"]),
  );
});

test("a frame answers a link that changes nothing", async (t) => {
  const listen =
    "<script>heard = []; onmessage = ({ data }) => data.params && heard.push(data.state)</script>";
  const page = await openHost(
    t,
    `${listen}<iframe src="/lab/mas-lab.html#n=30&autoplay=off"></iframe>`,
    MOTION,
  );
  await page.waitForFunction(() => heard.at(-1) === "paused");
  await page.evaluate(() => {
    heard.length = 0;
    frames[0].postMessage({ type: "mas-lab:params", params: "v=1&n=30&autoplay=off" }, "*");
  });
  await page.waitForFunction(() => heard.at(-1) === "paused");
});

for (const veil of ["opacity:0", "visibility:hidden"]) {
  test(`playback waits behind ${veil}, and starts when it lifts`, async (t) => {
    const html = `<main style="transition:opacity 0.3s;${veil}"><div>${element("n=30&speed=0.02")}</div></main>`;
    const page = await openHost(t, html, MOTION);
    await stateIs(page, "running");
    await frames(page, 30);
    assert.equal(await read(page, "time"), 0);
    await page
      .locator("main")
      .evaluate(({ style }) => void Object.assign(style, { opacity: 0.5, visibility: "" }));
    await eventually(async () => assert.ok((await read(page, "time")) > 0));
  });
}

test("playback waits for its slide in reveal.js", async (t) => {
  const slides = `<section>First</section><section>${element("n=30&speed=0.02&ui=plot")}</section>`;
  const page = await openSlides(t, slides, MOTION);
  await stateIs(page, "running");
  // Until reveal.js has started, every slide is in view.
  await eventually(async () => {
    const before = await read(page, "time");
    await frames(page, 30);
    assert.equal(await read(page, "time"), before);
  });
  const before = await read(page, "time");
  await page.keyboard.press("ArrowRight");
  await eventually(async () => assert.ok((await read(page, "time")) > before));
});

test("the iframe snippet shows Play at any width, stays light, and drops a drag whose release it missed", async (t) => {
  const source = await lab.open(t, "n=30");
  await press(source, "Share");
  const snippet = await source.getByLabel("Embed code").inputValue();
  const page = await lab.open(t, lab.site.add(`<body style="margin:0">${snippet}`), { colorScheme: "dark" });
  const inside = page.frameLocator("iframe");
  await stateIs(inside, "finished");
  const { data } = await pixels(page.locator("iframe"));
  assert.deepEqual([data[0], data.at(-2)], [255, 255]);
  for (const width of [320, 480, 600, 1100, 700]) {
    await page.setViewportSize({ width, height: 800 });
    await eventually(async () => {
      assert.equal(await read(inside, "clientWidth", "html"), width);
      const { y, height } = await inside.getByRole("button", { name: "Play", exact: true }).boundingBox();
      assert.ok(y + height <= (await read(page, "offsetHeight", "iframe")), `${width} px`);
    });
  }
  assert.equal(await read(inside, "scrollHeight", "html"), await read(inside, "clientHeight", "html"));

  const plot = inside.locator(".plot").first();
  await plot.hover({ position: { x: 100, y: 100 } });
  await page.mouse.down();
  await plot.hover({ position: { x: 200, y: 150 } });
  assert.equal(await inside.locator(".selection:visible").count(), 1);
  await plot.dispatchEvent("pointermove", { pointerId: 1, pointerType: "mouse", buttons: 0 });
  assert.equal(await inside.locator(".selection:visible").count(), 0);
});

for (const form of ["element", "single file"]) {
  test(`the ${form} needs no policy under Trusted Types, in any view or in the share panel`, async (t) => {
    const headers = { "content-security-policy": "require-trusted-types-for 'script'; trusted-types 'none'" };
    const file = await readFile(new URL("../dist/mas-lab.html", import.meta.url), "utf8");
    const html = form === "element" ? SCRIPT + element("n=20") : file;
    const page = await lab.open(t, `${lab.site.add(html, headers)}#n=20`);
    await press(page, "More settings and lessons");
    for (const group of await page.locator(".groups button").all()) {
      await group.click();
      for (const tab of await page.locator(".tabs button:visible").all()) {
        await tab.click();
        assert.ok((await textOf(page, ".tabs + div")).length > 40);
      }
    }
    await press(page, "Learn");
    await press(page, "Lessons");
    await page.locator(".lessons button").first().click();
    assert.match(await textOf(page, ".lesson"), /^1 of .{100}/);
    await press(page, "Share");
    await page.locator(".qr svg").waitFor();
    const saved = String((await download(page, "Single file with these settings")).bytes);
    assert.match(saved, /<mas-lab[^>]* data-built-in="v=1&amp;preset=/);
    assert.match(saved, /<noscript>MAS Lab computes/);
  });
}

test("a long link's QR code reads back as it is shown, on a laptop and on a phone", async (t) => {
  for (const options of [{}, { viewport: { width: 375, height: 700 }, deviceScaleFactor: 2 }]) {
    const page = await openHost(t, element("n=20"), options);
    await press(page, "Share");
    for (const length of [404, 584, 800, 1050, 1500, 2800]) {
      await page.locator("mas-lab").evaluate((lab, length) => {
        const rest = length - "/#v=1&n=20".length - location.origin.length;
        lab.setAttribute("home", `/${"course/week-6_".repeat(200).slice(0, rest)}`);
      }, length);
      const link = await field(page, "Link").inputValue();
      assert.equal(link.length, length);
      // The preview above it moves it, until that has played.
      await eventually(async () => {
        const { data, width, height } = await pixels(page.locator(".qr svg"));
        assert.ok(
          jsQR(new Uint8ClampedArray(data), width, height)?.data === link,
          `${length} characters in ${width} px`,
        );
      });
      assert.equal(await read(page, "scrollWidth", "html"), page.viewportSize().width);
    }
  }
});
