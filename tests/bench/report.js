// Prints Markdown, ready for the docs.

/** Three significant digits. @param {number} value */
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** @type {(values: number[], share: number) => number} */
export const quantile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? Number.NaN;

/** @type {(title: string, head: string[], rows: string[][]) => void} */
export const table = (title, head, rows) => {
  const lines = [head, head.map((_, i) => (i === 0 ? "---" : "--:")), ...rows];
  console.log(`\n## ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
};

/** @type {string[][]} */
const goals = [];

/** @type {(name: string, value: number, relation: "≤" | "≥", limit: number) => void} */
export const goal = (name, value, relation, limit) => {
  const isMet = relation === "≤" ? value <= limit : value >= limit;
  goals.push([name, figure(value), `${relation} ${figure(limit)}${isMet ? "" : ", MISSED"}`]);
  if (!isMet) process.exitCode = 1;
};

export const printGoals = () => table("Goals", ["Figure", "Measured", "Goal"], goals);
