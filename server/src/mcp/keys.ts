// The keys of one folder, each with what it is and whether the program has it.
import { Analysis } from "../analysis/analysis";
import { hasShownKey } from "../analysis/gate";
import { descriptionOf, isRequiredKey, typeNameOf } from "../analysis/key-summary";
import { Checker } from "../checking/checker";
import { declarationsOf } from "../document/declarations";
import { EnvDocument } from "../document/document";
import type { Column } from "../features/comparison/column";
import { fileColumn } from "../features/comparison/file-column";
import { linesOf, typeOf } from "../features/comparison/keys";
import { explainableKeys } from "../operations/explain";
import { inMode, programReadersIn } from "../operations/modes";
import { envFilesServing } from "../project/served-code";
import { SHELL_NAME } from "../references/config";
import { isTemplate, layerOf } from "../workspace/file-names";
import { childOf, folderOf, isWithin } from "../workspace/paths";
import type { Call } from "./call";

type State = "set" | "empty" | "missing" | "invalid";

/** The files that a developer's run takes a key from, the winner first. `near` serve where no reader is known. */
function usualFiles({ project, folder }: Call, key: string, near: readonly string[]): readonly string[] {
  const reader = programReadersIn(project, folder).find(({ takes }) => takes?.test(key) ?? true);
  if (reader) return inMode(reader, undefined).stacks[0]?.files ?? [];
  return near.filter((path) => !isTemplate(path) && layerOf(path)?.mode === undefined).toReversed();
}

function keysIn({ project }: Call, paths: readonly string[]): Set<string> {
  const documents = paths.flatMap((path) => project.files.document(path) ?? []);
  return new Set(documents.flatMap((document) => [...declarationsOf(document).keys()]));
}

/** Those of the `near` files, and those that only the code has. */
function keysToList(call: Call, near: readonly string[], below: readonly string[]): string[] {
  const { project, folder } = call;
  const [own, ofOtherFolders] = [keysIn(call, near), keysIn(call, below)];
  const code = project.codeOf(childOf(folder, ".env"));
  // Most of what a shell script reads are its own variables.
  const isOnlyInScripts = (key: string): boolean =>
    code?.likelyKeys.get(key)?.every((path) => SHELL_NAME.test(path)) ?? false;
  const declared = new Set(code?.declarations.map(({ key }) => key));
  return explainableKeys(project, folder).filter(
    (key) => own.has(key) || (!ofOtherFolders.has(key) && (declared.has(key) || !isOnlyInScripts(key))),
  );
}

function stateIn(column: Column | undefined, key: string): State {
  const state = column?.entryOf(key).state ?? "unset";
  return state === "unset" ? "missing" : state;
}

export function listKeys(call: Call): object {
  const { project, folder, envFiles, label } = call;
  const anchor = childOf(folder, ".env");
  const here = envFiles.filter((path) => folderOf(path) === folder);
  const below = envFiles.filter((path) => folderOf(path) !== folder);
  const above = envFilesServing(project, anchor).filter((path) => !isWithin(path, folder));
  const near = [...above, ...here];
  const keys = keysToList(call, near, below);
  const usual = new Map(keys.map((key) => [key, usualFiles(call, key, near)]));
  const paths = new Set([...here, ...above, ...[...usual.values()].flat()]);
  const files = [...paths].flatMap((path) => Analysis.of(project, path) ?? []);
  const columns = new Map(
    files.map((file) => [file.path, fileColumn({ file, findings: new Checker(call.reportError).check(file) })]),
  );
  const context = project.contextOf(anchor);
  const described = keys.map((key) => {
    const lines = linesOf(files, key).filter(hasShownKey);
    // For a key that only the code has, this is the line that `.env` would have.
    const main = lines[0] ?? new Analysis(project, context, EnvDocument.of(`${key}=\n`)).line(0);
    const setters = lines.filter(({ file }) => !file.context.isTemplate).map(({ file }) => file.path);
    const winner = usual.get(key)?.find((path) => stateIn(columns.get(path), key) !== "missing");
    return {
      key,
      type: typeOf(files, key, lines) ?? typeNameOf(main),
      required: [main, ...lines].some(isRequiredKey),
      documentation: [main, ...lines].map(descriptionOf).find(Boolean),
      state: stateIn(columns.get(winner ?? ""), key),
      setIn: Object.fromEntries(setters.map((path) => [label(path), stateIn(columns.get(path), key)])),
    };
  });
  return {
    files: files.map(({ path }) => label(path)),
    keys: described,
    otherFolders: [...new Set(below.map(folderOf))].map(label),
  };
}
