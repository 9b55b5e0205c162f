// Installs the last commit as its users would, outside the checkout. It builds everything afresh, so it
// takes minutes and is no part of `cargo xtask test`.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const REPOSITORY = new URL("../..", import.meta.url);

function scratch(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "mas-lab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

const USER = {
  "package.json": '{ "type": "module" }',
  "main.js":
    'import { solve } from "mas-lab"; console.log((await solve("eq=transport")).uniform.tv.toFixed(4));',
};

test("the tarball runs solve, and brings its types and notices", (t) => {
  const folder = scratch(t, USER);
  run(`npm pack --pack-destination "${folder}"`, REPOSITORY);
  run(`npm install ./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`, folder);
  assert.equal(run("node main.js", folder), "2.2262");
  const shipped = (name) => readFileSync(join(folder, "node_modules/mas-lab/dist", name), "utf8");
  assert.match(shipped("mas.d.ts"), /export function solve/);
  assert.match(shipped("NOTICES.txt"), /plotters.*lean-qr/s);
});

test("npm builds the package from a git URL", (t) => {
  const folder = scratch(t, USER);
  run(`npm install "git+${REPOSITORY}"`, folder);
  assert.equal(run("node main.js", folder), "2.2262");
});

test("mas-core works as a git dependency", (t) => {
  const folder = scratch(t, {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2021"\n[dependencies]\nmas-core = { git = "${REPOSITORY}" }`,
    "src/main.rs": `fn main() {
      let mut run = mas_core::Simulation::new(&Default::default(), mas_core::Mesh::Uniform);
      run.run();
      println!("{:.4}", run.state().tv());
    }`,
  });
  assert.equal(run("cargo run --quiet", folder), "5.0125");
});
