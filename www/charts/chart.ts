// One chart as it was last painted, and its zoom.

import type { Caption } from "../generated/glue.js";
import type { Context } from "../ui/context";

export class Chart {
  caption: Caption | undefined;

  constructor(
    readonly context: Context,
    readonly name: string,
  ) {}

  get canZoom(): boolean {
    return (this.caption?.zoomKeys.length ?? 0) > 0;
  }

  get canCompare(): boolean {
    return this.name === "solution" || this.name === "error-cells";
  }

  get isZoomed(): boolean {
    return this.canZoom && !this.context.model.has(this.unzoomed);
  }

  /** Shows this part of the present view, in fractions of it. */
  zoomTo(left: number, right: number, bottom: number, top: number): void {
    const keys = this.context.model.lab.zoomed(this.name, left, right, bottom, top);
    if (keys) this.context.model.apply(keys);
  }

  resetZoom(): void {
    if (this.isZoomed) this.context.model.apply(this.unzoomed);
  }

  private get unzoomed(): string {
    return this.caption?.zoomKeys.map((key) => `${key}=none`).join("&") ?? "";
  }
}
