import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { importSource, root } from "./import-source.mjs";
import { LspClient } from "./lsp-client.mjs";

const dist = path.join(root, "dist");
const ON_DEMAND = {
  yaml: "yaml",
  dockerfile: "dockerfile-ast",
  dockerignore: "@balena/dockerignore",
  jsonc: "jsonc-parser",
  picomatch: "picomatch/posix",
  toml: "toml-eslint-parser",
  "cross-spawn": "cross-spawn",
  prompts: "@clack/prompts",
  "tree-sitter": "@vscode/tree-sitter-wasm",
};
const PAGES = {
  comparison: ["main.ts", "comparison.css"],
  explanation: ["explanation/main.ts", "explanation/explanation.css"],
};
/** Its build for Node prints what it parses if LOG_TOKENS or LOG_STREAM is set. */
const PORTABLE_YAML = "./node_modules/yaml/browser/index.js";
const loadOnDemand = {
  name: "load-on-demand",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, kind }) => {
      const library = Object.keys(ON_DEMAND).find((each) => ON_DEMAND[each] === name);
      return library && kind !== "entry-point" ? { path: `./libraries/${library}.js`, external: true } : undefined;
    }),
};
/** The LSP libraries require these at their top, and seldom or never use them. */
const SELDOM_USED = /^(?:child_process|crypto)$/;
const loadOnFirstUse = {
  name: "load-on-first-use",
  setup(bundler) {
    bundler.onResolve({ filter: SELDOM_USED }, ({ path: name, importer }) =>
      /node_modules[\\/]vscode-(?:jsonrpc|languageserver)[\\/]/.test(importer)
        ? { path: name, namespace: "lazy" }
        : undefined,
    );
    bundler.onLoad({ filter: SELDOM_USED, namespace: "lazy" }, ({ path: name }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, member) => require("node:${name}")[member] });`,
    }));
  },
};
/** Tree-sitter has `import("module")`, which would start Node's loader of ES modules. */
const importWithoutLoader = {
  name: "import-without-loader",
  setup(bundler) {
    bundler.onResolve({ filter: /^module$/ }, ({ path: name, kind }) =>
      kind === "dynamic-import" ? { path: name, namespace: "required" } : undefined,
    );
    bundler.onLoad({ filter: /^module$/, namespace: "required" }, () => ({
      contents: 'export { createRequire } from "node:module";',
    }));
  },
};
const common = {
  plugins: [loadOnDemand, loadOnFirstUse, importWithoutLoader],
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  minify: true,
  sourcemap: "linked",
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  define: { BUILT_TREE_SITTER: JSON.stringify("./libraries/tree-sitter.js") },
  legalComments: "none",
  logLevel: "warning",
};

fs.rmSync(dist, { recursive: true, force: true });
const results = await Promise.all([
  // The `main` of jsonc-parser hides its imports from a bundler.
  build({
    ...common,
    entryPoints: { ...ON_DEMAND, yaml: PORTABLE_YAML },
    outdir: path.join(dist, "libraries"),
    mainFields: ["module", "main"],
  }),
  build({ ...common, entryPoints: { client: "client/src/extension.ts" } }),
  buildSharing({ server: "server/src/lsp/main.ts", cli: "server/src/cli/main.ts", mcp: "server/src/mcp/main.ts" }),
  build({
    ...common,
    entryPoints: Object.entries(PAGES).flatMap(([out, names]) =>
      names.map((name) => ({ in: `client/webview/${name}`, out })),
    ),
    outdir: path.join(dist, "webview"),
    platform: "browser",
    target: "es2022",
    // The page's content security policy would refuse to load a source map.
    sourcemap: false,
  }),
]);
fs.chmodSync(path.join(dist, "cli.js"), 0o755);

const { GRAMMARS } = await importSource("server/src/code/parse/grammars.ts");
const wasmFolder = path.join(root, "node_modules/@vscode/tree-sitter-wasm/wasm");
for (const name of ["tree-sitter.wasm", ...GRAMMARS.map((grammar) => `tree-sitter-${grammar}.wasm`)])
  fs.writeFileSync(path.join(dist, "libraries", name), fs.readFileSync(path.join(wasmFolder, name)));

await tryServer();

// Findings link to these pages.
const { rulePages } = await importSource("scripts/docs/rules.ts");
fs.mkdirSync(path.join(dist, "rules"));
for (const [name, page] of rulePages()) fs.writeFileSync(path.join(dist, "rules", `${name}.md`), page);

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
fs.writeFileSync(
  path.join(dist, "THIRD-PARTY-NOTICES.txt"),
  `Envsight bundles these packages.\n\n${[...packages].sort().map(noticeOf).join("\n\n")}\n`,
);

/**
 * What several programs use goes into `core-*.js`, and each loads only the files that it needs. esbuild splits only
 * ES modules, which Node is slower to start, so a second pass makes CommonJS of them.
 */
async function buildSharing(entryPoints) {
  const split = await build({ ...common, entryPoints, format: "esm", splitting: true, chunkNames: "core-[hash]" });
  const modules = Object.keys(split.metafile.outputs).filter((name) => name.endsWith(".js"));
  const { absWorkingDir, outdir, minify, sourcemap, platform, target } = common;
  const kept = { absWorkingDir, outdir, minify, sourcemap, platform, target };
  await build({ ...kept, entryPoints: modules, format: "cjs", allowOverwrite: true });
  return split;
}

/** Fails the build if the server cannot check a file. */
async function tryServer() {
  const file = path.join(root, "test/workspace/.env");
  const textDocument = {
    uri: pathToFileURL(file).href,
    languageId: "dotenv",
    version: 1,
    text: fs.readFileSync(file, "utf8"),
  };
  const client = new LspClient([path.join(dist, "server.js"), "--stdio"]);
  await client.initialize({ capabilities: { textDocument: { diagnostic: {} } } });
  client.notify("textDocument/didOpen", { textDocument });
  await client.request("textDocument/diagnostic", { textDocument });
  await client.stop();
}

function noticeOf(relative) {
  const folder = path.resolve(root, relative);
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const file = fs.readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file.`);
  return `${"-".repeat(80)}\n${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), "utf8").trim()}`;
}
