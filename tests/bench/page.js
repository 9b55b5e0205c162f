// How soon the page draws, and how long it ever keeps the main thread.

import { launch, serve } from "../support/site.js";
import { figure, goal, quantile } from "./report.js";

/**
 * @typedef {import("playwright-core").Browser} Browser
 * @typedef {import("playwright-core").Page} Page
 * @typedef {(page: Page) => Promise<() => Promise<void>>} Scene prepares, and returns the action
 * @typedef {{ name: string, pid: number, tid: number, ts: number, dur?: number }} TraceEvent
 */

const CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline"];
const SLOWDOWN = 4;
/** Two schemes, each on both meshes. */
export const FOUR_RUNS = "#scheme.2=godunov";
/** The machine's speed drifts, so our frames and the bare page's are measured by turns. */
const ROUNDS = 3;

/** @param {Page} page */
const finished = (page) => page.locator("mas-lab[data-state=finished]").waitFor();

/**
 * Finds a control ahead of the trace, which would count Playwright's search as the page's work.
 * @type {(page: Page, label: string) => Promise<(share: number) => [number, number]>}
 */
const find = async (page, label) => {
  const box = await page.getByLabel(label, { exact: true }).boundingBox();
  if (!box) throw new Error(`${label} is not shown.`);
  return (share) => [box.x + share * box.width, box.y + box.height / 2];
};

/** @type {Scene} */
const playback = async (page) => {
  const restart = await find(page, "Restart");
  return async () => {
    await page.mouse.click(...restart(0.5));
    await page.waitForTimeout(3000);
  };
};

/** @type {Scene} */
const drags = async (page) => {
  const sliders = await Promise.all(["Cells slider", "CFL slider", "Time"].map((label) => find(page, label)));
  return async () => {
    for (const along of sliders) {
      await page.mouse.move(...along(0.5));
      await page.mouse.down();
      for (const share of [0.95, 0.05, 0.5]) await page.mouse.move(...along(share), { steps: 20 });
      await page.mouse.up();
    }
  };
};

/** @type {Scene} */
const largeRun = async (page) => {
  await page.getByLabel("Cells", { exact: true }).fill("20000");
  return async () => {
    await page.keyboard.press("Enter");
    await page.waitForTimeout(5000);
  };
};

const SCENES = { playback, "slider drags": drags, "a run of 20,000 cells": largeRun };

/**
 * The milliseconds of each of the main thread's tasks during a scene, and of each frame.
 * @type {(page: Page, scene: Scene) => Promise<{ tasks: number[], frames: number[] }>}
 */
const trace = async (page, scene) => {
  const browser = page.context().browser();
  const act = await scene(page);
  await browser?.startTracing(page, { categories: CATEGORIES });
  // Starting a trace is a long task itself.
  await page.waitForTimeout(500);
  await page.evaluate(() => console.timeStamp());
  await act();
  /** @type {TraceEvent[]} */
  const all = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const start = all.find(({ name }) => name === "TimeStamp")?.ts ?? 0;
  const events = all.filter(({ ts }) => ts > start);
  const ticks = events.filter(({ name }) => name === "FireAnimationFrame");
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === ticks[0]?.pid && tid === ticks[0].tid,
  );
  // Drawing that is put off to a task of its own still counts towards its frame.
  const frames = ticks.slice(1).map(({ ts: end }, i) => {
    const begin = ticks[i]?.ts ?? 0;
    const own = tasks.filter(({ ts, dur = 0 }) => dur > 500 && ts + dur > begin && ts + dur <= end);
    return own.reduce((sum, { dur = 0 }) => sum + dur, 0);
  });
  /** @param {number[]} microseconds */
  const sorted = (microseconds) => microseconds.map((length) => length / 1000).sort((a, b) => a - b);
  return { tasks: sorted(tasks.map(({ dur = 0 }) => dur)), frames: sorted(frames) };
};

/** Notes the end of the first frame after a chart is drawn. */
function noteFirstChart() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  prototype.fillText = function (...parts) {
    prototype.fillText = fillText;
    requestAnimationFrame(() => setTimeout(() => performance.mark("chart")));
    fillText.apply(this, parts);
  };
}

/** The least that a page like ours could do, to show what the browser and the machine cost by themselves. */
const BARE_PAGE = `<button aria-label="Restart">Restart</button><input type="range"><p></p><canvas width="700" height="360"></canvas>
  <script>const [, slider, text, canvas] = document.body.children, pen = canvas.getContext("2d");
  (function frame(time = 0) {
    text.textContent = slider.value = (time / 30) % 100;
    pen.clearRect(0, 0, 700, 360);
    pen.fillRect(time % 700, 0, 2, 360);
    requestAnimationFrame(frame);
  })();</script>`;

/**
 * Loads a page with empty caches, and with the CPU slowed `rate` times.
 * @type {(browser: Browser, address: string, rate: number) => Promise<Page>}
 */
export const load = async (browser, address, rate) => {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
  await page.addInitScript(noteFirstChart);
  await page.goto(address);
  return page;
};

/** The same, and waits until the page is at rest. @type {typeof load} */
const open = async (browser, address, rate) => {
  const page = await load(browser, address, rate);
  await page.waitForTimeout(1500);
  if (address.endsWith(FOUR_RUNS)) await finished(page);
  return page;
};

/** Milliseconds from the start of loading. @param {Page} page */
export const firstChart = async (page) => {
  const mark = await page.waitForFunction(() => performance.getEntriesByName("chart")[0]?.startTime);
  return Number(await mark.jsonValue());
};

/** Traces the playback of a fresh page. @type {(...where: Parameters<typeof load>) => ReturnType<typeof trace>} */
export const play = async (browser, address, rate) => {
  const page = await open(browser, address, rate);
  return trace(page, playback).finally(() => page.close());
};

export async function pageTimings() {
  const browser = await launch();
  const site = await serve();
  const ourPage = site.home + FOUR_RUNS;
  try {
    console.log(`\nChromium ${browser.version()}`);
    const barePage = site.add(BARE_PAGE);
    const longest = figure(quantile((await play(browser, barePage, SLOWDOWN)).tasks, 1));
    console.log(`A bare page's longest task, CPU slowed 4 times: ${longest} ms`);
    const firstCharts = [];
    for (const [name, scene] of Object.entries(SCENES)) {
      const page = await open(browser, ourPage, SLOWDOWN);
      firstCharts.push(await firstChart(page));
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
    /** @type {[number[], number[]]} */
    const [bare, ours] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(...(await play(browser, barePage, 1)).frames);
      ours.push(...(await play(browser, ourPage, 1)).frames);
    }
    for (const [name, frames] of Object.entries({ "A bare page": bare, Playback: ours })) {
      const [median, high, most] = [0.5, 0.95, 1].map((share) => figure(quantile(frames, share)));
      console.log(`${name}: median frame ${median} ms, 95th percentile ${high} ms, longest ${most} ms`);
    }
    const ratio = quantile(ours, 0.95) / quantile(bare, 0.5);
    goal("95th percentile frame of playback, over the bare page's median frame", ratio, "≤", 3);
  } finally {
    await browser.close();
    site.close();
  }
}
