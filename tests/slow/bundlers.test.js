// The packed tarball under Vite, webpack and esbuild, each with no configuration.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { download, eventually, press, stateIs, type, useBrowser } from "../support/browser.js";
import { run, scratch, tarball } from "../support/projects.js";

const lab = useBrowser();

const ELEMENTS = '<mas-lab params="n=20&ui=plot"></mas-lab><mas-lab params="eq=transport&n=30"></mas-lab>';
const htmlWith = (script, body = ELEMENTS) =>
  `<!doctype html><link rel="icon" href="data:,">${body}${script}`;
const SOLVE =
  'import { solve } from "mas-lab"; solve("eq=transport").then(({ uniform }) => uniform.tv.toFixed(4))';
const SHARED = "v=1&eq=transport&n=44";

const root = scratch(
  { after },
  {
    "package.json": "{}",
    "index.html": htmlWith('<script type="module" src="/src/index.js"></script>'),
    "src/index.js": `${SOLVE}.then((tv) => { document.title = tv; });`,
    "src/node.js": `${SOLVE}.then(console.log);`,
  },
);

before(() => run(`npm install "${tarball({ after })}"`, root));

/** Serves a bundle as a classic script, and returns the address of a page that uses it. */
function host(name, script, body) {
  lab.site.put(`/${name}.js`, script, { "content-type": "text/javascript; charset=utf-8" });
  return lab.site.add(htmlWith(`<script src="/${name}.js"></script>`, body));
}

async function bundleWithEsbuild(entry, options = {}) {
  const entryPoints = [join(root, "src", entry)];
  const { outputFiles, warnings } = await esbuild.build({
    entryPoints,
    bundle: true,
    write: false,
    ...options,
  });
  assert.deepEqual(warnings, []);
  return outputFiles[0].text;
}

const VITE = { root, logLevel: "error" };
const LOOPBACK = { host: "127.0.0.1", port: 0 };

const BUILDS = {
  async "Vite's dev server"(t) {
    const server = await (await vite.createServer({ ...VITE, server: LOOPBACK })).listen();
    t.after(() => server.close());
    return server.resolvedUrls.local[0];
  },
  async "a Vite build"(t) {
    await vite.build(VITE);
    const server = await vite.preview({ ...VITE, preview: LOOPBACK });
    t.after(() => server.close());
    return server.resolvedUrls.local[0];
  },
  async webpack() {
    const stats = await promisify(webpack)({
      context: root,
      mode: "production",
      output: { path: join(root, "out") },
    });
    const { errors, warnings } = stats.toJson();
    assert.deepEqual(
      [...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))],
      [],
    );
    return host("webpack", readFileSync(join(root, "out/main.js")));
  },
  esbuild: async () => host("esbuild", await bundleWithEsbuild("index.js")),
};

const settingsAre = (scope, expected) =>
  eventually(async () => {
    const ready = scope.locator("mas-lab:not([data-state=loading], [data-state=error])[data-state]");
    assert.deepEqual(await ready.evaluateAll((all) => all.map((element) => element.params)), expected);
  });

for (const [name, build] of Object.entries(BUILDS)) {
  test(`${name} runs solve and the element, and all that it shares opens`, async (t) => {
    const page = await lab.open(t, `${await build(t)}?week=3#/slide/2`);
    await eventually(async () => assert.equal(await page.title(), "2.2262"));
    const second = page.locator("mas-lab").last();
    await type(second, "Cells", "44");
    await press(second, "Share");
    const first = "v=1&n=20&ui=plot";

    const link = await second.getByRole("textbox", { name: "Link", exact: true }).inputValue();
    assert.match(link, /\?week=3&.*#\/slide\/2$/);
    await settingsAre(await lab.open(t, link), [first, SHARED]);

    const full = await page.getByRole("link", { name: "Open in MAS Lab" }).first().getAttribute("href");
    await settingsAre(await lab.open(t, full), ["v=1&n=20", "v=1&eq=transport&n=30"]);

    const snippet = await second.getByRole("textbox", { name: "Embed code" }).inputValue();
    const course = await lab.open(t, lab.site.add(snippet));
    await settingsAre(course.frameLocator("iframe"), [first, `${SHARED}&ui=compact&theme=light`]);

    const file = join(scratch(t), "copy.html");
    writeFileSync(file, (await download(page, "Single file with these settings", second)).bytes);
    const copy = await lab.open(t, pathToFileURL(file).href, { offline: true });
    await stateIs(copy, "finished");
    await settingsAre(copy, [SHARED]);
  });
}

test("the element snippet of a bundled page runs in another page of that build", async (t) => {
  const page = await lab.open(t, await BUILDS["Vite's dev server"](t));
  const second = page.locator("mas-lab").last();
  await press(second, "Share");
  await second.locator(".share select").first().selectOption("element");
  const snippet = await second.getByRole("textbox", { name: "Embed code" }).inputValue();
  mkdirSync(join(root, "other"));
  writeFileSync(join(root, "other/index.html"), htmlWith("", snippet));
  await settingsAre(await lab.open(t, `${page.url()}other/`), ["v=1&eq=transport&n=30&ui=compact"]);
});

test("a bundled element's links lead to its home, be that our page or a bundled one", async (t) => {
  const script = await bundleWithEsbuild("index.js");
  for (const home of [lab.site.home, host("home", script, "<mas-lab></mas-lab>")]) {
    const page = await lab.open(t, host("home", script, `<mas-lab params="n=30" home="${home}"></mas-lab>`));
    const link = await page.getByRole("link", { name: "Open in MAS Lab" }).getAttribute("href");
    assert.equal(link, `${home}#v=1&n=30`);
    await settingsAre(await lab.open(t, link), ["v=1&n=30"]);
  }
});

for (const [format, file] of Object.entries({ cjs: "main.cjs", esm: "main.mjs" })) {
  test(`esbuild's ${format} bundle for Node runs alone`, async (t) => {
    const folder = scratch(t, { [file]: await bundleWithEsbuild("node.js", { platform: "node", format }) });
    assert.equal(run(`node ${file}`, folder), "2.2262");
  });
}
