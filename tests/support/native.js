// Runs links with the native build of mas-core.

import { execFileSync } from "node:child_process";

/** @type {Map<string, string>} */
const programs = new Map();

/**
 * Builds an example once, and returns its path.
 * @type {(name: string, profile: string) => string}
 */
function build(name, profile) {
  // Cargo reuses what `cargo xtask test` has compiled only if it is asked for the same libraries.
  const packages = profile === "dev" ? "--workspace --exclude xtask --lib" : "--package mas-core";
  const command = `build --quiet --locked ${packages} --example ${name} --profile ${profile}`;
  const known = programs.get(command);
  if (known) return known;
  const messages = linesOf("cargo", [...command.split(" "), "--message-format=json-render-diagnostics"]);
  const { executable } = messages.map((line) => JSON.parse(line)).findLast((message) => message.executable);
  programs.set(command, executable);
  return executable;
}

/** @type {(program: string, inputs: string[]) => string[]} */
const linesOf = (program, inputs) => execFileSync(program, inputs, { encoding: "utf8" }).trim().split("\n");

/**
 * The lines that one of mas-core's examples prints.
 * @param {string} name
 * @param {string[]} inputs
 */
export function runExample(name, inputs, profile = "dev") {
  return linesOf(build(name, profile), inputs);
}

/**
 * One entry for each mesh of the link, the uniform one first.
 * @param {string} link
 * @param {{ maxSteps?: number, profile?: string }} [options]
 * @returns {{ steps: number, seconds: number, hash: number }[]}
 */
export function runNatively(link, { maxSteps, profile } = {}) {
  return runExample("measure", [link, String(maxSteps)], profile).map((line) => JSON.parse(line));
}
