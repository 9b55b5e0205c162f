// Uses all that release 0.1.0 promised in docs/api.md. Add to this file; never change an expectation.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { download, eventually, press, stateIs, useBrowser } from "./support/browser.js";
import { DIST } from "./support/site.js";

const lab = useBrowser();
const MOTION = { reducedMotion: "no-preference" };

const words = (text) => text.trim().split(/\s+/);
const near = (value, wanted) => assert.ok(Math.abs(value - wanted) < 1e-6, `${value} is not ${wanted}`);

/** A later release may add fields, so only those that are named are compared. */
function includes(object, wanted) {
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((name) => [name, object[name]])), wanted);
}

test("dist/ has the released files", () => {
  const released = words(`NOTICES.txt course.html index.html mas-lab.html mas.d.ts mas.js mas.wasm
    package.json page.css page.js`);
  const present = readdirSync(DIST);
  assert.deepEqual(
    released.filter((name) => !present.includes(name)),
    [],
  );
});

test("solve takes keys or a URL, and gives the settings as used", async () => {
  const { settings, link, warnings } = await solve("n=20&oops=1");
  includes(settings, {
    ...{ preset: null, eq: "burgers", scheme: "richtmyer", mesh: "both", n: 20, cfl: 0.25, tend: 0.3 },
    ...{ init: "jump", u0: null, ul: 1, ur: 0, x0: 0.5, bc: "open", flux: null, update: "interpolate" },
    ...{ remap: "minmod", estimator: "curvature", pw: 0.15, floor: 1e-15, weight: 0.1, cap: null },
    ...{ smooth: 0, remesh: 1, preadapt: 0, rule: "squeeze", margin: 0.98, nudge: 0.2, ui: "full" },
    ...{ theme: "auto", speed: 1, autoplay: "on", tab: null, time: null, zoom: null, tzoom: null },
    ...{ kzoom: null, step: null, stage: "estimator", repeat: 10, lambda: 0.3, constant: 0.5, decay: 1 },
    ...{ ksteps: 40, study: "off", lesson: "on" },
  });
  assert.deepEqual([link, warnings.map(({ key }) => key)], ["v=1&n=20", ["oops"]]);
  assert.match(warnings[0].message, /oops/);
  const address = `${lab.site.home}#n=20`;
  for (const form of [address, new URL(address), new URLSearchParams({ n: 20 })])
    assert.equal((await solve(form)).link, link);
  assert.equal((await solve()).link, "v=1");
  await assert.rejects(solve("n=20&".repeat(2000)), Error);
});

test("a run has the released fields", async () => {
  const { uniform, adaptive } = await solve("n=20");
  includes(uniform, { status: "finished", t: 0.3, steps: 34, maxA: 0, series: null, theory: null });
  includes(adaptive, { status: "finished", t: 0.3, steps: 62, series: null, theory: null });
  const figures = { tv: 0.999997, maxTv: 1.012491, maxA: 0.955425, l1: 0.02293, massError: -0.035561 };
  for (const [name, value] of Object.entries({ ...figures, front: 0.64335, exactFront: 0.65 }))
    near(adaptive[name], value);
  for (const name of words("nodes x u exact"))
    assert.deepEqual([adaptive[name].constructor, adaptive[name].length], [Float64Array, 21], name);

  const cells = await solve("n=20&update=conservative&mesh=adaptive");
  assert.deepEqual([cells.uniform, cells.adaptive.nodes.length, cells.adaptive.x.length], [null, 21, 20]);
  const unstable = await solve("n=20&scheme=ftcs&cfl=2&tend=10&mesh=uniform");
  assert.deepEqual([unstable.uniform.status, unstable.adaptive], ["blew-up", null]);
});

test("solve obeys maxSteps, signal and diagnostics", async () => {
  includes((await solve("n=20", { maxSteps: 5 })).adaptive, { status: "step-limit", steps: 5 });
  await assert.rejects(solve("n=20", { signal: AbortSignal.abort() }), { name: "AbortError" });

  const { series, theory } = (await solve("n=20", { diagnostics: true })).adaptive;
  const columns = "step t tv minTv maxTv dt minCell maxA meanA neededC a e1 e2 e3 closedE2 closedE3 iTot";
  for (const name of words(columns))
    assert.deepEqual([series[name].constructor, series[name].length], [Float64Array, 63], name);
  assert.deepEqual([series.t[0], series.dt[0], series.step[62]], [0, Number.NaN, 62]);
  const figures = { lambda: 0.285091, c: 0.8125, neededLambda: 0.277942, neededC: 0.249781 };
  for (const [name, value] of Object.entries({ ...figures, initialTv: 1, b1: 25.163636, b2: 23.163636 }))
    near(theory[name], value);
  for (const name of words("evolutionBroken ruleBroken couplingBroken contributionExceeded"))
    includes(theory[name], { firstStep: null, count: 0 });
  assert.equal(theory.tviDiminishing, true);
});

