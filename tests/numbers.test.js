// Numbers become text, and are read back, in the page as they are natively.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "../dist/mas.js";
import { createGlue } from "../www/generated/glue.js";
import { runExample } from "./support/native.js";

const inProject = (path) => new URL(`../${path}`, import.meta.url);

test("links have the native text, and read back exactly", async () => {
  // Many of these lie halfway between two shortest texts, as 2⁻²⁵ does.
  const halves = Array.from({ length: 60 }, (_, i) => [
    2 ** -i,
    1 + (2 * i + 1) / 2 ** 17,
    -3 / 2 ** i,
  ]).flat();
  const scattered = Array.from({ length: 100 }, (_, i) => Math.sin(i + 1) * 10 ** (-3 * i));
  const numbers = [...halves, ...scattered, 0.1 + 0.2, 1e-4, 9.999e-5, 5e-324, 2 ** -1022];
  const typed = [
    "1.",
    ".5",
    "+2",
    "5E-1",
    "1e",
    "e1",
    ".",
    "-",
    "0x1",
    "1e-999",
    "1e999",
    "inf",
    "1/3",
    "1e+0",
  ];
  const links = [...numbers, ...typed].map((number) => `n=10&mesh=uniform&ul=${number}`);
  const native = runExample("links", links);
  for (const [i, link] of links.entries()) {
    const result = await solve(link, { maxSteps: 1 });
    assert.equal(result.link, native[i]);
    if (i < numbers.length) assert.equal(result.settings.ul, numbers[i]);
  }
});

test("an exact half is rounded to the even digit", () => {
  const glue = createGlue();
  glue.initSync({ module: readFileSync(inProject("www/generated/mas.wasm")) });
  const shown = { 0.03125: "0.0312", 0.09375: "0.0938", 0.031250001: "0.0313", 0.25: "0.25" };
  for (const [time, text] of Object.entries(shown)) {
    const lab = new glue.Lab("");
    lab.open(`n=10&mesh=uniform&time=${time}`, false);
    lab.catchUp(60_000);
    assert.equal(lab.svg("solution", "").match(/<title>Solution at t = (.*?)</)[1], text);
  }
});
