// The cost of a step of a typed scheme, against the built-in scheme's and against the same line in NumPy. And that of
// a typed system, against the built-in law's.

import { solve } from "../../dist/mas.js";
import { cost, python, race } from "./contestants.js";
import { figure, goal, table } from "./report.js";

const CELLS = [200, 3200];
/** So many cell updates that the set-up of a run is out of sight. */
const WORK = 2e7;
const STEP = 0.4;
const PROBLEM = "u0=1+sin(2pi x)/2&bc=periodic&mesh=uniform&update=conservative";
const NAMES = "let.c=a*dt/dx&let.s=dt/dx";
const LEFT = "u[:-2]";
const OWN = "u[1:-1]";
const RIGHT = "u[2:]";

/** Each is a built-in scheme, and its line as NumPy runs it. A flux is timed against the same line. */
const SCHEMES = [
  { name: "Upwind", eq: "transport", scheme: "godunov", line: `${OWN} - c*(${OWN} - ${LEFT})`, flux: "a*ul" },
  {
    name: "Lax-Wendroff",
    eq: "transport",
    scheme: "richtmyer",
    line: `${OWN} - c/2*(${RIGHT} - ${LEFT}) + c**2/2*(${RIGHT} - 2*${OWN} + ${LEFT})`,
    flux: "f((ul+ur)/2 - s/2*(f(ur)-f(ul)))",
  },
  {
    name: "Lax-Friedrichs, Burgers",
    eq: "burgers",
    scheme: "lax-friedrichs",
    line: `(${RIGHT} + ${LEFT})/2 - s/2*(f(${RIGHT}) - f(${LEFT}))`,
    flux: "(f(ul)+f(ur))/2 - (ur-ul)/(2s)",
  },
];

/**
 * One run, in this process's CPU time. Its `l1` is the distance from the values that it should give.
 * @type {(link: string, cells: number, steps: number, expected?: Float64Array) => Promise<import("./contestants.js").Timed & { u: Float64Array }>}
 */
async function timed(link, cells, steps, expected) {
  const start = process.cpuUsage();
  const { uniform } = await solve(link, { maxSteps: steps });
  const { user, system } = process.cpuUsage(start);
  if (uniform?.steps !== steps) throw new Error(`${link} does not take its ${steps} steps.`);
  const l1 = uniform.u.reduce((sum, u, i) => sum + Math.abs(u - (expected?.[i] ?? u)), 0) / cells;
  return { cells, steps, seconds: (user + system) / 1e6, l1, u: uniform.u };
}

export async function typedStepCosts() {
  const rows = [];
  for (const { name, eq, scheme, line, flux } of SCHEMES) {
    for (const cells of CELLS) {
      const steps = Math.round(WORK / cells);
      const dt = STEP / cells;
      const keys = `eq=${eq}&${PROBLEM}&n=${cells}&dt=${dt}&tend=${(steps + 1) * dt}`;
      const builtIn = `${keys}&scheme=${scheme}`;
      const { u: start } = await timed(builtIn, cells, 0);
      const { u: expected } = await timed(builtIn, cells, steps);
      /** @type {(key: string, text: string) => ReturnType<typeof timed>} */
      const typed = (key, text) =>
        timed(`${keys}&${NAMES}&${key}=${encodeURIComponent(text)}`, cells, steps, expected);
      const request = JSON.stringify({
        line,
        steps,
        ratio: STEP,
        start: [...start],
        expected: [...expected],
      });
      const [own, ...others] = await race(
        () => timed(builtIn, cells, steps),
        () => typed("stencil", `${OWN} = ${line}`),
        () => typed("numflux", flux),
        async () => JSON.parse(python(["numpy_line.py"], request)),
      );
      if (!others.every(({ l1 }) => l1 < 1e-9)) throw new Error(`The runs of ${name} give different values.`);
      const [stencil, numflux, numpy] = others;
      const slower = Math.max(cost(stencil), cost(numflux));
      const label = `${name}, ${figure(cells)} cells`;
      rows.push([label, ...[own, stencil, numflux, numpy].map((run) => figure(cost(run)))]);
      goal(`A typed step over the built-in one, ${label}`, slower / cost(own), "≤", 3);
      goal(`A typed step over NumPy's, ${label}`, slower / cost(numpy), "≤", 1);
    }
  }
  table("Nanoseconds for one cell and step", ["", "Built in", "Typed line", "Typed flux", "NumPy"], rows);
}

const WAVE = "(1+sin(2pi x)/20)";
/** Each is a built-in law, and the same problem typed in. */
const SYSTEMS = [
  {
    name: "Water",
    builtIn: `eq=shallow-water&g=1&h0=${WAVE}&v0=0.5`,
    typed: `vars=h,m&flux.h=m&flux.m=m^2/h+h^2/2&u0.h=${WAVE}&u0.m=${WAVE}/2`,
  },
  {
    name: "Gas",
    builtIn: `eq=euler&rho0=${WAVE}&v0=0.5&p0=${WAVE}`,
    typed: `vars=rho,m,E&let.p=0.4(E-m^2/(2rho))&flux.rho=m&flux.m=m^2/rho+p&flux.E=(E+p)*m/rho&u0.rho=${WAVE}&u0.m=${WAVE}/2&u0.E=2.625${WAVE}`,
  },
];
/** How far apart the two runs may end. Under MUSCL they differ in their variables and their Riemann solvers. */
const SYSTEM_SCHEMES = [
  { name: "Richtmyer", scheme: "richtmyer", tolerance: 1e-9 },
  { name: "MUSCL", scheme: "muscl", tolerance: 1e-2 },
];

export async function typedSystemCosts() {
  const rows = [];
  for (const law of SYSTEMS) {
    for (const { name, scheme, tolerance } of SYSTEM_SCHEMES) {
      for (const cells of CELLS) {
        const steps = Math.round(WORK / 4 / cells);
        const dt = STEP / cells;
        const keys = `bc=periodic&mesh=uniform&update=conservative&scheme=${scheme}&n=${cells}&dt=${dt}&tend=${(steps + 1) * dt}`;
        const { u: expected } = await timed(`${law.builtIn}&${keys}`, cells, steps);
        const [own, typed] = await race(
          () => timed(`${law.builtIn}&${keys}`, cells, steps),
          () => timed(`${law.typed}&${keys}`, cells, steps, expected),
        );
        const label = `${law.name}, ${name}, ${figure(cells)} cells`;
        if (!(typed.l1 < tolerance)) throw new Error(`The runs of ${label} give different values.`);
        rows.push([
          label,
          ...[cost(own), cost(typed), cost(typed) / cost(own)].map((value) => figure(value)),
        ]);
        goal(`A typed system's step over the built-in one, ${label}`, cost(typed) / cost(own), "≤", 4);
      }
    }
  }
  table("Nanoseconds for one cell and step", ["", "Built in", "Typed", "Ratio"], rows);
}
