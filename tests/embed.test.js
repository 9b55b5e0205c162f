// Embeds on a host page of a second origin: the element, and the iframe.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { eventually, press, stateIs, textOf, type, useBrowser } from "./support/browser.js";
import { serve, watchMemory } from "./support/site.js";

const lab = useBrowser();
const MOTION = { reducedMotion: "no-preference" };
const SPACE = '<div style="height:3000px"></div>';

let host;
before(async () => {
  host = await serve();
});
after(() => host.close());

const script = () => `<script type="module" src="${lab.site.origin}/cors/mas.js"></script>`;
const frame = (link, sandbox = "allow-scripts") =>
  `<iframe title="Lab" width="800" height="760" sandbox="${sandbox}" src="${lab.site.home}mas-lab.html#${link}"></iframe>`;
const read = (page, selector, name) =>
  page.locator(selector).evaluate((element, name) => element[name], name);
const frames = (page, count) =>
  page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);

test("several elements are independent, and share one download", async (t) => {
  lab.site.requests.length = 0;
  const embeds =
    '<mas-lab id="a" params="n=30&ui=compact"></mas-lab><mas-lab id="b" params="eq=transport&n=40&ui=plot"></mas-lab>';
  const page = await lab.open(t, host.add(script() + embeds), { viewport: { width: 1100, height: 1400 } });
  await stateIs(page, "finished", "#b");
  await type(page.locator("#a"), "Cells", "20");
  assert.equal(await read(page, "#a", "params"), "v=1&n=20&ui=compact");
  assert.equal(await read(page, "#b", "params"), "v=1&eq=transport&n=40&ui=plot");
  assert.deepEqual(lab.site.requests, ["/cors/mas.js", "/cors/mas.wasm"]);
  const full = await page.locator("#b").getByRole("link", { name: "Open in MAS Lab" }).getAttribute("href");
  assert.equal(full, `${lab.site.origin}/cors/index.html#v=1&eq=transport&n=40`);
});

for (const form of ["element", "iframe"]) {
  const embed = (link) =>
    form === "iframe" ? frame(link) : `${script()}<mas-lab style="width:800px" params="${link}"></mas-lab>`;
  const inside = (page) => (form === "iframe" ? page.frameLocator("iframe") : page);

  test(`the ${form} takes no focus, scroll, wheel, address or history, and lets Tab through`, async (t) => {
    const address = host.add(
      `<p><input id="before" autofocus></p>${embed("n=30")}<input id="after">${SPACE}`,
    );
    const page = await lab.open(t, address);
    const entries = await page.evaluate(() => history.length);
    await stateIs(inside(page), "finished");
    assert.deepEqual(await page.evaluate(() => [document.activeElement.id, scrollY]), ["before", 0]);

    await type(inside(page), "Cells", "20");
    await inside(page).getByLabel("Equation").selectOption("transport");
    await stateIs(inside(page), "finished");
    await inside(page).locator("canvas").first().hover();
    await page.mouse.wheel(0, 200);
    await page.waitForFunction(() => scrollY > 0);
    const touch = await inside(page)
      .locator(".plot")
      .first()
      .evaluate((plot) => getComputedStyle(plot).touchAction);
    assert.match(touch, /auto|pan-y/);

    await page.locator("#before").focus();
    let presses = 0;
    while ((await page.evaluate(() => document.activeElement.id)) !== "after") {
      await page.keyboard.press("Tab");
      assert.ok(++presses < 40, "Tab is trapped");
    }
    assert.deepEqual([page.url(), await page.evaluate(() => history.length)], [address, entries]);
  });

  test(`the ${form} rests while it is off screen`, async (t) => {
    const page = await lab.open(t, host.add(SPACE + embed("n=30&speed=0.02")), MOTION);
    const time = () => read(inside(page), "mas-lab", "time");
    await stateIs(inside(page), "running");
    await frames(page, 20);
    assert.equal(await time(), 0);
    await page.evaluate(() => scrollTo(0, 3000));
    await eventually(async () => assert.ok((await time()) > 0));
    await page.evaluate(() => scrollTo(0, 0));
    await eventually(async () => {
      const before = await time();
      await frames(page, 20);
      assert.equal(await time(), before);
    });
    assert.equal(await read(inside(page), "mas-lab", "state"), "running");
  });

  test(`a drag that is released outside the ${form} ends`, async (t) => {
    const page = await lab.open(t, host.add(embed("n=30&ui=compact")));
    await stateIs(inside(page), "finished");
    for (const target of [
      inside(page).getByRole("slider", { name: "Time" }),
      inside(page).locator("canvas").first(),
    ]) {
      const box = await target.boundingBox();
      await page.mouse.move(box.x + 0.4 * box.width, box.y + 0.4 * box.height);
      await page.mouse.down();
      await page.mouse.move(1200, 400, { steps: 4 });
      await page.mouse.up();
      await frames(page, 3);
      const released = await read(inside(page), "mas-lab", "params");
      await page.mouse.move(box.x + 0.3 * box.width, box.y + 0.3 * box.height, { steps: 4 });
      assert.equal(await read(inside(page), "mas-lab", "params"), released);
      assert.equal(await inside(page).locator(".selection:visible").count(), 0);
    }
  });
}

