// This build against another one. They take turns, so that a busy spell of the machine slows both.

import { pathToFileURL } from "node:url";
import { DIST, launch, serve } from "../support/site.js";
import { download } from "./download.js";
import { FOUR_RUNS, firstChart, load, play } from "./page.js";
import { figure, goal, quantile, table } from "./report.js";

/**
 * @typedef {typeof import("../../www/api.js").solve} Solve
 * @typedef {import("../../www/api.js").SolveOptions} Options
 */

const MUSCL = "mesh=uniform&scheme=muscl&update=conservative&cfl=0.9";
/** @type {[name: string, link: string, options?: Options][]} */
const SOLVES = [
  ["The default page", ""],
  ["FTCS with diagnostics", "scheme=ftcs&n=100", { diagnostics: true }],
  ["The paper's step at 12,800 cells", "mesh=adaptive&init=sine&bc=periodic&n=12800", { maxSteps: 200 }],
  ["Sharp", "preset=sharp&mesh=adaptive"],
  ["Fitted fronts, typed data", "preset=fitted&u0=0.5+sin(2pi x)&bc=periodic&tend=1"],
  ["Uniform MUSCL", `${MUSCL}&n=3200`],
  ["WENO5 on Buckley-Leverett", "eq=buckley&scheme=weno5&mesh=uniform&n=400"],
  ["A typed flux", "flux=sin(u)+u^3/3&scheme=godunov&mesh=uniform&n=800"],
  ["Viscosity, a source and an end", `${MUSCL}&nu=0.001&rhs=-u*cos(x-t)&left=1+sin(9t)/4&n=800`],
  ["Shallow water, Godunov", "preset=dam-break&n=800"],
  ["Euler, uniform MUSCL", "preset=shu-osher&n=800"],
  ["Euler, the paper's method", "preset=sod&n=100"],
  ["Euler, fitted fronts", "preset=fitted&eq=euler&n=100"],
];
/** Of 15 ratios, the 3rd and the 13th enclose the true median 99 times in 100. */
const SOLVE_ROUNDS = 15;
const OUTLIERS = 2;
/** Where code happens to lie in memory favours one build in every round, so the rounds cannot show it as noise. */
const LEAST_NOISE = 0.03;
const LEAST_MS = 100;
const LOADS = 11;
const PLAYBACKS = 4;

/**
 * Measures two things in each round, and swaps which goes first.
 * @template Subject, Result
 * @param {number} rounds
 * @param {[Subject, Subject]} subjects
 * @param {(subject: Subject) => Promise<Result>} measure
 */
async function byTurns(rounds, subjects, measure) {
  /** @type {[Result[], Result[]]} */
  const results = [[], []];
  /** @type {(0 | 1)[]} */
  const order = [0, 1];
  for (let round = 0; round < rounds; round++) {
    for (const side of order) results[side].push(await measure(subjects[side]));
    order.reverse();
  }
  return results;
}

/** The mean milliseconds of a solve. @type {(solve: Solve, link: string, options?: Options) => Promise<number>} */
const time = async (solve, link, options) => {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const { warnings } = await solve(link, options);
    if (warnings[0]) throw new Error(`A build cannot run ${link}: ${warnings[0].message}`);
    const elapsed = performance.now() - start;
    if (elapsed >= LEAST_MS) return elapsed / runs;
  }
};

/** @param {number[]} values */
const median = (values) => quantile(values, 0.5);

/** @param {URL} other */
async function compareSolves(other) {
  /** @type {[Solve, Solve]} */
  const solvers = [(await import(`${other}mas.js`)).solve, (await import(`${DIST}mas.js`)).solve];
  const rows = [];
  for (const [name, link, options] of SOLVES) {
    /** @param {Solve} solve */
    const measure = (solve) => time(solve, link, options);
    // Node optimises a function only once it has run for a while.
    await byTurns(3, solvers, measure);
    const [theirs, ours] = await byTurns(SOLVE_ROUNDS, solvers, measure);
    const ratios = ours.map((ms, round) => ms / (theirs[round] ?? Number.NaN)).sort((a, b) => a - b);
    const ratio = median(ratios);
    const noise = Math.max(LEAST_NOISE, ratio / (ratios[OUTLIERS] ?? Number.NaN) - 1);
    rows.push([name, ...[median(theirs), median(ours), ratio].map(figure), `${Math.round(100 * noise)}%`]);
    goal(`Time over the other build's: ${name}`, ratio, "≤", 1 + noise);
  }
  table("Milliseconds for a solve", ["", "Other build", "This build", "Ratio", "Noise"], rows);
}

/** @param {URL} other */
async function comparePages(other) {
  const browser = await launch();
  const theirSite = await serve(other);
  const ourSite = await serve();
  /** @type {[string, string]} */
  const addresses = [theirSite.home + FOUR_RUNS, ourSite.home + FOUR_RUNS];
  try {
    const firstCharts = await byTurns(LOADS, addresses, async (address) => {
      const page = await load(browser, address, 1);
      return firstChart(page).finally(() => page.close());
    });
    const frames = await byTurns(
      PLAYBACKS,
      addresses,
      async (address) => (await play(browser, address, 1)).frames,
    );
    const rows = [];
    for (const [name, [theirs, ours]] of Object.entries({ "First chart": firstCharts, Frame: frames })) {
      const before = median(theirs.flat());
      const after = median(ours.flat());
      rows.push([name, ...[before, after, after / before].map(figure)]);
      goal(`Time over the other build's: ${name}`, after / before, "≤", 1.2);
    }
    table(
      `Median milliseconds in Chromium ${browser.version()}`,
      ["", "Other build", "This build", "Ratio"],
      rows,
    );
  } finally {
    await browser.close();
    theirSite.close();
    ourSite.close();
  }
}

/** @type {(folder: string, solvesOnly: boolean) => Promise<void>} */
export const against = async (folder, solvesOnly) => {
  const other = pathToFileURL(`${folder}/`);
  console.log(`That of the other build, ${folder}, is ${figure(download(other))} KB.`);
  await compareSolves(other);
  if (!solvesOnly) await comparePages(other);
};
