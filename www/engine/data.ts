// The shapes of the data that mas-session and mas-plot hand over.

import type { Warning } from "../api";

export interface Slider {
  from: number;
  to: number;
  logarithmic: boolean;
  whole: boolean;
}

export interface Choice {
  name: string;
  label: string;
  isBeyond: boolean;
}

export interface Key {
  name: string;
  label: string;
  help: string;
  group: string;
  choices: Choice[] | null;
  slider: Slider | null;
}

export interface Settings {
  link: string;
  values: Record<string, string>;
  matters: Record<string, boolean>;
  warnings: Warning[];
  /** Whether the runs are those of the preset, unchanged. */
  isAsPreset: boolean;
  /** The settings that go beyond the paper, in words. */
  beyond: string;
  isPinned: boolean;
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
  /** The step that the inspector shows. */
  step: number | null;
  /** When the step that the `step` key names starts, once that is known. */
  stepTime: number | null;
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
  marker: "none" | "dot" | "square" | "ring" | "band";
}

export interface Caption {
  title: string;
  description: string;
  legend: LegendEntry[];
  plot: { left: number; top: number; width: number; height: number };
  zoomKeys: string[];
}

export interface Table {
  kind: "table";
  caption: string;
  head: string[];
  rows: string[][];
  csv?: string;
}

export interface Statement {
  kind: "statement";
  /** Null if it is no verdict. */
  holds: boolean | null;
  text: string;
  action: { label: string; keys: string } | null;
}

export type Finding = Statement | Table | { kind: "progress"; share: number };
