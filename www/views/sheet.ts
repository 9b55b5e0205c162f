// How Settings states the problem and the method. This file is the table, and sheet-line.ts shows a line of it.

/** The words around a key's field, which stands at the underscore that is a word by itself. */
export interface Phrase {
  key: string;
  words?: string;
  /** Other words, under a condition such as `init=box`. */
  when?: Record<string, string>;
  /** What an empty field means. */
  empty?: string;
  /** Shows a few choices side by side, and not as a list. */
  asButtons?: true;
  /** Whether its field fills the line. Others grow with their text. */
  isWide?: true;
}

/** A line shows the phrases whose keys have an effect, and is hidden if there are none. */
export interface Line {
  heading: string;
  /** The heading for a system, if it differs. */
  systemHeading?: string;
  phrases: Phrase[];
}

export interface Section {
  title: string;
  /** Groups of the settings table. Each of their keys that no line places gets a line under its own label. */
  groups: string[];
  lines: Line[];
}

/** A variable of a system at t = 0: a jump between two values, or a formula. */
function variable(symbol: string, name: string): Line {
  const formula = {
    key: `${name}0`,
    words: "= _",
    when: { [`${name}0=none`]: "or _" },
    empty: "a formula in x",
  };
  const sides = [
    { key: `${name}l`, words: "from _" },
    { key: `${name}r`, words: "to _" },
  ];
  return { heading: `${symbol}(x, 0)`, phrases: [...sides, formula] };
}

/** A variable of the reader's own system, as the keys and the page write it. */
interface Named {
  name: string;
  symbol: string;
}

export const VARIABLES_LINE: Line = {
  heading: "Find",
  phrases: [{ key: "vars", words: "the variables _", empty: "h, m" }],
};

export function lawLine({ name, symbol }: Named, place: number): Line {
  const phrases: Phrase[] = [
    { key: `flux.${name}`, words: `${symbol}ₜ + ( _ )ₓ`, empty: "flux" },
    { key: `rhs.${name}`, words: "= _", empty: "0" },
  ];
  return { heading: place === 0 ? "Solve" : "", phrases };
}

export function namedValuesLine(names: string[]): Line {
  return { heading: "with", phrases: names.map((name) => ({ key: `let.${name}`, words: `${name} = _` })) };
}

export function dataLine({ name, symbol }: Named): Line {
  return { heading: `${symbol}(x, 0)`, phrases: [{ key: `u0.${name}`, empty: "0", isWide: true }] };
}

export function endLine({ name, symbol }: Named): Line {
  const phrase = (end: string): Phrase => ({
    key: `${end}.${name}`,
    words: `${end} ${symbol} = _`,
    empty: "free",
  });
  return { heading: "", phrases: [phrase("left"), phrase("right")] };
}

export const PROBLEM: Section = {
  title: "Problem",
  groups: ["Terms of the equation", "Domain and ends", "Data at t = 0"],
  lines: [
    {
      heading: "Solve",
      phrases: [
        { key: "flux", words: "uₜ + ( _ )ₓ" },
        // A speed that varies has no flux, and so no field for one.
        { key: "nu", words: "uₜ + a(x) uₓ = _ uₓₓ", when: { "ax=none": "= _ uₓₓ" } },
        { key: "rhs", words: "+ _", empty: "source" },
      ],
    },
    {
      heading: "with",
      phrases: [
        { key: "a", words: "speed a = _" },
        { key: "g", words: "gravity g = _" },
        { key: "gamma", words: "ratio of specific heats γ = _" },
        { key: "bulk", words: "bulk modulus K = _" },
        { key: "density", words: "density ρ = _" },
      ],
    },
    {
      heading: "for",
      phrases: [
        { key: "xmin", words: "_ ≤ x" },
        { key: "xmax", words: "≤ _" },
        { key: "tend", words: "until t = _" },
      ],
    },
    { heading: "Bed", phrases: [{ key: "bed", words: "b(x) = _", empty: "flat" }] },
    variable("h", "h"),
    variable("ρ", "rho"),
    variable("v", "v"),
    variable("p", "p"),
    {
      heading: "u(x, 0)",
      systemHeading: "Jump",
      phrases: [
        { key: "init" },
        { key: "u0", isWide: true },
        { key: "ul", words: "from _", when: { "init=box": "top _", "init=gaussian": "top _" } },
        { key: "ur", words: "to _", when: { "init=box": "base _", "init=gaussian": "base _" } },
        { key: "x0", words: "at x = _" },
      ],
    },
    {
      heading: "Ends",
      phrases: [
        { key: "bc", asButtons: true },
        { key: "left", words: "left u = _", empty: "free" },
        { key: "right", words: "right u = _", empty: "free" },
      ],
    },
  ],
};

export const METHOD: Section = {
  title: "Method",
  groups: ["Scheme"],
  lines: [
    { heading: "Mesh", phrases: [{ key: "mesh", asButtons: true }] },
    { heading: "Values", phrases: [{ key: "update", asButtons: true }] },
    { heading: "Slopes", phrases: [{ key: "limiter", words: "limiter _" }] },
    { heading: "Flux", phrases: [{ key: "riemann", words: "at faces _" }] },
    {
      heading: "Step",
      phrases: [
        { key: "dt", words: "Δt = _", empty: "by CFL" },
        { key: "stepper", words: "stepper _" },
      ],
    },
  ],
};

/** What few exercises need is folded away. Each title has its groups of the settings table. */
export const FOLDS: Record<string, string[]> = {
  "Tune the moving mesh": ["Moving mesh", "λ-rule"],
  "Errors and display": ["Errors", "Display"],
};

/** Numbers of the sheet that nobody would drag. */
export const WITHOUT_SLIDER = ["xmin", "xmax"];
