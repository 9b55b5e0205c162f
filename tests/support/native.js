// Runs links with the native build of mas-core.

import { execFileSync } from "node:child_process";

/**
 * One entry for each mesh of the link, the uniform one first.
 * @param {string} link
 * @param {number} [maxSteps]
 * @returns {{ steps: number, seconds: number, hash: number }[]}
 */
export function runNatively(link, maxSteps) {
  const example = [
    "run",
    "--quiet",
    "--release",
    "--locked",
    "--package",
    "mas-core",
    "--example",
    "measure",
  ];
  const output = execFileSync("cargo", [...example, "--", link, String(maxSteps)], { encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
