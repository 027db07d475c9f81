import type { Analysis } from "../analysis/analysis";
import { pairingOf, perKeySet } from "../analysis/pairing";
import { UPPER_CASE_KEY, type CodeIndex } from "../code";
import { relatedFiles } from "../project/context";
import { keySpan } from "../syntax/statements";
import { isReadByTools } from "../values/well-known";
import type { EnvRule } from "./rule";

const cacheFor = perKeySet((): { index?: CodeIndex; version?: number; keys: string[] } => ({ keys: [] }));

function findUnused(file: Analysis, index: CodeIndex): string[] {
  // Where no code reads the environment in a way that we know, silence about a key proves nothing.
  if (!file.project.codeOf(file.path)?.likelyKeys.size) return [];
  const { context, document } = file;
  const relatives = [document, ...relatedFiles(context).map((each) => each.document)];
  const ownPrefixes = file.selection.readers.flatMap((reader) => reader.ownPrefixes ?? []);
  const { unknown } = pairingOf(file);
  return [...document.keys.last.keys()].filter((key) => {
    if (index.hasWord(key) || !UPPER_CASE_KEY.test(key) || isReadByTools(key)) return false;
    if (ownPrefixes.some((prefix) => key.startsWith(prefix))) return false;
    return unknown.get(key) === undefined && !relatives.some((each) => each.keys.dependents.has(key));
  });
}

export const unusedKey: EnvRule = {
  kind: "cross-line",
  name: "unused-key",
  severity: "hint",
  docs: {
    what: "An upper-case key appears as a word in no other file of the project, apart from env files that set it, and no well-known framework or tool reads it. Names that code builds at run time cannot be seen, and files passed whole to a container are not checked.",
    example: { env: "PAGE_SIZE=20\nOLD_FLAG=1\n", otherFiles: { "app.js": "paginate(process.env.PAGE_SIZE);\n" } },
  },
  *checkFile(file) {
    const index = file.project.indexOf(file.path);
    if (!index?.isReady || !index.isWhole) return;
    // The program in a container may read any key.
    if (file.selection.readers.some(({ role }) => role === "container")) return;
    const cache = cacheFor(file);
    if (cache.index !== index || cache.version !== index.version)
      Object.assign(cache, { index, version: index.version, keys: findUnused(file, index) });
    for (const key of cache.keys) {
      const line = file.lineOf(key);
      if (line?.setting)
        yield {
          index: line.index,
          span: keySpan(line.setting),
          tag: "unnecessary",
          message: `${line.label} is named nowhere else in the project, so it may be unused.`,
        };
    }
  },
};
