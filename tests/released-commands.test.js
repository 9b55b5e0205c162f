// The xtask commands that a release documented. Add to this file; never change an expectation.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { scratch, TARGET } from "./support/projects.js";

const RELEASED = [
  "build",
  "serve",
  "serve --port 0",
  "test",
  "browsers",
  "bench",
  "bench solver",
  "bench page",
  "bench problems",
  "bench problems preset=sharp",
  "bench systems",
  "bench systems preset=sharp",
  "fuzz link",
  "fuzz formula",
];

/** In an empty project, with no program on its PATH, a known command stops at the first thing that it needs. */
function xtask(t, command) {
  const empty = scratch(t);
  const env = { PATH: empty, CARGO_MANIFEST_DIR: join(empty, "crates/xtask") };
  const options = { env, encoding: "utf8", timeout: 60_000 };
  return spawnSync(join(TARGET, "debug/xtask"), command.split(" "), options);
}

test("xtask knows each released command", (t) => {
  const unknown = /there is no command/;
  assert.match(xtask(t, "bench oops").stderr, unknown);
  for (const command of RELEASED) {
    const { stderr } = xtask(t, command);
    assert.match(stderr, /^error: /, command);
    assert.doesNotMatch(stderr, unknown, command);
  }
  assert.match(xtask(t, "help").stdout, /cargo xtask serve/);
});
