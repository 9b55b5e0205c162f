// One timed run of each contestant.

import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { solve } from "../../dist/mas.js";
import { runNatively } from "../support/native.js";

/** @typedef {{ cells: number, steps: number, seconds: number, l1: number }} Timed */

export const OUTPUT = "target/bench";
/** Without these, page faults more than double PyClaw's time on large meshes. */
const MALLOC = { MALLOC_MMAP_THRESHOLD_: "1073741824", MALLOC_TRIM_THRESHOLD_: "1073741824" };
/** Idle threads would count as CPU time, and Python's caches would litter the sources. */
const QUIET = { OPENBLAS_NUM_THREADS: "1", PYTHONDONTWRITEBYTECODE: "1" };
/** Where CPU time is measured, a shorter run is repeated for this long, and gives its mean. */
export const LEAST_CPU_SECONDS = 0.1;

/**
 * Runs one of the Python scripts beside this file.
 * @param {string[]} command
 * @param {string} [input]
 */
export function python([script = "", ...words], input) {
  mkdirSync(OUTPUT, { recursive: true });
  const path = fileURLToPath(new URL(script, import.meta.url));
  const env = { ...process.env, ...MALLOC, ...QUIET };
  return execFileSync(process.env.PYTHON ?? "python3", [path, ...words], {
    cwd: OUTPUT,
    env,
    input,
    encoding: "utf8",
  });
}

/** @type {(equation: string, cells: number) => Promise<Timed>} */
export const pyclaw = async (equation, cells) =>
  JSON.parse(python(["clawpack_run.py", equation, String(cells)]));

/**
 * The whole of `solve` counts, with its set-up and its error integral. A short run is repeated for half
 * a second, and gives its mean.
 * @type {(keys: string, cells: number, maxSteps?: number) => Promise<Timed>}
 */
export const wasm = async (keys, cells, maxSteps) => {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const { adaptive, uniform } = await solve(`${keys}&n=${cells}`, { maxSteps });
    const { steps = 0, l1 } = adaptive ?? uniform ?? {};
    const seconds = (performance.now() - start) / 1000;
    if (seconds > 0.5) return { cells, steps, seconds: seconds / runs, l1: l1 ?? Number.NaN };
  }
};

/**
 * The whole of `solve` on the adaptive mesh, in this process's CPU time. A first run, which warms Node up,
 * does not count.
 * @type {(keys: string) => Promise<Timed>}
 */
export const wasmCpu = async (keys) => {
  const link = `${keys}&mesh=adaptive`;
  const { adaptive, warnings } = await solve(link);
  if (warnings.length > 0) throw new Error(`${link}: ${warnings.map(({ message }) => message).join(" ")}`);
  if (adaptive?.status !== "finished" || adaptive.l1 === null) {
    throw new Error(`${link} gives no error at the end time. Its status is ${adaptive?.status}.`);
  }
  const { nodes, steps, l1 } = adaptive;
  const start = process.cpuUsage();
  for (let runs = 1; ; runs++) {
    await solve(link);
    const { user, system } = process.cpuUsage(start);
    const seconds = (user + system) / 1e6;
    if (seconds >= LEAST_CPU_SECONDS) return { cells: nodes.length - 1, steps, seconds: seconds / runs, l1 };
  }
};

/** @type {(keys: string, cells: number, maxSteps?: number) => Promise<Timed>} */
export const native = async (keys, cells, maxSteps) => {
  const { steps = 0, seconds = 0 } =
    runNatively(`${keys}&n=${cells}`, { maxSteps, profile: "release" })[0] ?? {};
  return { cells, steps, seconds, l1: Number.NaN };
};

/**
 * The fastest of five runs of each. They take turns, so that a busy spell of the machine slows them all.
 * @template {(() => Promise<Timed>)[]} Runs
 * @param {Runs} runs
 * @returns {Promise<{ [I in keyof Runs]: Timed }>}
 */
export async function race(...runs) {
  /** @type {Timed[]} */
  const best = [];
  for (let round = 0; round < 5; round++) {
    for (const [i, run] of runs.entries()) {
      const timed = await run();
      if (timed.seconds < (best[i]?.seconds ?? Number.POSITIVE_INFINITY)) best[i] = timed;
    }
  }
  return /** @type {{ [I in keyof Runs]: Timed }} */ (best);
}

/** Nanoseconds for one cell and step. @param {Timed} run */
export const cost = ({ seconds, cells, steps }) => (1e9 * seconds) / (cells * steps);
