declare module "*.bnf" {
  const text: string;
  export default text;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.py" {
  const text: string;
  export default text;
}

/** A browser script, bundled by the build. */
declare module "*?script" {
  const text: string;
  export default text;
}

/** Compiled ahead of time by the build. */
declare module "*.wasm" {
  const compiled: WebAssembly.Module;
  export default compiled;
}

/** A page of the docs, as HTML. */
declare module "*.md" {
  const html: string;
  export default html;
}

/** A digest of the Worker's bundle, set by the build. */
declare const BUILD_ID: string;
