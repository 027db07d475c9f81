import { keyLabel, shownName } from "../analysis/gate";
import { editsToRename, type KeyReference, type Via } from "../references/key-reference";
import { declarationsOf } from "../document/declarations";
import type { EnvDocument, EnvFile } from "../document/document";
import type { Project } from "../project/project";
import { QueryMap } from "../query";
import { say } from "../values/shown";
import { slipOf } from "../values/spelling";
import { isReadByTools } from "../values/well-known";
import { nameOf } from "../workspace/paths";
import { declares, envFilesAbove } from "./env-files-above";
import type { SourceRule } from "./rule";
import { spanOfRead, type SourceProblem } from "./source-rule";

interface Meant {
  readonly key: string;
  readonly envPath: string;
}

const UPPER_CASE_WORD = /\b[A-Z][A-Z\d_]{4,}\b/g;
const PLAIN_READS: readonly Via[] = ["environment", "indirect-environment", "import.meta.env"];
const slips = new WeakMap<EnvDocument, QueryMap<string | undefined>>();

function slipIn(document: EnvDocument, word: string): string | undefined {
  let memo = slips.get(document);
  if (!memo) {
    const keys = [...declarationsOf(document).keys()].filter((key) => key === key.toUpperCase());
    slips.set(document, (memo = new QueryMap((each) => slipOf(each, keys))));
  }
  return memo.get(word);
}

function meantBy(envFiles: readonly EnvFile[], word: string): Meant | undefined {
  if (declares(envFiles, word)) return undefined;
  for (const { path, document } of envFiles) {
    const key = slipIn(document, word);
    if (key !== undefined) return isReadByTools(word) ? undefined : { key, envPath: path };
  }
  return undefined;
}

/** A name that the docs, a workflow or other code has too is a key of its own. */
function isNamedElsewhere(project: Project, path: string, word: string): boolean {
  return project.indexOf(path)?.hasWord(word, path) === true;
}

function problemAt(read: KeyReference, { key, envPath }: Meant): SourceProblem {
  const edits = editsToRename(read, key);
  return {
    span: spanOfRead(read),
    message: say`No env file has ${keyLabel(read.key)}, but ${shownName(nameOf(envPath))} has ${keyLabel(key)}. Did you mean ${keyLabel(key)}?`,
    fixes: edits?.length ? [{ title: say`Change to ${keyLabel(key)}`, edits }] : [],
  };
}

export const misspeltKey: SourceRule = {
  kind: "source",
  name: "misspelt-key",
  severity: "warning",
  docs: {
    what: "Source code reads a key that no other file names, and that is one typo away from a key in an env file or template, as `DATABSE_URL` is. It is not reported in a file that uses both spellings.",
    fix: "Changes the read to the declared key.",
  },
  judgesOnlyOwnReads: true,
  checkSource: ({ project, path, text, reads }) => {
    const words = new Set(text.match(UPPER_CASE_WORD));
    const envFiles = words.size > 0 ? envFilesAbove(project, path) : [];
    return [...words].flatMap((word) => {
      const meant = meantBy(envFiles, word);
      if (!meant || words.has(meant.key) || isNamedElsewhere(project, path, word)) return [];
      const own = reads().filter(({ key }) => key === word);
      return own.every(({ via }) => PLAIN_READS.includes(via)) ? own.map((read) => problemAt(read, meant)) : [];
    });
  },
};
