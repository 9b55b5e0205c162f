// The site build imports styles as text, a font in base64, and HTML as a tree.
declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.woff2" {
  const base64: string;
  export default base64;
}

/** The part of a font that has the common characters. */
declare module "*.woff2?common" {
  const base64: string;
  export default base64;
}

declare module "subset-font" {
  export default function subsetFont(font: Uint8Array, text: string, options: object): Promise<Uint8Array>;
}

declare module "*.html" {
  const markup: import("./ui/markup").Markup[];
  export default markup;
}

// The site build fills in these constants.

/** True in the entry for bundlers, which has no address of its own and no files beside it. */
declare const IS_BUNDLED: boolean;
/** In that entry: mas.wasm in base64, and mas-lab.html without it. */
declare const BUNDLED_WASM: string;
declare const BUNDLED_SINGLE_FILE: string;
/** The name of a custom section that only this build's mas.wasm has. */
declare const WASM_STAMP: string;