test("the element rests while its page is hidden", async (t) => {
  const page = await lab.open(t, host.add(`${script()}<mas-lab params="n=30&speed=0.02"></mas-lab>`), MOTION);
  await page.waitForFunction(() => document.querySelector("mas-lab").time > 0);
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  const before = await read(page, "mas-lab", "time");
  await frames(page, 20);
  assert.equal(await read(page, "mas-lab", "time"), before);
});

test("styles cross neither way, and the element follows its container", async (t) => {
  const style =
    "<style>body{color:red;font:italic 40px serif;letter-spacing:5px}p,button{display:none}</style>";
  const page = await lab.open(
    t,
    host.add(`${script()}${style}<h2>Notes</h2><div id="box"><mas-lab params="n=30"></mas-lab></div>`),
  );
  await stateIs(page, "finished");
  const look = (node) =>
    ["color", "fontStyle", "letterSpacing", "display"].map((name) => getComputedStyle(node)[name]);
  assert.deepEqual(await page.locator(".sentence").evaluate(look), [
    "rgb(27, 32, 39)",
    "normal",
    "normal",
    "block",
  ]);
  assert.equal(
    await page.locator("body > h2").evaluate((heading) => getComputedStyle(heading).fontSize),
    "60px",
  );
  await page.locator("#box").evaluate((box) => box.setAttribute("style", "width:400px"));
  await eventually(async () =>
    assert.ok(Math.abs((await read(page, "[data-chart=solution] canvas", "width")) - 380) < 10),
  );
});

test("a removed element frees its memory", async (t) => {
  const page = await lab.open(t, null);
  await page.addInitScript(watchMemory);
  await page.goto(host.add(`${script()}<mas-lab params="n=30"></mas-lab>`));
  await page.waitForFunction(() => document.querySelector("mas-lab").state === "finished");
  const isKept = () =>
    page.evaluate(() =>
      gc({ type: "major", execution: "async" }).then(() => wasmMemory.deref() !== undefined),
    );
  assert.equal(await isKept(), true);
  await page.evaluate(() => {
    window.removed = document.querySelector("mas-lab");
    removed.remove();
  });
  await eventually(async () => assert.equal(await isKept(), false));
  await page.evaluate(() => document.body.append(removed));
  await stateIs(page, "finished");
});

test("a host drives the element by its methods, and hears its events", async (t) => {
  const listen =
    '<script>heard = []; addEventListener("statechange", (event) => heard.push(event.detail))</script>';
  const page = await lab.open(
    t,
    host.add(`${listen}${script()}<mas-lab params="n=30&autoplay=off"></mas-lab>`),
    MOTION,
  );
  const call = async (action, state) => {
    await page.locator("mas-lab").evaluate(action);
    await stateIs(page, state);
  };
  await stateIs(page, "paused");
  await call((element) => element.play(), "running");
  await call((element) => element.pause(), "paused");
  await call((element) => element.seek(0.2), "paused");
  await eventually(async () => assert.equal(await read(page, "mas-lab", "time"), 0.2));
  await call((element) => void Object.assign(element, { params: "N=20&speed=50" }), "finished");
  const heard = await page.evaluate(() => heard);
  assert.deepEqual(
    heard.slice(-4).map((detail) => detail.state),
    ["running", "paused", "running", "finished"],
  );
  assert.deepEqual(heard.at(-1), { state: "finished", time: 0.3, params: "v=1&n=20&speed=50" });
});

