// What a check of a student's numbers costs, and how reading grows with the file.

import { check, solve } from "../../dist/mas.js";
import { asText, EXERCISE, upwind } from "../support/upwind.js";
import { figure, goal, table } from "./report.js";

const CELLS = 200;
const LINK = `${EXERCISE}&n=${CELLS}`;

/**
 * The least CPU time of a few calls, in milliseconds.
 * @type {(call: () => Promise<unknown>, calls: number) => Promise<number>}
 */
const leastTime = async (call, calls) => {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < calls; i++) {
    const start = process.cpuUsage();
    await call();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
};

export async function checkCost() {
  const solveTime = await leastTime(() => solve(""), 10);
  const results = {
    "A right result": upwind(CELLS),
    "One step too many": upwind(CELLS, 2 * CELLS + 1),
    "Noise, so that every run is tried": upwind(CELLS).map(([x, u], i) => [x, u + 0.01 * Math.sin(i * i)]),
  };
  const rows = [];
  let longest = 0;
  for (const [name, result] of Object.entries(results)) {
    const text = asText(result);
    const time = await leastTime(() => check(LINK, text), 5);
    rows.push([name, (await check(LINK, text)).status, figure(time), figure(time / solveTime)]);
    longest = Math.max(longest, time);
  }
  table("A check of 200 cells", ["", "Status", "ms", "Solves of the default link"], rows);
  goal("A check of 200 cells over a solve of the default link", longest / solveTime, "≤", 10);
  await readingCost();
}

/** Many times of one result, so that the check itself costs the same for each size. */
async function readingCost() {
  const block = `${asText(upwind(CELLS))}\n\n`;
  const rows = [];
  for (const megabytes of [1, 5, 20]) {
    const text = block.repeat(Math.floor((megabytes * 2 ** 20) / block.length));
    const time = await leastTime(() => check(LINK, text), 2);
    rows.push([`${megabytes} MB`, figure(time), figure(time / megabytes)]);
  }
  table("Reading and checking a large file", ["", "ms", "ms for each MB"], rows);
}
