import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder of server/src imports only from those before it. */
const CORE = [
  "syntax",
  "loaders",
  "values",
  "document",
  "workspace",
  "code",
  "readers",
  "project",
  "analysis",
  "rules",
  "checking",
  "features",
];
const FRONT_ENDS = ["node", "lsp", "cli"];
const LAYERS = [...CORE, ...FRONT_ENDS];

function layerRules(layer, position) {
  const later = LAYERS.slice(position + 1);
  const patterns =
    later.length > 0
      ? [{ regex: `^(\\.\\./)+(${later.join("|")})(/|$)`, message: `${layer}/ comes before that folder.` }]
      : [];
  if (CORE.includes(layer))
    patterns.push({ regex: "^node:|/node$(?<!\\./node)", message: "Only the front ends touch the system." });
  const restrictedGlobals = CORE.includes(layer) ? ["process", "Buffer", "fetch"] : [];
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...restrictedGlobals],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["client/src/**", "server/src/**"],
    extends: [typescript.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  LAYERS.map(layerRules),
  {
    files: ["client/src/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "server/src/(?!protocol$|workspace/file-names$)", message: "The client does no parsing." },
          ],
        },
      ],
    },
  },
);
