// dist/ behind a cache, under a strict policy and through Pandoc; and its notices.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";
import { ROOT, run } from "./support/projects.js";
import { DIST, serve } from "./support/site.js";

const lab = useBrowser();
const shipped = (name) => readFileSync(new URL(name, DIST));
const manual = readFileSync(new URL("../docs/teachers.md", import.meta.url), "utf8");

const WASM = shipped("mas.wasm");
/** It links as well as ours does, so only the stamp at its end tells them apart. */
const OTHER_RELEASE = Buffer.concat([WASM.subarray(0, -1), Buffer.from("x")]);
const CACHED = { "cache-control": "max-age=86400" };

/** Opens the page while the server has this for mas.wasm, and returns it once it has failed. */
async function openWithWrongWasm(t, body) {
  const site = await serve();
  t.after(site.close);
  site.put("/lab/mas.wasm", body, CACHED);
  const page = await lab.open(t, `${site.home}#n=20`);
  await stateIs(page, "error");
  return { page, publish: () => site.put("/lab/mas.wasm", WASM, CACHED) };
}

for (const [name, body, message] of [
  ["another release's mas.wasm", OTHER_RELEASE, /different releases/],
  ["a damaged mas.wasm", "<html>", /damaged/],
]) {
  test(`${name} is named, and Try again gets past the cache`, async (t) => {
    const { page, publish } = await openWithWrongWasm(t, body);
    assert.match(await textOf(page, "[role=alert]"), message);
    publish();
    await press(page, "Try again");
    await stateIs(page, "finished");
  });
}

test("an old mas.wasm in the browser's cache is replaced unasked", async (t) => {
  const { page, publish } = await openWithWrongWasm(t, OTHER_RELEASE);
  publish();
  const address = page.url();
  await page.goto("about:blank");
  await page.goto(address);
  await stateIs(page, "finished");
});

test("an old mas.wasm in a server's cache is passed by", async (t) => {
  const page = await lab.open(t, null);
  await page.route(`${lab.site.home}mas.wasm`, (route) => route.fulfill({ body: OTHER_RELEASE }));
  await page.goto(`${lab.site.home}#n=20`);
  await stateIs(page, "finished");
});

test("the single file runs under the manual's policy, and needs its 'wasm-unsafe-eval'", async (t) => {
  const [, policy] = manual.match(/`(default-src 'none';.*?)`/);
  const openUnder = (policy) => {
    lab.site.put("/strict.html", shipped("mas-lab.html"), { "content-security-policy": policy });
    return lab.open(t, `${lab.site.origin}/strict.html#n=20`);
  };
  await stateIs(await openUnder(policy), "finished");
  const refused = await openUnder(policy.replace("'wasm-unsafe-eval'", ""));
  assert.match(await textOf(refused, "[role=alert]"), /wasm-unsafe-eval/);
});

/** `pandoc --embed-resources`. Its WebAssembly build has no network, and warns of each file that it wanted. */
function pandoc(html) {
  const script = `import { convert } from "pandoc-wasm";
    const options = { from: "markdown", to: "html", "embed-resources": true };
    console.log(JSON.stringify(await convert(options, process.argv[1], {})));`;
  const flags = ["--liftoff-only", "--input-type=module"];
  const output = execFileSync(process.execPath, [...flags, "-e", script, html], {
    cwd: ROOT,
    encoding: "utf8",
  });
  return JSON.parse(output.trim().split("\n").at(-1));
}

test("Pandoc leaves the snippets alone, and they run with their settings", async (t) => {
  const page = await lab.open(t, "n=33");
  await press(page, "Share");
  const snippet = () => page.getByRole("textbox", { name: "Embed code" }).inputValue();
  const frame = await snippet();
  await page.locator(".share select").first().selectOption("element");
  const unmarked = '<script src="unmarked.js"></script>';
  const inManual = manual.match(/<(script|iframe) [^>]*src=[^>]*><\/\1>/g).join("\n");
  const raw = ["```{=html}", frame, await snippet(), "<!-- end -->", inManual, unmarked, "```"].join("\n");
  const { stdout, warnings, stderr } = pandoc(raw);
  assert.deepEqual(
    warnings.map(({ path }) => path),
    ["unmarked.js"],
    stderr,
  );

  const course = await lab.open(t, lab.site.add(stdout.split("<!-- end -->")[0]), {
    viewport: { width: 1000, height: 2200 },
  });
  for (const scope of [course, course.frameLocator("iframe")]) {
    await stateIs(scope, "finished");
    await eventually(async () =>
      assert.match(await scope.locator("mas-lab").evaluate((element) => element.params), /n=33/),
    );
  }
});

test("NOTICES.txt has a licence's full text for every library that is shipped", () => {
  const tree = "cargo tree -p mas-web -e normal,no-proc-macro --prefix none --target wasm32-unknown-unknown";
  const crates = run(tree, ROOT).match(/^(?!mas-)\S+ v\S+/gm);
  assert.ok(crates.some((name) => name.startsWith("wasm-bindgen")));
  const sections = String(shipped("NOTICES.txt")).split(/^-{80}$/m);
  for (const name of [...crates, "lean-qr"]) {
    const section = sections.find((text) => text.includes(`\n${name} (`)) ?? "";
    assert.match(section, /Permission is hereby granted.*WITHOUT\s+WARRANTY/s, name);
    if (/AND Unicode/.test(section)) assert.match(section, /UNICODE LICENSE/, name);
  }
  const apache = sections.find((text) => text.includes("\ncrc-32 (")) ?? "";
  assert.match(apache, /Apache License.*END OF TERMS AND CONDITIONS/s);
});
