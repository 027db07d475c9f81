// Libraries that most projects never need. The build gives each a file of its own, to keep start-up short.
/* eslint-disable @typescript-eslint/no-require-imports */

export const loadYaml = (): typeof import("yaml") => require("yaml") as typeof import("yaml");
export const loadPicomatch = (): typeof import("picomatch") => require("picomatch/posix") as typeof import("picomatch");
export const loadJsonc = (): typeof import("jsonc-parser") => require("jsonc-parser") as typeof import("jsonc-parser");

type Toml = typeof import("toml-eslint-parser");
export const loadToml = (): Toml => require("toml-eslint-parser") as Toml;
type DockerfileAst = typeof import("dockerfile-ast");
export const loadDockerfileAst = (): DockerfileAst => require("dockerfile-ast") as DockerfileAst;
type Dockerignore = typeof import("@balena/dockerignore").default;
export const loadDockerignore = (): Dockerignore => require("@balena/dockerignore") as Dockerignore;

type TreeSitter = typeof import("@vscode/tree-sitter-wasm");
export const loadTreeSitter = (): TreeSitter => require("@vscode/tree-sitter-wasm") as TreeSitter;

/** The build defines it: in code that it splits, esbuild leaves the argument of `require.resolve` as it is. */
declare const BUILT_TREE_SITTER: string | undefined;
/** Its runtime and grammars lie beside this file. */
export const locateTreeSitter = (): string =>
  require.resolve(typeof BUILT_TREE_SITTER === "string" ? BUILT_TREE_SITTER : "@vscode/tree-sitter-wasm");
