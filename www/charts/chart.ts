// One chart as it was last painted, and its zoom.

import type { Caption } from "../generated/glue.js";
import type { Context } from "../ui/context";
import { DataTable } from "./data-table";

/** One step of zooming in shows this fraction of the view. */
export const ZOOM_FACTOR = 0.6;

/** In fractions of the plot's width and height, from its bottom left corner. */
export interface PlotPoint {
  x: number;
  y: number;
}

export class Chart {
  caption: Caption | undefined;
  readonly dataTable: DataTable;

  constructor(
    readonly context: Context,
    readonly name: string,
  ) {
    this.dataTable = new DataTable(context.model, name);
  }

  get canZoom(): boolean {
    return (this.caption?.zoomKeys.length ?? 0) > 0;
  }

  get canCompare(): boolean {
    return this.name === "solution" || this.name === "error-cells";
  }

  get isZoomed(): boolean {
    return this.canZoom && !this.context.model.has(this.keysWithoutZoom);
  }

  /** Shows the part of the present view that lies between these corners. */
  zoomTo(bottomLeft: PlotPoint, topRight: PlotPoint): void {
    const { model } = this.context;
    const keys = model.lab.zoomed(this.name, bottomLeft.x, topRight.x, bottomLeft.y, topRight.y);
    if (keys) model.apply(keys);
  }

  /** Scales the view by `factor`, so that what lay at `from` comes to lie at `to`. */
  transformView(from: PlotPoint, to: PlotPoint, factor: number): void {
    const left = from.x - to.x * factor;
    const bottom = from.y - to.y * factor;
    this.zoomTo({ x: left, y: bottom }, { x: left + factor, y: bottom + factor });
  }

  /** A factor below 1 zooms in. */
  zoomAbout(point: PlotPoint, factor: number): void {
    this.transformView(point, point, factor);
  }

  pan(from: PlotPoint, to: PlotPoint): void {
    this.transformView(from, to, 1);
  }

  resetZoom(): void {
    if (this.isZoomed) this.context.model.apply(this.keysWithoutZoom);
  }

  private get keysWithoutZoom(): string {
    return this.caption?.zoomKeys.map((key) => `${key}=none`).join("&") ?? "";
  }
}
