// A teacher's own lesson: writing it, and reading it in each place where a link can go.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import axe from "axe-core";
import { download, eventually, press, stateIs, textOf, useBrowser } from "./support/browser.js";

const lab = useBrowser();
const LESSON = {
  Title: "Shocks & fans (week 3)",
  Text: 'Solve $u_t + u u_x = 0$.\n\nSee <a href="https://example.org">this</a>, for \\$5 or 100%25.',
  Question: "Where is the shock at $t = 0.3$?",
  Answer: "At $$x = \\frac{13}{20}.$$",
};
const KEYS = ["title", "text", "ask", "answer"];
const LINK = `n=20&hide=exact;verdict&${Object.values(LESSON)
  .map((text, i) => `lesson.${KEYS[i]}=${encodeURIComponent(text)}`)
  .join("&")}`;

const REFUSED = /Unsupported function name|not trusted/;

const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function checkLesson(scope) {
  await stateIs(scope, "finished");
  const card = scope.locator(".own-lesson");
  assert.equal(await scope.getByRole("heading", { name: LESSON.Title, exact: true }).count(), 1);
  assert.match(await card.innerText(), /author of this link.*\n\nSee <a href=.*, for \$5 or 100%25\./s);
  assert.equal(await card.locator("math:visible").count(), 2);
  assert.equal(await card.locator("a").count(), 0);
  assert.equal(await textOf(scope, ".sentence"), "");
  await card.locator("summary").press(" ");
  await card.locator("mfrac").waitFor();

  const picture = () => scope.locator("canvas").first().getAttribute("aria-label");
  assert.doesNotMatch(await picture(), /Exact/);
  await press(scope, "Show the exact solution");
  await eventually(async () => assert.match(await picture(), /Exact: from 1 to 0/));
}

test("a lesson is written in Share, and opens from its link and from the single file", async (t) => {
  const page = await lab.open(t, "preset=ringing&n=20");
  await press(page, "Share");
  await page.getByText("Add your own lesson").click();
  for (const [name, text] of Object.entries(LESSON)) {
    await field(page, name).fill(text.slice(0, -8));
    await field(page, name).pressSequentially(text.slice(-8));
    assert.equal(await field(page, name).inputValue(), text);
  }
  for (const name of ["Hide the exact solution", "Hide the verdict"]) await page.getByLabel(name).check();
  assert.equal(await page.locator(".lesson:visible").count(), 1);
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => axe.run())).violations, []);

  const file = String((await download(page, "Single file with these settings")).bytes);
  lab.site.put("/saved.html", file);
  await checkLesson(await lab.open(t, `${lab.site.origin}/saved.html`));
  const reader = await lab.open(t, await field(page, "Link").inputValue());
  await checkLesson(reader);
  await press(reader, "Show the verdict");
  await eventually(async () => assert.match(await textOf(reader, ".sentence"), /uniform mesh/));
});

test("it shows in the element under a strict policy, in a bare frame, and on a slide", async (t) => {
  const policy =
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'";
  const element = `<script type="module" src="/lab/mas.js"></script><mas-lab params="ui=compact&${LINK}"></mas-lab>`;
  await checkLesson(await lab.open(t, lab.site.add(element, { "content-security-policy": policy })));

  const frame = `<iframe title="Lab" width="800" height="740" sandbox="allow-scripts" src="/lab/mas-lab.html#ui=plot&${LINK}"></iframe>`;
  await checkLesson((await lab.open(t, lab.site.add(frame))).frameLocator("iframe"));

  const slide = await lab.open(t, `ui=present&${LINK}`);
  await stateIs(slide, "finished");
  await slide.keyboard.press("PageDown");
  await checkLesson(slide);
});

test("its formulas are set in a host's page that has no doctype", async (t) => {
  const file = await readFile(new URL("../dist/mas-lab.html", import.meta.url), "utf8");
  lab.site.put("/quirks.html", file.replace(/<!doctype html>/i, ""));
  await checkLesson(await lab.open(t, `${lab.site.origin}/quirks.html#${LINK}`));
});

test("TeX that is wrong, runs away or would make a link gives a message", async (t) => {
  const page = await lab.open(t, "n=20");
  await stateIs(page, "finished");
  for (const [tex, message] of [
    [String.raw`\frac{1`, /Unexpected end of input/],
    [String.raw`\nonsense`, /Unsupported function name: \\nonsense/],
    [String.raw`\def\a{\a\a}\a`, /cannot use \\def/],
    [String.raw`\begin{alignat}{999999999}a\end{alignat}`, /cannot use alignat/],
    [String.raw`\href{https://example.org}{a}`, REFUSED],
    [String.raw`\includegraphics{a.png}`, REFUSED],
    [String.raw`\style{position:fixed}{a}`, REFUSED],
    [String.raw`\ref{a}`, /cannot hold links/],
    [`${"\\binom{".repeat(40)}a${"}b".repeat(40)}`, /nested more than/],
    ["\\iff".repeat(240), /Too many expansions/],
    [String.raw`a + \eqref{a}`, /cannot hold links/],
    ["a".repeat(1001), /longer than/],
  ]) {
    await page.evaluate((tex) => location.assign(`#n=20&lesson.text=${encodeURIComponent(`$${tex}$`)}`), tex);
    await eventually(async () => assert.equal(await page.locator(".own-lesson code").textContent(), tex));
    assert.match(await textOf(page, ".tex-error"), message);
    assert.equal(await page.locator(".own-lesson :is(a, img, math)").count(), 0);
  }
});

test("text that is too long for a link is refused as it is typed, kept, and taken once it fits", async (t) => {
  const page = await lab.open(t, "n=20&lesson.title=A");
  await press(page, "Share");
  await page.getByText("Edit the lesson").click();
  const long = "a".repeat(4000);
  await field(page, "Text").fill(long);
  await field(page, "Answer").fill(long);
  assert.match(await textOf(page, ".lesson-editor .error:not(:empty)"), /too long for a link/);
  await page.getByLabel("Hide the verdict").check();
  await press(page, "Share");
  await press(page, "Share");
  assert.equal(await field(page, "Answer").inputValue(), long);
  assert.doesNotMatch(await field(page, "Link").inputValue(), /lesson\.answer/);

  await field(page, "Text").fill("b");
  assert.ok((await field(page, "Link").inputValue()).endsWith(`lesson.text=b&lesson.answer=${long}`));
  assert.equal(await page.locator(".lesson-editor .error:not(:empty)").count(), 0);
});
