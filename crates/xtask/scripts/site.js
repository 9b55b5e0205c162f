// Assembles dist/ from www/ and the generated WebAssembly.

import { createHash } from "node:crypto";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { parseFragment } from "parse5";
import temml from "temml";
import { OLDEST_BROWSERS } from "./browsers.js";
import { commonPart } from "./math-font.js";
import { npmNotices } from "./npm-notices.js";

const TARGETS = OLDEST_BROWSERS.map((browser) => browser.replace(" ", ""));

/** @param {string} path */
const read = (path) => readFile(path, "utf8");

const compiled = await readFile("www/generated/mas.wasm");
// An empty custom section, named after the contents, lets mas.js tell its own mas.wasm from a cached one.
const stamp = `mas-lab-${createHash("sha256").update(compiled).digest("hex").slice(0, 16)}`;
const wasm = Buffer.concat([compiled, Buffer.from([0, stamp.length + 1, stamp.length]), Buffer.from(stamp)]);

/** www/assets.d.ts says what they mean. */
const CONSTANTS = { IS_BUNDLED: false, BUNDLED_WASM: "", BUNDLED_SINGLE_FILE: "", WASM_STAMP: stamp };

/** Every source file that has gone into a bundle so far. */
const bundledFiles = new Set();

/**
 * @param {string} entry
 * @param {import("esbuild").Plugin[]} plugins
 * @returns {Promise<string>}
 */
async function bundle(entry, plugins = [], constants = CONSTANTS) {
  const options = { bundle: true, minify: true, write: false, target: TARGETS, plugins };
  const { outputFiles = [], metafile } = await build({
    ...options,
    metafile: true,
    entryPoints: [entry],
    format: "esm",
    charset: "utf8",
    loader: { ".woff2": "base64" },
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  });
  for (const path of Object.keys(metafile.inputs)) bundledFiles.add(path);
  return outputFiles[0]?.text ?? "";
}

/**
 * Turns $TeX$ and $$TeX$$ into MathML when the site is built, so that a bad formula fails the build.
 * @param {string} html
 */
function withMathMl(html) {
  return html.replace(/(\$\$?)([^$]+)\1([,.;:?]?)/g, (_, fence, tex, mark) => {
    const math = temml
      .renderToString(tex, { displayMode: fence === "$$", throwOnError: true })
      .replace(/ (style|class)="[^"]*"/g, "");
    // A line may break after a formula, and would leave its punctuation alone on the next.
    return mark ? `<span class="whole">${math}${mark}</span>` : math;
  });
}

/**
 * A node's children, in the form that www/ui/markup.ts builds from.
 * @param {import("parse5").DefaultTreeAdapterTypes.ParentNode} parent
 * @returns {unknown[]}
 */
function treeOf(parent) {
  return parent.childNodes.map((node) => {
    if (!("tagName" in node)) return "value" in node ? node.value : "";
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    return [node.tagName, attributes, ...treeOf(node)];
  });
}

/** @type {Promise<Uint8Array> | undefined} */
let commonFont;

/** @type {import("esbuild").Plugin} */
const filesAsText = {
  name: "files-as-text",
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await bundle(path), loader: "text" }));
    onLoad({ filter: /\.woff2$/ }, async ({ path, suffix }) => {
      if (suffix !== "?common") return undefined;
      commonFont ??= commonPart(path);
      return { contents: await commonFont, loader: "base64" };
    });
    onLoad({ filter: /\.html$/ }, async ({ path }) => ({
      contents: JSON.stringify(treeOf(parseFragment(withMathMl(await read(path)).replace(/\s+/g, " ")))),
      loader: "json",
    }));
  },
};

/** @type {import("esbuild").Plugin} */
const importsMasJs = {
  name: "imports-mas-js",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\.\/mas$/ }, () => ({ path: "./mas.js", external: true }));
  },
};

/**
 * @param {string} page
 * @param {string} notices
 * @param {string} wasm In base64.
 */
async function singleFile(page, notices, wasm) {
  const script = await bundle("www/page/page.ts", [filesAsText]);
  if (/<!--|<\/script/i.test(script))
    throw new Error("The script holds text that would end its element early.");
  const style = await bundle("www/page/page.css");
  const inline = [
    `<script type="application/wasm" id="mas-lab-wasm">${wasm}</script>`,
    `<script type="text/plain" id="mas-lab-notices">\n${notices}</script>`,
    `<script type="module">${script}</script>`,
  ];
  // Functions as replacements, because the script's own $ signs must stay as they are.
  return page
    .replace(/\s*<(link rel="(module)?preload"|script type="module").*/g, "")
    .replace(/<link rel="stylesheet".*/, () => `<style>${style}</style>`)
    .replace("</body>", () => `${inline.join("\n")}</body>`);
}

const page = await read("index.html");
// These come first, because the other bundles hold the notices of what went into them.
const bundles = {
  "page.css": await bundle("www/page/page.css"),
  "page.js": await bundle("www/page/page.ts", [importsMasJs]),
  "mas.js": await bundle("www/mas.ts", [filesAsText]),
};
const notices = [
  "MAS Lab contains these libraries.\n",
  await read("www/generated/notices.txt"),
  ...(await npmNotices(bundledFiles)),
].join("\n");
const files = {
  "index.html": page,
  "course.html": await read("www/course.html"),
  ...bundles,
  "mas.wasm": wasm,
  "mas-bundled.js": await bundle("www/mas.ts", [filesAsText], {
    ...CONSTANTS,
    IS_BUNDLED: true,
    BUNDLED_WASM: wasm.toString("base64"),
    BUNDLED_SINGLE_FILE: await singleFile(page, notices, ""),
  }),
  "mas.d.ts": await read("www/api.d.ts"),
  "mas-lab.html": await singleFile(page, notices, wasm.toString("base64")),
  "NOTICES.txt": notices,
  // Node then takes mas.js for a module wherever the folder is copied to.
  "package.json": '{ "type": "module" }\n',
};

await rm("dist", { recursive: true, force: true });
await mkdir("dist");
for (const [name, content] of Object.entries(files)) await writeFile(`dist/${name}`, content);
console.log("Built dist/");
