// How soon the page draws, and how long it ever keeps the main thread.

import { launch, serve } from "../support/site.js";
import { goal } from "./report.js";

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {{ name: string, pid: number, tid: number, ts: number, dur?: number }} TraceEvent
 */

const CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline"];
const SLOWDOWN = 4;

/** @param {Page} page */
const finished = (page) => page.locator("mas-lab[data-state=finished]").waitFor();

/** @type {(page: Page, slider: string) => Promise<void>} */
const drag = async (page, slider) => {
  const box = await page.getByRole("slider", { name: slider, exact: true }).boundingBox();
  if (!box) throw new Error(`${slider} is not shown.`);
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  for (const share of [0.95, 0.05, 0.5])
    await page.mouse.move(box.x + share * box.width, box.y + box.height / 2, { steps: 20 });
  await page.mouse.up();
};

/** @param {Page} page */
const play = async (page) => {
  await page.getByRole("button", { name: "Restart" }).click();
  await page.waitForTimeout(3000);
};

/** @type {Record<string, (page: Page) => Promise<void>>} */
const SCENES = {
  playback: play,
  "slider drags": async (page) => {
    for (const slider of ["Cells slider", "CFL slider", "Time"]) await drag(page, slider);
  },
  "a run of 20,000 cells": async (page) => {
    await page.getByRole("textbox", { name: "Cells" }).fill("20000");
    await page.keyboard.press("Enter");
    await page.waitForTimeout(5000);
  },
};

/**
 * The milliseconds of each of the main thread's tasks during a scene, and of those that drew a frame.
 * @type {(page: Page, scene: (page: Page) => Promise<void>) => Promise<{ tasks: number[], frames: number[] }>}
 */
const trace = async (page, scene) => {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: CATEGORIES });
  await scene(page);
  /** @type {TraceEvent[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const ticks = events.filter(({ name }) => name === "FireAnimationFrame");
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === ticks[0]?.pid && tid === ticks[0].tid,
  );
  const frames = tasks.filter(({ ts, dur = 0 }) =>
    ticks.some((tick) => ts <= tick.ts && tick.ts <= ts + dur),
  );
  /** @param {TraceEvent[]} some */
  const lengths = (some) => some.map(({ dur = 0 }) => dur / 1000).sort((a, b) => a - b);
  return { tasks: lengths(tasks), frames: lengths(frames) };
};

/** Notes the end of the frame in which a chart first has text drawn on it. */
function noteFirstChart() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  prototype.fillText = function (...parts) {
    prototype.fillText = fillText;
    setTimeout(() => performance.mark("chart"));
    fillText.apply(this, parts);
  };
}

export async function pageTimings() {
  const [site, browser] = [await serve(), await launch()];
  /** @param {number} rate */
  const open = async (rate) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
    await page.addInitScript(noteFirstChart);
    await page.goto(site.home);
    await page.waitForTimeout(1500);
    await finished(page);
    return page;
  };
  try {
    console.log(`\nChromium ${browser.version()}`);
    const firstCharts = [];
    for (const [name, scene] of Object.entries(SCENES)) {
      const page = await open(SLOWDOWN);
      firstCharts.push(
        await page.evaluate(() => performance.getEntriesByName("chart")[0]?.startTime ?? Number.NaN),
      );
      goal(
        `Longest task in ${name}, CPU slowed 4 times (ms)`,
        (await trace(page, scene)).tasks.at(-1) ?? Number.NaN,
        "≤",
        50,
      );
      await page.close();
    }
    goal(
      "First chart, slowest of three cold loads, CPU slowed 4 times (ms)",
      Math.max(...firstCharts),
      "≤",
      1000,
    );
    const { frames } = await trace(await open(1), play);
    goal("Median frame of playback (ms)", frames[frames.length >> 1] ?? Number.NaN, "≤", 8);
    goal("Longest frame of playback (ms)", frames.at(-1) ?? Number.NaN, "≤", 8);
  } finally {
    await browser.close();
    site.close();
  }
}
