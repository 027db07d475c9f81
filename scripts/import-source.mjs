import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

export const root = path.resolve(import.meta.dirname, "..");

/** Imports a module that depends on the TypeScript source, which Node 20 cannot run as it is. */
export async function importSource(file) {
  const outfile = path.join(root, ".cache/bundles", `${path.parse(file).name}.cjs`);
  await build({
    entryPoints: [path.join(root, file)],
    outfile,
    bundle: true,
    platform: "node",
    logLevel: "warning",
    external: ["@vscode/tree-sitter-wasm"],
  });
  return (await import(pathToFileURL(outfile))).default;
}
