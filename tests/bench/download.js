// The size of a built site.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const NEVER_LOADED = [
  "mas-lab.html",
  "mas-bundled.js",
  "course.html",
  "mas.d.ts",
  "NOTICES.txt",
  "package.json",
];

/** The kilobytes of all that the hosted page can load, gzipped. @param {URL} dist */
export function download(dist) {
  const files = readdirSync(dist).filter((name) => !NEVER_LOADED.includes(name));
  return files.reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, dist))).length, 0) / 1000;
}
