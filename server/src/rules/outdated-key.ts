import { keyLabel, labelOf, shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { perKeySet } from "../analysis/pairing";
import { isSetByLauncher, isSideProgram } from "../analysis/requirements";
import { isDeclaredForEveryone, sharedFilesServing } from "../analysis/shared-files";
import { mayBeReadUnseen, PROSE } from "../analysis/outside-readers";
import type { Code } from "../code/code";
import { unreadCode } from "../project/unread";
import { query, sameList } from "../query";
import { keySpan } from "../syntax/statements";
import { UPPER_CASE_KEY } from "../values/key-names";
import { respellingsAmong } from "../values/respellings";
import { say } from "../values/shown";
import { isReadByTools, PLATFORM_VARIABLE } from "../values/well-known";
import { renameKey } from "./proposals";
import type { EnvRule } from "./rule";

interface Respelling {
  readonly key: string;
  /** A source file that reads it. */
  readonly path: string;
}

const respellingsIn = query((code: Code) =>
  respellingsAmong(new Set([...code.plainlyReadKeys.keys(), ...code.declarations.map(({ key }) => key)])),
);

const respellingsOfUnread = query(
  (code: Code, key: string) => (code.plainlyReadKeys.has(key) ? [] : respellingsIn(code)(key)),
  sameList,
);

/** Documentation often lags behind as the template does. */
function isLeftBehind(file: AnalysedFile, code: Code, key: string): boolean {
  if (!UPPER_CASE_KEY.test(key) || !code.index.filesWithWord(key).every((path) => PROSE.test(path))) return false;
  if (isReadByTools(key) || file.code.isInAnySchema(key) || file.document.keys.dependents.has(key)) return false;
  return !file.context.relatives.someRefersTo(key) && !mayBeReadUnseen(file, key);
}

function undeclaredRead(file: AnalysedFile, key: string): Respelling | undefined {
  if (file.document.keys.last.has(key) || PLATFORM_VARIABLE.test(key) || isSetByLauncher(file, key)) return undefined;
  const path = [...(file.code.readsOf(key)?.keys() ?? [])].find((each) => !isSideProgram(file, each));
  if (path === undefined) return undefined;
  const ignoresCase = file.code.declarationsOf(key).some((each) => each.ignoresCase);
  return isDeclaredForEveryone(sharedFilesServing(file.project, path), key, ignoresCase) ? undefined : { key, path };
}

/** The keys of a template that the code has left, each with the one that it reads in its place. */
export const respeltKeys = perKeySet((file): ReadonlyMap<string, Respelling> => {
  const found = new Map<string, Respelling>();
  const code = file.context.isTemplate ? file.project.codeOf(file.path) : undefined;
  if (!code || file.code.isPending) return found;
  for (const key of file.document.keys.last.keys()) {
    const candidates = respellingsOfUnread(code, key);
    if (candidates.length === 0 || !isLeftBehind(file, code, key)) continue;
    const [only, other] = candidates.flatMap((each) => undeclaredRead(file, each) ?? []);
    if (only && !other && unreadCode(file.project, file.path).length === 0) found.set(key, only);
  }
  return found;
});

export const outdatedKey: EnvRule = {
  kind: "cross-line",
  name: "outdated-key",
  severity: "warning",
  docs: {
    what: "A template has a key that nothing reads, and the code reads another spelling of it that no template has: `MAIL_FROM_ADDRESS` for `MAIL_FROM`, `DB_PASSWORD` for `DB_PASS`, or `VITE_API_URL` for `REACT_APP_API_URL`. Whoever fills in the template sets a key that has no effect. It is not reported if any file but documentation still names the old key, or if a tool or a dependency may read it.",
    fix: "Renames the key in the template.",
  },
  *checkFile(file) {
    for (const [key, read] of respeltKeys(file)) {
      const line = file.lineOf(key);
      if (!line?.setting) continue;
      yield {
        index: line.index,
        span: keySpan(line.setting),
        detail: read.key,
        message: say`Nothing reads ${labelOf(line)}, but ${shownName(file.code.labelOf(read.path))} reads ${keyLabel(read.key)}, which this template lacks. Rename it to ${keyLabel(read.key)}.`,
      };
    }
  },
  fixes: (line, { detail }) => (detail === undefined ? [] : renameKey(line, detail)),
};
