// The cost of a step of uniform MUSCL for a system, against PyClaw's on the same problem.

import { solve } from "../../dist/mas.js";
import { cost, python, race, wasm } from "./contestants.js";
import { figure, goal, table } from "./report.js";

const CELLS = 3200;
const MUSCL = "scheme=muscl&mesh=uniform&update=conservative&cfl=0.9";
const WAVE = "1+0.2sin(2pi x)";
const PROBLEMS = {
  "shallow water, dam break": "eq=shallow-water",
  "shallow water, smooth": `eq=shallow-water&h0=${WAVE}&v0=0.5&bc=periodic`,
  "Euler, Sod's tube": "eq=euler",
  "Euler, smooth": `eq=euler&rho0=${WAVE}&v0=0.5&p0=${WAVE}&bc=periodic`,
};
/** The mean gap between the two solutions, above which they cannot be of one problem. */
const LARGEST_GAP = 1e-3;

/** What PyClaw needs to start from our own cell values, and to compare its result with ours. @param {string} keys */
async function request(keys) {
  const link = `${keys}&n=${CELLS}`;
  const { uniform: start } = await solve(link, { maxSteps: 0 });
  const { uniform: end, settings, warnings } = await solve(link);
  if (!start?.fields || end?.status !== "finished" || warnings.length > 0)
    throw new Error(`${link} does not run.`);
  const fields = Object.values(start.fields).map((values) => [...values]);
  return JSON.stringify({ settings, fields, ours: [...end.u] });
}

export async function systemStepCosts() {
  const rows = [];
  for (const [name, problem] of Object.entries(PROBLEMS)) {
    const keys = `${MUSCL}&${problem}`;
    const input = await request(keys);
    const pyclaw = async () => JSON.parse(python(["clawpack_system.py"], input));
    const [theirs, ours] = await race(pyclaw, () => wasm(keys, CELLS));
    if (!(theirs.l1 < LARGEST_GAP))
      throw new Error(`PyClaw's solution of ${keys} is ${theirs.l1} from ours.`);
    const ratio = cost(ours) / cost(theirs);
    rows.push([name, ...[cost(theirs), cost(ours), ratio].map(figure)]);
    goal(`Uniform MUSCL's step over PyClaw's, ${name}`, ratio, "≤", 0.6);
  }
  table(
    "Nanoseconds for one cell and step, at 3,200 cells",
    ["", "PyClaw", "Uniform MUSCL, wasm", "Ratio"],
    rows,
  );
}
