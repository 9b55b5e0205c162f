// Users' projects, made outside the checkout.

import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

/** A folder with these files, removed when `t` ends. */
export function scratch(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mas-lab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export function run(command, cwd, variables = {}) {
  const quick = { npm_config_prefer_offline: "true", npm_config_audit: "false" };
  const env = { ...process.env, ...quick, ...variables };
  return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

/** Packs the built site, and returns the tarball's path. A copy is packed, lest npm rebuild dist/ under other tests. */
export function tarball(t) {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const folder = scratch(t, { "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  cpSync(join(ROOT, "dist"), join(folder, "dist"), { recursive: true });
  return join(folder, run("npm pack --silent", folder));
}
