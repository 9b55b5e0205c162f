// Loads the WebAssembly: compiled once, and instantiated for each user of it.

import { createGlue } from "../generated/glue.js";
import { compileWasm, fromBase64 } from "./wasm";

export type Engine = ReturnType<typeof createGlue>;

/** The smallest module that uses a SIMD instruction. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";
export const BROWSERS = "Chrome or Edge 109, Firefox 115, Safari 16.4, or later";

let compiled: Promise<WebAssembly.Module> | undefined;
let hasFailed = false;

export async function startEngine(): Promise<Engine> {
  compiled ??= compile();
  const module = await compiled.catch((error: unknown) => {
    compiled = undefined;
    hasFailed = true;
    throw error;
  });
  const engine = createGlue();
  await engine({ module_or_path: module });
  return engine;
}

/** A panic ends in a trap. A stack that overflows counts too, and Firefox has its own name for that. */
export function isTrap(error: unknown): boolean {
  return error instanceof Error && ["RuntimeError", "RangeError", "InternalError"].includes(error.name);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") {
    throw new Error(
      `MAS Lab needs WebAssembly, which this browser lacks or has turned off. Use ${BROWSERS}.`,
    );
  }
  if (!WebAssembly.validate(fromBase64(SIMD_PROBE))) {
    throw new Error(`This browser is too old for MAS Lab: it lacks WebAssembly SIMD. Use ${BROWSERS}.`);
  }
  return compileWasm(hasFailed);
}
