/** The instances of a global class. Looked up like this, the file also compiles where the class is unknown. */
type Global<Name extends string, Otherwise = never> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

/** How a run ended. */
export type Status = "finished" | "blew-up" | "mesh-collapsed" | "step-limit";

/**
 * A run's figures over time. Each row covers the steps since the row before it, and the first is t = 0.
 * A figure that a row does not have is NaN.
 */
export interface Series {
  step: Float64Array;
  t: Float64Array;
  tv: Float64Array;
  minTv: Float64Array;
  maxTv: Float64Array;
  /** The mean time step. */
  dt: Float64Array;
  minCell: Float64Array;
  maxA: Float64Array;
  meanA: Float64Array;
  /** The least C with which these steps meet the evolution requirement. */
  neededC: Float64Array;
  /** The paper's increase aₖ. This and the columns below hold their largest value over the row. */
  a: Float64Array;
  /** The recursion's bounds on the first three extremes. */
  e1: Float64Array;
  e2: Float64Array;
  e3: Float64Array;
  /** Their closed forms. The first equals `e1`. */
  closedE2: Float64Array;
  closedE3: Float64Array;
  /** The total contribution. */
  iTot: Float64Array;
}

/** The steps on which a condition failed. */
export interface Breaches {
  firstStep: number | null;
  count: number;
}

/** The paper's requirements and bounds, against one run. */
export interface Theory {
  /** The λ of the settings, and the scheme's C. */
  lambda: number;
  c: number;
  /** The least λ and C that every step kept to. */
  neededLambda: number;
  neededC: number;
  initialTv: number;
  b1: number | null;
  b2: number | null;
  evolutionBroken: Breaches;
  ruleBroken: Breaches;
  couplingBroken: Breaches;
  /** TV had risen by more than 2·I_tot. */
  contributionExceeded: Breaches;
  /** Null if TV rose neither in the first nor in the last quarter of the time. */
  tviDiminishing: boolean | null;
}

/** Discrete norms of the errors e of values that each stand for a width h. */
export interface Errors {
  /** Σh|e|. */
  l1: number;
  /** √Σhe². */
  l2: number;
  /** The largest |e|. */
  max: number;
}

/**
 * What a scheme does to small waves on a uniform mesh, linearised at the data's fastest value and without its limiter.
 * With two roots the figures are those of the physical one, and `limit` is for both.
 */
export interface Stability {
  /** The largest stable CFL number: 0 if none is, and Infinity if all are. */
  limit: number;
  /** At a fixed CFL number. 0 if the scheme solves another equation. */
  order: number;
  /** The modified equation is uₜ + a·uₓ = diffusion·uₓₓ + dispersion·uₓₓₓ + … */
  diffusion: number;
  dispersion: number;
  /** The wave numbers times Δx, from 0 to π. */
  theta: Float64Array;
  /** The factor by which one step multiplies the amplitude of each. */
  gain: Float64Array;
  /** The speed of each, over a. NaN for a wave that one step wipes out. */
  phaseSpeed: Float64Array;
}

/** One run, at its own time `t`. */
export interface Run {
  status: Status;
  t: number;
  steps: number;
  /** Always n + 1. */
  nodes: Float64Array;
  /** Where the values sit: the nodes, or the cell centres with `update=conservative`. */
  x: Float64Array;
  u: Float64Array;
  /** The curve that is drawn, from end to end: the values, and both sides of each fitted front at one x. */
  line: { x: Float64Array; u: Float64Array };
  /** The exact solution at `x`; null where none is known. */
  exact: Float64Array | null;
  tv: number;
  /** Over every step. */
  maxTv: number;
  /** 0 if no node was ever beside an extreme. */
  maxA: number;
  /** The integral of |`line` − exact|; null where no exact solution is known. */
  l1: number | null;
  /** The same against the `reference`. Null without one, if the run did not finish, or if under its `error`. */
  referenceL1: number | null;
  /**
   * Of `u` against the exact values at the nodes, or the exact averages. Where none are known they are against the
   * `reference`, and null without one or if the run did not finish.
   */
  errors: Errors | null;
  /** The same for each of a system's `fields` whose error is known. Null for a scalar law, or if none is. */
  fieldErrors: ({ h?: Errors; rho?: Errors; v?: Errors; p?: Errors } & Record<string, Errors>) | null;
  /** The change of mass, less what crossed the ends and what a source added. */
  massError: number;
  /** Where the run has the exact solution's tallest shock; null if either has none. */
  front: number | null;
  exactFront: number | null;
  /** Null without the `stability` option, for a system, or if no wave moves. */
  stability: Stability | null;
  /**
   * A system's variables at `x`: `h` and `v`; `rho`, `v` and `p`; `p` and `v`; or those of `vars`, as it writes them.
   * Null for a scalar law. Every built-in system has `v`.
   */
  fields:
    | ({ h?: Float64Array; rho?: Float64Array; v: Float64Array; p?: Float64Array } & Record<
        string,
        Float64Array
      >)
    | null;
  /** The bed at `x`, or its mean under each cell average. The surface is `u` plus this. Null without the key `bed`. */
  bed: Float64Array | null;
  /** Null without the `diagnostics` option. */
  series: Series | null;
  /** Null without the `diagnostics` option. */
  theory: Theory | null;
}

