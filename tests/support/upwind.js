// A student's solver, which shares no code with ours.

export const EXERCISE = "eq=transport&scheme=godunov&mesh=uniform&cfl=0.5&tend=1&init=sine&bc=periodic";

/**
 * Upwind on a periodic sine at CFL 0.5, as rows of x and u. Right unless `steps` is given.
 * @type {(cells: number, steps?: number) => [number, number][]}
 */
export const upwind = (cells, steps = 2 * cells) => {
  let u = Array.from({ length: cells }, (_, i) => Math.sin((2 * Math.PI * i) / cells));
  for (let step = 0; step < steps; step++) u = u.map((value, i, old) => 0.5 * (value + (old.at(i - 1) ?? 0)));
  return u.map((value, i) => [i / cells, value]);
};

/** @type {(rows: number[][]) => string} */
export const asText = (rows) => rows.map((row) => row.join(" ")).join("\n");
