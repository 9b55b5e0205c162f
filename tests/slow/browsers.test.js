// The main path and the bit-for-bit check in Firefox and WebKit: `cargo xtask browsers`.

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { test } from "node:test";
import { LINKS, nativeHashes, wasmHashes } from "../support/bits.js";
import { eventually } from "../support/browser.js";
import { firefox, webkit } from "../support/drivers.js";
import { DIST, serve } from "../support/site.js";

const [BACKSPACE, ENTER] = ["\ue003", "\ue007"];

function user(browser) {
  const find = 'document.querySelector("mas-lab").shadowRoot.querySelector';
  return {
    async click(selector) {
      const [x, y] = await browser.run(`() => {
        ${find}("${selector}").scrollIntoView({ block: "center" });
        const box = ${find}("${selector}").getBoundingClientRect();
        return [box.right - 4, box.top + box.height / 2].map(Math.round);
      }`);
      const clicks = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      await browser.perform({
        type: "pointer",
        id: "mouse",
        actions: [{ type: "pointerMove", x, y }, ...clicks],
      });
    },
    type(text) {
      const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
      return browser.perform({ type: "key", id: "keyboard", actions });
    },
    sees: (selector, property, pattern) =>
      eventually(async () =>
        assert.match(await browser.run(`() => ${find}("${selector}").${property}`), pattern),
      ),
  };
}

for (const start of [firefox, webkit]) {
  test(start.name, async (t) => {
    const [site, browser] = [await serve(), await start()];
    t.after(() => browser.close().finally(site.close));
    t.diagnostic(`version ${browser.version}`);
    const { click, type, sees } = user(browser);

    await t.test("a run plays to its end, follows the controls, and is shared", async () => {
      await browser.goto(site.home);
      await sees(".sentence", "textContent", /Richtmyer rings.*stays clean/);
      await sees(".title", "textContent", /t = 0.3$/);
      await click("#key-n");
      await type(`${BACKSPACE.repeat(3)}80${ENTER}`);
      await sees(".lab", "getRootNode().host.ownerDocument.URL", /#v=1&n=80$/);
      await sees(".lab", "getRootNode().host.state", /finished/);
      await click(".share-opener");
      await sees(".share input", "value", /\/lab\/#v=1&n=80$/);
    });

    await t.test("an element that is moved into a frame still draws", async () => {
      const html = '<iframe width="900" height="600"></iframe><mas-lab></mas-lab>';
      await browser.goto(site.add(`${html}<script type="module" src="${site.home}mas.js"></script>`));
      await sees(".title", "textContent", /Solution/);
      await browser.run('() => frames[0].document.body.append(document.querySelector("mas-lab"))');
      const hasInk = `() => {
        const canvas = frames[0].document.querySelector("mas-lab").shadowRoot.querySelector("canvas");
        return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
      }`;
      await eventually(async () => assert.ok(await browser.run(hasInk)));
    });

    await t.test("it gives the native bits", async () => {
      assert.deepEqual(await browser.run(wasmHashes, [`${site.home}mas.js`, LINKS]), nativeHashes());
    });

    await t.test("the single file opens a view from disk", async () => {
      await browser.goto(`${DIST}mas-lab.html#tab=theory&time=0.2`);
      await sees("[data-chart=bounds] canvas", 'getAttribute("aria-label")', /Measured: from/);
      const picture = new URL(`../target/${start.name}.png`, DIST);
      await writeFile(picture, Buffer.from(await browser.screenshot(), "base64"));
    });
  });
}
