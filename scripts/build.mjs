import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { importSource, root } from "./import-source.mjs";

const dist = path.join(root, "dist");
const common = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  minify: true,
  sourcemap: "linked",
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  legalComments: "none",
  logLevel: "warning",
};

fs.rmSync(dist, { recursive: true, force: true });
const results = await Promise.all([
  build({ ...common, entryPoints: { client: "client/src/extension.ts", server: "server/src/lsp/main.ts" } }),
  build({ ...common, entryPoints: { cli: "server/src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
]);
fs.chmodSync(path.join(dist, "cli.js"), 0o755);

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

function noticeOf(relative) {
  const folder = path.resolve(root, relative);
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const file = fs.readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file.`);
  return `${"-".repeat(80)}\n${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), "utf8").trim()}`;
}
