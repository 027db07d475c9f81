import { labelOf } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { pairingOf, perKeySet } from "../analysis/pairing";
import { mayBeReadUnseen } from "../analysis/outside-readers";
import type { CodeIndex } from "../code/parse/code-index";
import type { Context } from "../project/context";
import { query } from "../query";
import { keySpan } from "../syntax/statements";
import { unreadCode } from "../project/unread";
import { UPPER_CASE_KEY } from "../values/key-names";
import { say } from "../values/shown";
import { isReadByTools } from "../values/well-known";
import { refusedKeys } from "./extra-key";
import { respeltKeys } from "./outdated-key";
import type { EnvRule } from "./rule";

/** Where more keys than this are named nowhere, and they are most of the file, something unseen reads it. */
const MOST_LEFT_OVER = 5;

type Surrounded = Pick<AnalysedFile, "code" | "context">;

function isNamedNowhere({ code, context }: Surrounded, index: CodeIndex, key: string): boolean {
  if (!UPPER_CASE_KEY.test(key) || index.hasWord(key) || isReadByTools(key)) return false;
  return !code.isInAnySchema(key) && !context.relatives.someRefersTo(key);
}

const firstVerdicts = new WeakMap<Context, (index: CodeIndex) => ReadonlyMap<string, boolean>>();

/** For the keys that the file had when first checked. Typing a key asks about all the others again. */
function firstVerdictsOf({ code, context, document }: AnalysedFile, index: CodeIndex): ReadonlyMap<string, boolean> {
  const verdictsIn = firstVerdicts.get(context) ?? verdictsOn({ code, context }, [...document.keys.last.keys()]);
  firstVerdicts.set(context, verdictsIn);
  return verdictsIn(index);
}

function verdictsOn(file: Surrounded, keys: readonly string[]): (index: CodeIndex) => ReadonlyMap<string, boolean> {
  return query((index: CodeIndex) => new Map(keys.map((key) => [key, isNamedNowhere(file, index, key)])));
}

const unusedKeys = perKeySet((file: AnalysedFile): string[] => {
  const { document, code } = file;
  const index = file.project.indexOf(file.path);
  // Where no code reads the environment in a way that we know, silence about a key proves nothing.
  if (!index?.isReady || code.isPending || unreadCode(file.project, file.path).length > 0) return [];
  if (!code.seesAnyRead && code.declarationsWhere(() => true).length === 0) return [];
  // The program in a container may read any key.
  if (file.selection.readers.some(({ role }) => role === "container")) return [];
  const { unknown } = pairingOf(file);
  const { last, dependents } = document.keys;
  const verdicts = firstVerdictsOf(file, index);
  const unnamed: string[] = [];
  for (const key of last.keys()) {
    const isUnnamed = verdicts.get(key) ?? isNamedNowhere(file, index, key);
    if (isUnnamed && unknown.get(key) === undefined && !dependents.has(key)) unnamed.push(key);
    if (unnamed.length > Math.max(MOST_LEFT_OVER, last.size / 2)) return [];
  }
  return unnamed.filter(
    (key) => !mayBeReadUnseen(file, key) && !refusedKeys(file).has(key) && !respeltKeys(file).has(key),
  );
});

export const unusedKey: EnvRule = {
  kind: "cross-line",
  name: "unused-key",
  severity: "hint",
  docs: {
    what: "Nothing in the project mentions this upper-case key, apart from env files that set it, and no schema in code reads it. It is not reported if something else may read it: a well-known tool, a dependency or Docker image with a matching name, or code that builds key names at run time. A file that is passed whole to a container, or most of whose keys are named nowhere, is not checked.",
    example: { env: "PAGE_SIZE=20\nOLD_FLAG=1\n", otherFiles: { "app.js": "paginate(process.env.PAGE_SIZE);\n" } },
  },
  *checkFile(file) {
    for (const key of unusedKeys(file)) {
      const line = file.lineOf(key);
      if (line?.setting)
        yield {
          index: line.index,
          span: keySpan(line.setting),
          tag: "unnecessary",
          message: say`${labelOf(line)} is named nowhere else in the project, so it may be unused.`,
        };
    }
  },
};
