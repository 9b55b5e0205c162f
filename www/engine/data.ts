// The shapes of the data that mas-session and mas-plot hand over.

import type { Warning } from "../api";

export interface Slider {
  from: number;
  to: number;
  logarithmic: boolean;
  whole: boolean;
}

export interface Key {
  name: string;
  label: string;
  help: string;
  group: string;
  choices: { name: string; label: string }[] | null;
  slider: Slider | null;
}

export interface Settings {
  link: string;
  values: Record<string, string>;
  matters: Record<string, boolean>;
  warnings: Warning[];
}

export interface Progress {
  /** The time shown. */
  time: number;
  /** The last time that can be shown now. */
  frontier: number;
  /** The last time that there will be to show. */
  horizon: number;
  hasEnded: boolean;
  isSeeking: boolean;
  verdict: string;
  notices: string[];
}

export interface LegendEntry {
  label: string;
  note: string;
  colour: string;
  opacity: number;
  width: number;
  isDashed: boolean;
  marker: "none" | "dot" | "square";
}

export interface Caption {
  title: string;
  description: string;
  legend: LegendEntry[];
  plot: { left: number; top: number; width: number; height: number };
  zoomKey: string | null;
}

export interface Table {
  kind: "table";
  caption: string;
  head: string[];
  rows: string[][];
}
