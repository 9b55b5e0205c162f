// Loads the WebAssembly: compiled once, and instantiated for each user of it.

import { createGlue, type wasm_bindgen } from "../generated/glue.js";

export type Engine = typeof wasm_bindgen;
export type Lab = wasm_bindgen.Lab;

/** The smallest module that uses a SIMD instruction. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";
export const BROWSERS = "Chrome or Edge 109, Firefox 115, Safari 16.4, or later";

/** The script element that holds the WebAssembly in the single-file build. */
export const inlineWasm: HTMLElement | null = globalThis.document?.getElementById("mas-lab-wasm") ?? null;

let compiled: Promise<WebAssembly.Module> | undefined;

export async function startEngine(): Promise<Engine> {
  compiled ??= compile();
  const module = await compiled.catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  const engine = createGlue();
  await engine({ module_or_path: module });
  return engine;
}

/** A stack that overflows inside the WebAssembly counts too. Firefox has its own name for that. */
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
  const bytes = await load();
  return WebAssembly.compile(bytes).catch((error: unknown) => {
    if (!WebAssembly.validate(bytes)) {
      throw new Error("The file mas.wasm is damaged, or the server sent something else in its place.");
    }
    const cause = "If this page has a Content Security Policy, its script-src needs 'wasm-unsafe-eval'.";
    throw new Error(`The browser refused to compile MAS Lab's WebAssembly. ${cause}`, { cause: error });
  });
}

async function load(): Promise<BufferSource> {
  if (inlineWasm) return fromBase64(inlineWasm.textContent ?? "");
  const url = new URL("./mas.wasm", import.meta.url);
  if (url.protocol === "file:" && globalThis.process?.versions?.node) {
    // A name in a variable keeps bundlers from looking for Node's module.
    const name = "node:fs/promises";
    const files: typeof import("node:fs/promises") = await import(
      /* webpackIgnore: true */ /* @vite-ignore */ name
    );
    return files.readFile(url);
  }
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  const cause = response
    ? `The server answered ${response.status}.`
    : "Check the connection. From another site it needs CORS headers, and a place in any connect-src policy.";
  throw new Error(`MAS Lab could not load ${url}. ${cause}`);
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
