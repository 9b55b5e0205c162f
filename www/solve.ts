import type * as api from "./api";
import { type Engine, isTrap, startEngine } from "./engine/engine";
import { nextTask } from "./engine/tasks";
import type { Solver } from "./generated/glue.js";

const SLICE_MS = 10;

let shared: Promise<Engine> | undefined;

export const solve: typeof api.solve = async (link = "", options = {}) => {
  const {
    maxSteps = Number.POSITIVE_INFINITY,
    signal,
    diagnostics = false,
    reference = false,
    stability = false,
  } = options ?? {};
  if (typeof link !== "string" && !(link instanceof URL) && !(link instanceof URLSearchParams)) {
    throw new TypeError('solve takes a link or its keys, such as "eq=burgers&n=400".');
  }
  if (typeof maxSteps !== "number" || !(maxSteps >= 0)) {
    throw new RangeError(`maxSteps must be a number, 0 or more, not ${String(maxSteps)}.`);
  }
  signal?.throwIfAborted();
  shared ??= startEngine();
  const engine = await shared.catch((error: unknown) => {
    shared = undefined;
    throw error;
  });
  let solver: Solver | undefined;
  try {
    solver = new engine.Solver(linkText(link), maxSteps, diagnostics, reference);
    if (stability) solver.analyseStability();
    do {
      signal?.throwIfAborted();
    } while (solver.work(SLICE_MS) && (await nextTask()));
    // This only narrows the names in `fields`: see api-check.ts.
    return solver.result() as api.Solution;
  } catch (error) {
    // After a trap the instance's memory cannot be trusted, not even to be freed.
    if (isTrap(error)) shared = solver = undefined;
    throw error;
  } finally {
    solver?.free();
  }
};

/** URLSearchParams writes a space as +, which a formula would take for a plus. */
function linkText(link: string | URL | URLSearchParams): string {
  return link instanceof URLSearchParams ? String(link).replaceAll("+", "%20") : String(link);
}