/** A run on a fine uniform mesh, at the end time, that stands in for an exact solution. */
export interface Reference {
  /** The cells' centres, and their averages. */
  x: Float64Array;
  u: Float64Array;
  /** An estimate of its own L1 error. */
  error: number;
}

export interface Warning {
  /** The key as it was typed. */
  key: string;
  message: string;
}

/** A further run, from keys such as `scheme.2`. */
export interface Variant {
  /** The canonical key string of this run by itself. */
  link: string;
  /** Null if its `mesh` does not ask for it. */
  uniform: Run | null;
  /** Null if its `mesh` does not ask for it. */
  adaptive: Run | null;
}

export interface Solution {
  /** Each key's value as used; null for a key that is not set. */
  settings: Record<string, string | number | null>;
  /** The canonical key string. */
  link: string;
  warnings: Warning[];
  /** Null if `mesh` does not ask for it. */
  uniform: Run | null;
  /** Null if `mesh` does not ask for it. */
  adaptive: Run | null;
  /** In the order of their numbers; empty if there is none. */
  variants: Variant[];
  /** Null without the `reference` option, where an exact solution is known, or if none could be made. */
  reference: Reference | null;
}

export interface SolveOptions {
  /** Ends each run as `step-limit` after this many steps. At most, and by default, 5 million. */
  maxSteps?: number;
  signal?: Global<"AbortSignal">;
  /** Measures every step, which takes up to half as long again. */
  diagnostics?: boolean;
  /** Computes a reference where no exact solution is known. That can take some seconds. */
  reference?: boolean;
  /** Gives each scalar run its `stability`. */
  stability?: boolean;
}

/** Runs a whole URL, or just its keys. Rejects with an `Error` if the link is past a limit. */
export function solve(
  link?: string | Global<"URL"> | Global<"URLSearchParams">,
  options?: SolveOptions,
): Promise<Solution>;

/** What a run that gives a student's numbers does differently from the link's. */
export type Cause = "steps" | "step-size" | "scheme" | "grid" | "data" | "ends" | "in-place";

export interface CheckResult {
  /**
   * `agrees` with the link's run, to the digits given; `explained`, where another run gives these numbers; or
   * `differs`.
   */
  status: "agrees" | "explained" | "differs";
  /** Empty unless the numbers are explained. */
  causes: Cause[];
  /** What the page says. Where the text can be read in several ways, it also says which was taken. */
  message: string;
  /** How the columns, the grid and any ghost cells were understood. */
  understood: string;
  /** The largest difference from the link's run on the uniform mesh, under the convention that fits best. */
  distance: number;
  /** The numbers as they were understood, without ghost cells. For a system, `u` is the first variable given. */
  x: Float64Array;
  u: Float64Array;
}

/**
 * Checks the numbers that another solver wrote against the link's run. Rejects with an `Error` that names the line
 * if the text cannot be read.
 */
export function check(
  link: string | Global<"URL"> | Global<"URLSearchParams">,
  text: string,
  options?: Pick<SolveOptions, "signal">,
): Promise<CheckResult>;

export type LabState = "loading" | "running" | "paused" | "finished" | "error";

/** The `detail` of the element's events. */
export interface LabDetail {
  state: LabState;
  time: number;
  params: string;
}

type LabEvent = Omit<Global<"CustomEvent", object>, "detail"> & { readonly detail: LabDetail };
type HostElement = Global<
  "HTMLElement",
  Record<"addEventListener" | "removeEventListener", (...values: never) => void>
>;
type Adding = Parameters<HostElement["addEventListener"]>;
type Removing = Parameters<HostElement["removeEventListener"]>;

export interface MasLabEventMap extends HTMLElementEventMap {
  statechange: LabEvent;
  paramschange: LabEvent;
}

/** `<mas-lab>`. Calls made while it loads take effect when it is ready. */
export interface MasLabElement extends HostElement {
  /** Reads the present settings as a key string; opens a link when set. */
  params: string;
  /** The same as the `data-state` attribute. */
  readonly state: LabState;
  /** The time shown. */
  readonly time: number;
  play(): void;
  pause(): void;
  /** Pauses at the time `t`. */
  seek(t: number): void;
  addEventListener<Name extends keyof MasLabEventMap>(
    type: Name,
    listener: (this: MasLabElement, event: MasLabEventMap[Name]) => unknown,
    options?: Adding[2],
  ): void;
  addEventListener(...values: Adding): void;
  removeEventListener<Name extends keyof MasLabEventMap>(
    type: Name,
    listener: (this: MasLabElement, event: MasLabEventMap[Name]) => unknown,
    options?: Removing[2],
  ): void;
  removeEventListener(...values: Removing): void;
}

declare global {
  // The DOM library fills this in, where it is used.
  interface HTMLElementEventMap {}

  interface HTMLElementTagNameMap {
    "mas-lab": MasLabElement;
  }
}
