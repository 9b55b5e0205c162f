import type * as api from "./api";
import type { Engine } from "./engine/engine";
import { linkText, runJob } from "./engine/jobs";
import type { Solver } from "./generated/glue.js";

export const solve: typeof api.solve = async (link = "", options = {}) => {
  const {
    maxSteps = Number.POSITIVE_INFINITY,
    signal,
    diagnostics = false,
    reference = false,
    stability = false,
  } = options ?? {};
  const keys = linkText(link, "solve");
  if (typeof maxSteps !== "number" || !(maxSteps >= 0)) {
    throw new RangeError(`maxSteps must be a number, 0 or more, not ${String(maxSteps)}.`);
  }
  const start = (engine: Engine): Solver => {
    const solver = new engine.Solver(keys, maxSteps, diagnostics, reference);
    if (stability) solver.analyseStability();
    return solver;
  };
  // This only narrows the names in `fields`: see api-check.ts.
  return (await runJob(start, signal)) as api.Solution;
};
