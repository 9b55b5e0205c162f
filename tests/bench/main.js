// `cargo xtask bench`. It fails if a goal is missed, and is no part of the tests.

import { cpus } from "node:os";
import { wasm } from "./contestants.js";
import { pageTimings } from "./page.js";
import { printGoals } from "./report.js";
import { scaling, stepCosts, timeToError } from "./solver.js";

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
// Node optimises a function only once it has run for a while.
await wasm("preset=sharp", 200);
await stepCosts();
await timeToError();
await scaling();
await pageTimings();
printGoals();
