// What a slide takes from a view: its charts go on the stage, and its controls and findings under them.

import type { Model } from "../engine/model";
import type { Markup } from "../ui/markup";

const LIVE_PARTS = ["data-findings", "data-keys", "data-numbers", "data-set", "data-step"];

/**
 * A chart with `data-for` illustrates that key, and is left out while the key has no effect. One with `data-offstage`
 * is always left out.
 */
export function slideCharts(model: Model, nodes: Markup[]): string[] {
  return nodes.flatMap((node) => {
    if (typeof node === "string") return [];
    const [, { "data-chart": name, "data-for": key, "data-offstage": offstage }, ...children] = node;
    if (!name) return slideCharts(model, children);
    if (offstage !== undefined) return [];
    return !key || model.settings.matters[key] ? [name] : [];
  });
}

/** The view without its charts, prose and cards. */
export function slideParts(nodes: Markup[]): Markup[] {
  const isLive = (node: Markup): boolean => {
    if (typeof node === "string") return false;
    const [, attributes, ...children] = node;
    if (attributes.class?.includes("cards")) return false;
    return LIVE_PARTS.some((name) => name in attributes) || children.some(isLive);
  };
  return nodes.filter(isLive);
}