test("a host drives the iframe by messages, which no other window can", async (t) => {
  const listen =
    '<script>heard = {}; addEventListener("message", ({ data }) => { heard[data.type] = data; })</script>';
  const page = await lab.open(
    t,
    host.add(`${listen}${frame("n=30&autoplay=off&ui=compact")}<iframe name="other"></iframe>`),
    MOTION,
  );
  const send = (message) => page.evaluate((message) => frames[0].postMessage(message, "*"), message);
  const hears = (check) => page.waitForFunction(check);
  await hears(() => heard["mas-lab:state"]?.state === "paused");
  await send({ type: "mas-lab:play" });
  await hears(() => heard["mas-lab:state"].state === "running");
  await send({ type: "mas-lab:pause" });
  await hears(() => heard["mas-lab:state"].state === "paused");
  await page
    .frame("other")
    .evaluate(() => parent.frames[0].postMessage({ type: "mas-lab:params", params: "n=77" }, "*"));
  await send({ type: "mas-lab:seek", time: 0.25 });
  await hears(() => heard["mas-lab:state"].time === 0.25 && heard["mas-lab:state"].params.includes("n=30"));

  const tall = await page.evaluate(() => heard["mas-lab:height"].height);
  await send({ type: "mas-lab:params", params: "n=20&ui=plot&speed=50" });
  await hears(() => heard["mas-lab:state"].state === "finished");
  const { height } = await page.frameLocator("iframe[title]").locator("mas-lab").boundingBox();
  assert.equal(await page.evaluate(() => heard["mas-lab:height"].height), Math.ceil(height));
  assert.ok(height < tall);
  await send({ type: "mas-lab:seek", time: "soon" });
  await hears(() => heard["mas-lab:error"]?.message.includes("numeric time"));
});

test("each snippet runs when pasted, and an iframe's height fits its content", async (t) => {
  const source = await lab.open(t, `${lab.site.origin}/cors/#n=30`);
  await press(source, "Share");
  const snippet = async (form, ui) => {
    await source.getByRole("combobox", { name: "As", exact: true }).selectOption(form);
    await source.getByRole("combobox", { name: "Show" }).selectOption(ui);
    return source.getByLabel("Embed code").inputValue();
  };
  for (const ui of ["full", "compact", "plot"]) {
    const withoutCors = (await snippet("iframe", ui)).replace("/cors/", "/lab/");
    const page = await lab.open(t, host.add(`<div style="width:800px">${withoutCors}</div>`));
    await stateIs(page.frameLocator("iframe"), "finished");
    const spare = await page.frames()[1].evaluate(() => innerHeight - document.body.scrollHeight);
    assert.ok(spare >= 0 && spare < 80, `${ui} has ${spare} px to spare`);
  }
  const page = await lab.open(t, host.add(await snippet("element", "plot")));
  await stateIs(page, "finished");
  assert.equal(await read(page, "mas-lab", "params"), "v=1&n=30&ui=plot");
});

test("where a sandbox blocks downloads, the CSV is shown as text", async (t) => {
  const inside = (await lab.open(t, host.add(frame("n=30")))).frameLocator("iframe");
  await stateIs(inside, "finished");
  await press(inside, "Share");
  await press(inside, "Solution (CSV)");
  assert.match(
    await inside.getByLabel("mas-lab-solution.csv").inputValue(),
    /^mesh,t,x,u,exact\nuniform,0.3,0,1,1\n/,
  );
});

test("the documented Content Security Policy is enough, and a stricter one is named as the cause", async (t) => {
  const { origin } = lab.site;
  const under = (extra) => {
    const policy = `default-src 'none'; img-src data:; connect-src ${origin}; script-src ${origin} ${extra}`;
    return lab.open(
      t,
      host.add(`${script()}<mas-lab params="n=30"></mas-lab>`, { "content-security-policy": policy }),
    );
  };
  const allowed = await under("'wasm-unsafe-eval'");
  await stateIs(allowed, "finished");
  assert.ok((await allowed.locator("canvas").first().boundingBox()).height > 200);
  const refused = await under("");
  await stateIs(refused, "error");
  assert.match(await textOf(refused, "[role=alert]"), /wasm-unsafe-eval/);
});

test("the example course page runs both its embeds", async (t) => {
  const page = await lab.open(t, `${lab.site.home}course.html`, { viewport: { width: 1000, height: 2200 } });
  await stateIs(page, "finished");
  await stateIs(page.frameLocator("iframe"), "finished");
  await press(page, "Show t = 0.1");
  await stateIs(page, "paused");
  const fits = () => page.frames()[1].evaluate(() => Math.abs(innerHeight - document.body.scrollHeight) <= 1);
  await eventually(async () => assert.ok(await fits()));
});
