// Installs the project as its users would, outside the checkout.

import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, run, scratch, TARGET, tarball } from "../support/projects.js";

/** The URL of a new repository that holds the files as they are now, committed or not. */
function repository(t) {
  const folder = join(scratch(t), "mas-lab.git");
  const git = `git --git-dir "${folder}" --work-tree . -c user.name=test -c user.email=test@example.invalid`;
  run(`git init --bare "${folder}"`, ROOT);
  run(`${git} add --all`, ROOT);
  run(`${git} commit --no-gpg-sign --no-verify --message Snapshot`, ROOT);
  return pathToFileURL(folder);
}

/**
 * A target folder with the dependencies that the checkout has compiled, and none of our own crates.
 * It is a copy, because Cargo would later take another tree's build of those for the checkout's.
 */
function compiledDependencies(t) {
  const folder = scratch(t);
  const isOurs = (path) => /^(incremental$|examples$|(lib)?mas[-_]|xtask)/.test(basename(path));
  const isTestProgram = (path) => /[\\/]deps[\\/][^\\/.]+(\.exe)?$/.test(path);
  const filter = (path) => !isOurs(path) && !isTestProgram(path);
  for (const name of ["debug", "wasm", "wasm-debian"].filter((name) => existsSync(join(TARGET, name))))
    cpSync(join(TARGET, name), join(folder, name), { recursive: true, preserveTimestamps: true, filter });
  return folder;
}

const USER = {
  "package.json": '{ "type": "module" }',
  "main.js":
    'import { solve } from "mas-lab"; console.log((await solve("eq=transport")).uniform.tv.toFixed(4));',
};

test("the tarball runs solve, and brings its types and notices", (t) => {
  const folder = scratch(t, USER);
  run(`npm install "${tarball(t)}"`, folder);
  assert.equal(run("node main.js", folder), "2.2262");
  const shipped = (name) => readFileSync(join(folder, "node_modules/mas-lab/dist", name), "utf8");
  assert.match(shipped("mas.d.ts"), /export function solve/);
  assert.match(shipped("NOTICES.txt"), /wasm-bindgen.*lean-qr/s);
});

test("npm builds the package from a git URL", (t) => {
  const folder = scratch(t, USER);
  run(`npm install "git+${repository(t)}"`, folder, { CARGO_TARGET_DIR: compiledDependencies(t) });
  assert.equal(run("node main.js", folder), "2.2262");
});

test("mas-core works as a git dependency", (t) => {
  const folder = scratch(t, {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2021"\n[dependencies]\nmas-core = { git = "${repository(t)}" }`,
    "src/main.rs": `fn main() {
      let mut run = mas_core::Simulation::new(&Default::default(), mas_core::Mesh::Uniform);
      run.run();
      println!("{:.4}", run.state().tv());
    }`,
  });
  assert.equal(run("cargo run --quiet", folder), "5.0125");
});
