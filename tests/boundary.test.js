// The objects that wasm-bindgen hands to the shell.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { createGlue } from "../www/generated/glue.js";
import { DIST } from "./support/site.js";

test("a freed object gives wasm-bindgen's own error, and the instance carries on", async () => {
  const engine = createGlue();
  await engine({ module_or_path: await readFile(new URL("mas.wasm", DIST)) });
  const freed = new engine.Lab("");
  freed.free();
  // A trap would be a RuntimeError.
  assert.throws(() => freed.progress(), { name: "Error", message: "null pointer passed to rust" });
  const lab = new engine.Lab("");
  lab.open("n=30", true);
  assert.equal(lab.settings().values.n, "30");
});
