import type * as api from "./api";
import { linkText, runJob } from "./engine/jobs";

export const check: typeof api.check = async (link, text, options) => {
  const keys = linkText(link, "check");
  if (typeof text !== "string") {
    throw new TypeError('check takes the numbers as text, such as readFileSync("u.txt", "utf8").');
  }
  // This only narrows the names in `causes`: see api-check.ts.
  return (await runJob((engine) => new engine.Checker(keys, text), options?.signal)) as api.CheckResult;
};
