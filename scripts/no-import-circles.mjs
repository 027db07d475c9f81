// An ESLint rule against import circles. Imports of types count too, since they tie files together just as much.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

function resolve(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(importer), specifier.replace(/\.[jt]s$/, ""));
  return [`${base}.ts`, path.join(base, "index.ts")].find((file) => fs.existsSync(file));
}

function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const target = resolve(file, fileName);
    return target ? [{ target, offset: pos }] : [];
  });
}

const cache = new Map();

/** An editor keeps ESLint running, so the cache must notice changes. */
function importsOnDisk(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (cache.get(file)?.changed !== changed)
    cache.set(file, { changed, imports: importsIn(file, fs.readFileSync(file, "utf8")) });
  return cache.get(file).imports;
}

/** A chain of imports from `file` to `goal`. `seen` holds the files that need no second look. */
function chainTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { target } of importsOnDisk(file)) {
    const rest = chainTo(goal, target, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: "problem", schema: [], messages: { circle: "This import closes a circle: {{chain}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const files = chainTo(filename, target, seen);
        if (!files) continue;
        const chain = files.map((file) => path.relative(path.dirname(filename), file)).join(" → ");
        context.report({ loc: sourceCode.getLocFromIndex(offset), messageId: "circle", data: { chain } });
      }
    },
  }),
};
