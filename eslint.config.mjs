import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCircles } from "./scripts/no-import-circles.mjs";

/** A folder of server/src imports only from those before it. */
const CORE = [
  "syntax",
  "loaders",
  "values",
  "document",
  "query",
  "workspace",
  "formats",
  "packages",
  "references",
  "code",
  "readers",
  "project",
  "analysis",
  "rules",
  "checking",
  "operations",
  "features",
];
/** The same inside code/. The libraries and the search for reads are one layer, since each has a list of the other's. */
const CODE = [["parse"], ["semantics"], ["libraries", "reads"], ["startup"]];
const FRONT_ENDS = ["node", "lsp", "cli", "mcp"];
const LAYERS = [...CORE, ...FRONT_ENDS];

/** The folders that may know a loader by name. */
const NAME_LOADERS = ["loaders", "formats", "readers"];
const ASK_TRAITS = "Ask for a trait of the loader (loaders/traits.ts), not for its name.";
const SINGLE_MODEL = { regex: "^(\\.\\./)+loaders/(?!(index|loader|traits|tracking)$)", message: ASK_TRAITS };

/** Selects `id`, `x.id` or `x?.id` at that property of a node. */
const idAt = (at) => `:matches([${at}.name="id"], [${at}.property.name="id"], [${at}.expression.property.name="id"])`;
const EQUALITY = "BinaryExpression[operator=/^[!=]==?$/]";
const ID_COMPARISONS = [
  `${EQUALITY}${idAt("left")}[right.raw=/^["']/]`,
  `${EQUALITY}${idAt("right")}[left.raw=/^["']/]`,
  `${EQUALITY}[left.object.name=/loader$/i][left.property.name="id"]:not([right.raw=/^["']/])`,
  `SwitchStatement${idAt("discriminant")}`,
  `CallExpression[callee.property.name=/^(includes|indexOf|test|exec)$/]${idAt("arguments.0")}`,
  `CallExpression[callee.property.name=/^(includes|startsWith|endsWith|match)$/]${idAt("callee.object")}`,
].map((selector) => ({ selector, message: ASK_TRAITS }));

const USE_THE_GATE = "Ask analysis/gate what may be shown.";
const BEHIND_THE_GATE = [
  { regex: "/gate/", message: USE_THE_GATE },
  { regex: "/secrets$", importNames: ["withMasks"], message: USE_THE_GATE },
];
/** The two ways to make a `Shown` of any text. */
const VOUCHING = [
  'ImportSpecifier[imported.name="vouched"]',
  'TSAsExpression TSTypeReference[typeName.name="Shown"]',
].map((selector) => ({ selector, message: USE_THE_GATE }));

/** `inner` narrows the rules to some folders of the layer, and names the others there that they must not import. */
function layerRules(layer, inner) {
  const position = LAYERS.indexOf(layer);
  const later = LAYERS.slice(position + 1);
  const patterns =
    later.length > 0
      ? [{ regex: `^(\\.\\./)+(${later.join("|")})(/|$)`, message: `${layer}/ comes before that folder.` }]
      : [];
  if (inner?.later.length > 0)
    patterns.push({
      regex: `^(\\.\\./)+(${inner.later.join("|")})(/|$)`,
      message: "That folder of code/ comes later.",
    });
  if (CORE.includes(layer))
    patterns.push({ regex: "^node:|^vscode-[a-z]+/node$", message: "Only the front ends touch the system." });
  const mayNameLoaders = NAME_LOADERS.includes(layer);
  if (!mayNameLoaders) patterns.push(SINGLE_MODEL);
  if (layer !== "analysis") patterns.push(...BEHIND_THE_GATE);
  const restrictedGlobals = CORE.includes(layer) ? ["process", "Buffer", "fetch"] : [];
  return {
    files: inner ? inner.folders.map((each) => `server/src/${layer}/${each}/**`) : [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...restrictedGlobals],
      "no-restricted-syntax": ["error", ...VOUCHING, ...(mayNameLoaders ? [] : ID_COMPARISONS)],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["client/**/*.ts", "server/src/**"],
    extends: [typescript.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { envsight: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "envsight/no-import-circles": "error",
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  LAYERS.map((layer) => layerRules(layer)),
  CODE.map((folders, at) => layerRules("code", { folders, later: CODE.slice(at + 1).flat() })),
  {
    files: ["server/src/analysis/gate/**", "server/src/values/shown.ts"],
    rules: { "no-restricted-syntax": ["error", ...ID_COMPARISONS] },
  },
  {
    files: ["server/src/cli/**"],
    ignores: ["server/src/cli/terminal.ts"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["stdout", "stderr"].map((property) => ({ object: "process", property, message: "Use terminal.ts." })),
      ],
    },
  },
  {
    files: ["client/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex:
                "server/src/(?!protocol$|(comparison|environment)-protocol$|explanation-(protocol|wording)$|workspace/file-names$)",
              message: "The client does no parsing.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["client/webview/**/*.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Set textContent: the text comes from the user's files.",
        })),
      ],
    },
  },
);