test("a host page drives the element", async (t) => {
  const host = `<mas-lab params="n=20&ui=plot&speed=0.01" home="${lab.site.origin}/home.html"></mas-lab>
    <script type="module">
      import { solve } from "${lab.site.home}mas.js";
      const element = document.querySelector("mas-lab");
      Object.assign(window, { solve, element, heard: [], first: [element.state, element.dataset.state] });
      for (const type of ["statechange", "paramschange"])
        document.addEventListener(type, ({ detail }) => heard.push({ type, ...detail }));
      element.seek(0.1);
    </script>`;
  const page = await lab.open(t, lab.site.add(host), MOTION);
  const shows = (wanted) =>
    eventually(async () =>
      includes(
        await page.evaluate(() => ({ state: element.state, time: element.time, params: element.params })),
        wanted,
      ),
    );
  const hears = (type, wanted) =>
    eventually(async () =>
      includes(
        (await page.evaluate(() => heard)).findLast((event) => event.type === type),
        wanted,
      ),
    );

  await shows({ state: "paused", time: 0.1, params: "v=1&n=20&ui=plot&speed=0.01&time=0.1" });
  assert.deepEqual(await page.evaluate(() => first), ["loading", "loading"]);
  const home = await page.getByRole("link", { name: "Open in MAS Lab" }).getAttribute("href");
  assert.ok(home.startsWith(`${lab.site.origin}/home.html#v=1&n=20`), home);

  await page.evaluate(() => element.play());
  await stateIs(page, "running");
  await hears("statechange", { state: "running" });
  await page.waitForFunction(() => element.time > 0.1);
  await page.evaluate(() => element.pause());
  await stateIs(page, "paused");

  await page.evaluate(() => {
    element.params = "eq=transport&n=30";
  });
  await hears("paramschange", { params: "v=1&eq=transport&n=30" });
  await stateIs(page, "finished");
  await hears("statechange", { state: "finished", time: 0.3, params: "v=1&eq=transport&n=30" });

  await page.evaluate(() => element.setAttribute("params", "n=40&autoplay=off"));
  await shows({ state: "paused", time: 0, params: "v=1&n=40&autoplay=off" });
  await page.evaluate(() => element.setAttribute("params", "n=20&".repeat(2000)));
  await stateIs(page, "error");
  assert.equal(await page.evaluate(async () => (await solve("n=20")).adaptive.steps), 62);
});

for (const file of ["index.html", "mas-lab.html"]) {
  test(`a host page drives ${file} in a frame`, async (t) => {
    const host = `<script>heard = []; addEventListener("message", ({ data }) => heard.push(data));</script>
      <iframe title="Lab" width="800" height="700" src="${lab.site.home}${file}#n=20&ui=compact"></iframe>`;
    const page = await lab.open(t, lab.site.add(host), MOTION);
    const send = (type, rest) =>
      page.evaluate(
        (message) => {
          heard.length = 0;
          frames[0].postMessage(message, "*");
        },
        { type: `mas-lab:${type}`, ...rest },
      );
    const hears = (type, wanted = {}) =>
      eventually(async () => {
        const last = (await page.evaluate(() => heard)).findLast((data) => data.type === `mas-lab:${type}`);
        assert.ok(last, `no ${type} message`);
        includes(last, wanted);
        return last;
      });

    await hears("state", { state: "finished", time: 0.3, params: "v=1&n=20&ui=compact" });
    await hears("height");
    await send("params", { params: "n=30&ui=plot&speed=0.01" });
    await hears("state", { state: "running", params: "v=1&n=30&ui=plot&speed=0.01" });
    await send("pause");
    await hears("state", { state: "paused" });
    await send("play");
    await hears("state", { state: "running" });
    await send("seek", { time: 0.1 });
    await hears("state", { state: "paused" });
    await eventually(async () => {
      await send("report");
      await hears("height");
      const state = (await page.evaluate(() => heard)).findLast(({ type }) => type === "mas-lab:state");
      includes(state, { state: "paused", time: 0.1 });
    });
    assert.ok((await hears("height")).height > 100);
    await send("seek", { time: "soon" });
    assert.match((await hears("error")).message, /time/);
  });
}

// What release abd3bf7 added.

test("dist/ has the file for bundlers", () => {
  assert.ok(readdirSync(DIST).includes("mas-bundled.js"));
});

