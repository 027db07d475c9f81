import module from "node:module";

/** Node 22.8 and later can keep the compiled code of the libraries that are loaded on demand. */
export function enableCompileCache(): void {
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
}
