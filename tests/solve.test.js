// `solve` from dist/mas.js, in Node.

import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../dist/mas.js";

for (const eq of ["transport", "burgers"]) {
  for (const scheme of ["richtmyer", "maccormack", "ftcs"]) {
    test(`the adaptive mesh tames ${scheme} on ${eq}`, async () => {
      const { uniform, adaptive } = await solve(`eq=${eq}&scheme=${scheme}`);
      assert.ok(uniform.maxTv > 2);
      assert.deepEqual([adaptive.status, adaptive.t], ["finished", 0.3]);
      assert.ok(adaptive.maxTv <= 1.05 && adaptive.tv <= 1.03 && adaptive.maxA < 1);
      assert.ok(adaptive.l1 <= (eq === "transport" ? 0.013 : 0.005));
    });
  }
}

test("the result has the promised shape", async () => {
  const result = await solve("https://example.org/lab/#N=50&mesh=uniform&cfl=17");
  assert.deepEqual([result.link, result.adaptive], ["v=1&mesh=uniform&n=50", null]);
  assert.deepEqual([result.settings.n, result.settings.cfl, result.settings.eq], [50, 0.25, "burgers"]);
  assert.deepEqual(Object.keys(result.warnings[0]), ["key", "message"]);
  const { nodes, x, u, exact, tv } = result.uniform;
  for (const array of [nodes, x, u, exact]) assert.ok(array instanceof Float64Array && array.length === 51);
  assert.deepEqual(
    exact,
    x.map((place) => (place <= 0.65 ? 1 : 0)),
  );
  assert.ok(
    Math.abs(tv - u.reduce((sum, value, i) => sum + Math.abs(value - (u[i - 1] ?? value)), 0)) < 1e-12,
  );
});

test("runs that go wrong end with a status and finite numbers", async () => {
  for (const [run, status] of [
    [(await solve("pw=0.9")).adaptive, "mesh-collapsed"],
    [(await solve("scheme=ftcs&mesh=uniform")).uniform, "blew-up"],
    [(await solve("", { maxSteps: 1000 })).adaptive, "step-limit"],
    [(await solve("ul=0.5&ur=0.5")).adaptive, "finished"],
  ]) {
    assert.equal(run.status, status);
    assert.ok([...run.u, ...run.nodes, run.tv, run.l1, run.massError].every(Number.isFinite));
  }
});

test("a signal cancels a long run, while another goes on", async () => {
  const long = solve("n=20000", { signal: AbortSignal.timeout(50) });
  const [short] = await Promise.all([solve("n=20"), assert.rejects(long, { name: "TimeoutError" })]);
  assert.equal(short.adaptive.status, "finished");
});

test("what cannot be run is rejected with its cause", async () => {
  await assert.rejects(solve(`n=${"1".repeat(9000)}`), /8 KB/);
  await assert.rejects(solve({ n: 50 }), /takes a link/);
  await assert.rejects(solve("", { maxSteps: -1 }), /maxSteps/);
});

test("the longest and deepest formulas run", async () => {
  for (const [flux, doubts] of [
    ["u".repeat(1000), ["A name in it is read as several parts"]],
    [`${"abs(".repeat(63)}u${")".repeat(63)}`, []],
    [`${"u+".repeat(499)}u`, []],
  ]) {
    const { warnings, uniform } = await solve(`n=10&mesh=uniform&scheme=godunov&tend=0.001&flux=${flux}`);
    const secondSentences = warnings.map(({ message }) => message.split(". ")[1]);
    assert.deepEqual([secondSentences, uniform.status], [doubts, "finished"]);
  }
});

test("the reference option measures a problem that has no exact solution", async () => {
  const link = "eq=transport&xmax=2pi&u0=sin(x)&bc=periodic&rhs=-u&tend=0.5&n=40&mesh=uniform";
  assert.equal((await solve(link)).reference, null);
  assert.equal((await solve("n=20", { reference: true })).reference, null);
  const { reference, uniform } = await solve(link, { reference: true });
  const misses = reference.u.map((u, i) => Math.abs(u - Math.exp(-0.5) * Math.sin(reference.x[i] - 0.5)));
  assert.ok(Math.max(...misses) < 1e-4);
  assert.deepEqual([uniform.l1, uniform.exact], [null, null]);
  assert.ok(uniform.referenceL1 > 100 * reference.error);
});

test("a run's errors are the sums that a student would take", async () => {
  const { uniform } = await solve("eq=transport&init=sine&bc=periodic&mesh=uniform&n=50");
  const errors = [...uniform.u.slice(0, 50)].map((u, i) =>
    Math.abs(u - Math.sin(2 * Math.PI * (i / 50 - 0.3))),
  );
  const wanted = {
    l1: errors.reduce((sum, error) => sum + error) / 50,
    l2: Math.hypot(...errors) / Math.sqrt(50),
    max: Math.max(...errors),
  };
  for (const [norm, value] of Object.entries(wanted))
    assert.ok(Math.abs(uniform.errors[norm] - value) < 1e-14, norm);
  assert.equal(uniform.fieldErrors, null);

  const { uniform: gas } = await solve("eq=euler&mesh=uniform&n=50");
  assert.deepEqual(Object.keys(gas.fieldErrors), ["rho", "v", "p"]);
  assert.deepEqual(gas.fieldErrors.rho, gas.errors);
});