test("solve gives the keys of domains, terms, systems and fronts", async () => {
  includes((await solve("n=20")).settings, {
    ...{ dt: null, limiter: "auto", xmin: 0, xmax: 1, a: 1, left: null, right: null, nu: 0, rhs: null },
    ...{ g: 1, gamma: 1.4, hl: 3, hr: 1, h0: null, rhol: 1, rhor: 0.125, rho0: null, motion: null },
    ...{ vl: 0, vr: 0, v0: null, pl: 1, pr: 0.1, p0: null },
  });
  includes((await solve("n=20&rhs=-u&dt=0.01")).settings, { rhs: "-u", dt: 0.01 });
});

test("solve gives plain objects, with null for what is absent", async () => {
  const result = await solve("n=20", { diagnostics: true });
  includes(result, { warnings: [], variants: [], reference: null });
  includes(result.adaptive, { fields: null, referenceL1: null });
  const { line, series, theory } = result.adaptive;
  for (const object of [result, result.settings, result.adaptive, line, series, theory, theory.ruleBroken])
    assert.equal(Object.getPrototypeOf(object), Object.prototype);
  const unknown = await solve("n=20&mesh=uniform&rhs=sin(x*u)");
  includes(unknown.uniform, { exact: null, l1: null, front: null, exactFront: null });
});

test("a run's line has both sides of a fitted front at one x", async () => {
  const { x, u } = (await solve("preset=fitted&n=40")).adaptive.line;
  assert.deepEqual([x.constructor, u.constructor, u.length], [Float64Array, Float64Array, x.length]);
  assert.deepEqual([x[0], x.at(-1)], [0, 1]);
  const front = x.findIndex((place, i) => place === x[i + 1]);
  near(x[front], 0.65);
  near(u[front] - u[front + 1], 1);
});

test("a system's run has its fields", async () => {
  for (const [eq, names] of Object.entries({ "shallow-water": ["h", "v"], euler: ["rho", "v", "p"] })) {
    const { fields, u, t } = (await solve(`eq=${eq}&scheme=godunov&n=20`)).uniform;
    assert.deepEqual([Object.keys(fields), fields[names[0]], t], [names, u, 0.2]);
    for (const name of names)
      assert.deepEqual([fields[name].constructor, fields[name].length], [Float64Array, 21]);
  }
});

test("each further run is that of its own link", async () => {
  const { variants } = await solve("n=20&scheme.2=godunov&mesh.4=uniform");
  assert.deepEqual(
    variants.map(({ link }) => link),
    ["v=1&scheme=godunov&n=20", "v=1&mesh=uniform&n=20"],
  );
  for (const variant of variants) {
    const { uniform, adaptive } = await solve(variant.link);
    includes(variant, { uniform, adaptive });
  }
});

test("solve makes a reference where no exact solution is known", async () => {
  const link = "n=20&mesh=uniform&rhs=-u*x&tend=0.05";
  const { reference, uniform } = await solve(link, { reference: true });
  const { x, u, error } = reference;
  assert.deepEqual([x.constructor, u.constructor, u.length], [Float64Array, Float64Array, x.length]);
  assert.ok(error > 0 && uniform.referenceL1 > error, `${error} and ${uniform.referenceL1}`);
  assert.equal((await solve(link)).reference, null);
  assert.equal((await solve("n=20", { reference: true })).reference, null);
});

test("the CSV files keep their columns, in order", async (t) => {
  const series = "mesh,step,t,tv,minTv,maxTv,dt,minCell,maxA,meanA,neededC,a,e1,e2,e3,closedE2,closedE3,iTot";
  for (const [link, button, columns] of [
    ["n=20", "Solution (CSV)", "mesh,t,x,u,exact"],
    ["n=20", "Time series (CSV)", series],
    ["n=20&eq=shallow-water&scheme=godunov", "Solution (CSV)", "mesh,t,x,u,exact,h,v"],
    ["n=20&eq=euler&scheme=godunov", "Solution (CSV)", "mesh,t,x,u,exact,rho,v,p"],
    ["n=20&rhs=-u*x&tend=0.05", "Solution (CSV)", "mesh,t,x,u,exact,reference"],
    ["n=20&scheme.2=godunov", "Solution (CSV)", "mesh,t,x,u,exact,run,label"],
    ["n=20&scheme.2=godunov", "Time series (CSV)", `${series},run,label`],
  ]) {
    const page = await lab.open(t, link);
    await stateIs(page, "finished");
    await press(page, "Share");
    // A reference arrives after the runs have finished.
    await eventually(async () => {
      const [head, first] = String((await download(page, button)).bytes).split("\r\n");
      assert.equal(`${head},`.slice(0, columns.length + 1), `${columns},`);
      assert.match(first, /^uniform,\d/);
    });
  }
});
