// `cargo xtask bench`, or one part of it. It fails if a goal is missed, and is no part of the tests.

import { cpus } from "node:os";
import { DIST } from "../support/site.js";
import { against } from "./against.js";
import { checkCost } from "./check.js";
import { wasm } from "./contestants.js";
import { download } from "./download.js";
import { pageTimings } from "./page.js";
import { ordinaryProblems, systems } from "./problems.js";
import { figure, printGoals } from "./report.js";
import { scaling, stepCosts, timeToError, viscosityCost } from "./solver.js";
import { systemStepCosts } from "./steps.js";
import { typedStepCosts, typedSystemCosts } from "./typed.js";

const [chosen, ...words] = process.argv.slice(2);
const PARTS = {
  solver: [stepCosts, viscosityCost, timeToError, scaling],
  check: [checkCost],
  steps: [systemStepCosts],
  typed: [typedStepCosts, typedSystemCosts],
  problems: [() => ordinaryProblems(words[0])],
  systems: [() => systems(words[0])],
  page: [pageTimings],
  against: [() => against(words[0] ?? "", words[1] === "solves")],
};
const parts = Object.entries(PARTS).filter(([name]) => (chosen ? name === chosen : name !== "against"));
if (parts.length === 0) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}, not “${chosen}”.`);

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log(`The download is ${figure(download(DIST))} KB, gzipped.`);
// Node optimises a function only once it has run for a while.
await wasm("preset=sharp", 200);
for (const measure of parts.flatMap(([, measures]) => measures)) await measure();
printGoals();
