// The licences of the npm packages that end up in a bundle.

import { readdir, readFile } from "node:fs/promises";

/** Matches the folder of the innermost package that a path lies in. */
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

/**
 * One notice for each package that any of these files belongs to.
 * @param {Iterable<string>} bundledFiles The inputs in esbuild's metafiles.
 */
export function npmNotices(bundledFiles) {
  const folders = new Set();
  for (const path of bundledFiles) {
    const match = path.match(PACKAGE_FOLDER);
    if (match) folders.add(match[0]);
  }
  return Promise.all([...folders].sort().map(noticeOf));
}

/** @param {string} folder */
async function noticeOf(folder) {
  const { name, license, homepage = "" } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const files = (await readdir(folder)).filter((file) => LICENCE_FILE.test(file)).sort();
  if (files.length === 0) throw new Error(`${name} would be shipped, but ${folder} has no licence text.`);
  const texts = await Promise.all(files.map((file) => readFile(`${folder}/${file}`, "utf8")));
  return ["-".repeat(80), `${name} (${license}) ${homepage}`, "", ...texts].join("\n");
}
