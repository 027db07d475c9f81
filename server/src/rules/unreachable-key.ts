import { shownName } from "../analysis/gate";
import type { KeyReference } from "../references/key-reference";
import { hasWord } from "../code/parse/text-search";
import { pushTo } from "../collections";
import { declarationsOf } from "../document/declarations";
import type { EnvFile } from "../document/document";
import type { Project } from "../project/project";
import { type Bundled, bundledBy, type Bundler, BUNDLERS } from "../readers/bundlers";
import { say, type Shown } from "../values/shown";
import { envFilesAbove } from "./env-files-above";
import type { SourceRule } from "./rule";
import { type SourceProblem, spanOfRead } from "./source-rule";

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const WORD = /\w+/g;

type Objector = (read: KeyReference) => SourceProblem | undefined;

function keysNamedIn(text: string, envFiles: readonly EnvFile[]): string[] {
  const declared = new Set(envFiles.flatMap(({ document }) => [...declarationsOf(document).keys()]));
  return [...new Set(text.match(WORD)?.filter((word) => declared.has(word)))];
}

/** For each key that the file may fail to get. It parses nothing. */
function objectorsIn(project: Project, path: string, text: string): Map<string, Objector[]> {
  const objectors = new Map<string, Objector[]>();
  const suspects = SCRIPT.test(path) ? BUNDLERS.filter(({ words }) => words.every((word) => hasWord(text, word))) : [];
  const envFiles = suspects.length > 0 ? envFilesAbove(project, path) : [];
  const contexts = envFiles.map((each) => project.contextOf(each.path));
  const evidence = contexts[0]?.evidence;
  if (!evidence?.isSettled) return objectors;
  const readers = contexts.flatMap(({ family }) => evidence.readers.of(family.names));
  const bundlers = suspects.filter((bundler) => readers.some(({ tool }) => tool === bundler.tool));
  const declared = bundlers.length > 0 ? keysNamedIn(text, envFiles) : [];
  for (const bundler of bundlers) {
    const keys = declared.filter(bundler.mayWithhold);
    if (keys.length === 0) continue;
    const file = bundledBy(bundler, { survey: evidence.survey, readers }, path, text);
    if (!file) continue;
    // Code that also tries the public name knows what it is doing.
    const hasPublicTwin = (key: string): boolean => file.prefixes.some((prefix) => text.includes(prefix + key));
    for (const key of keys)
      if (!hasPublicTwin(key) && bundler.decides(file, key))
        pushTo(objectors, key, (read) => problemAt(read, bundler, file));
  }
  return objectors;
}

function problemAt(read: KeyReference, bundler: Bundler, file: Bundled): SourceProblem | undefined {
  const message = shownName(bundler.objectionTo(read, file));
  const edit = bundler.respell?.(read, file);
  const fixes = edit ? [{ title: say`Change to ${shownName(edit.text)}`, edits: [edit] }] : [];
  return message === undefined ? undefined : { span: spanOfRead(read), message, fixes };
}

function firstProblem(
  objectors: ReadonlyMap<string, readonly Objector[]>,
  read: KeyReference,
): SourceProblem | undefined {
  return objectors
    .get(read.key)
    ?.map((object) => object(read))
    .find(Boolean);
}

/** Why the read gets no value though an env file has its key, in whole sentences. Nothing if it may get one. */
export function whyUnreachable(project: Project, path: string, text: string, read: KeyReference): Shown | undefined {
  return firstProblem(objectorsIn(project, path, text), read)?.message;
}

export const unreachableKey: SourceRule = {
  kind: "source",
  name: "unreachable-key",
  severity: "warning",
  docs: {
    what: 'An env file has the key, but the bundler does not hand it to this read: `import.meta.env` without a public prefix under Vite, `process.env` in a module of a Vite page, `process.env` without a public prefix in a Next.js `"use client"` file or a module that only such files import, or destructuring or indexing `process.env` in Expo. Tests, server code, and keys that the bundler\'s configuration may define are not checked.',
    fix: "Under Vite, changes `process.env` to `import.meta.env` for a public key.",
  },
  judgesOnlyOwnReads: true,
  checkSource: ({ project, path, text, reads }) => {
    const objectors = objectorsIn(project, path, text);
    return (objectors.size > 0 ? reads() : []).flatMap((read) => firstProblem(objectors, read) ?? []);
  },
};
