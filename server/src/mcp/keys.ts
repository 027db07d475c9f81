// The keys of one folder, each with what it is and whether the program has it.
import { Analysis } from "../analysis/analysis";
import { hasShownKey } from "../analysis/gate";
import { descriptionOf, isRequiredKey, typeNameOf } from "../analysis/key-summary";
import { Checker } from "../checking/checker";
import { EnvDocument } from "../document/document";
import type { Column } from "../features/comparison/column";
import { fileColumn } from "../features/comparison/file-column";
import { linesOf, typeOf } from "../features/comparison/keys";
import { explainableKeys } from "../operations/explain";
import { inMode, programReadersIn } from "../operations/modes";
import { isTemplate, layerOf } from "../workspace/file-names";
import { childOf, folderOf } from "../workspace/paths";
import type { Call } from "./call";

type State = "set" | "empty" | "missing" | "invalid";

/** The files that a developer's run takes a key from, the winner first. */
function usualFiles({ project, folder }: Call, key: string): readonly string[] {
  const reader = programReadersIn(project, folder).find(({ takes }) => takes?.test(key) ?? true);
  if (reader) return inMode(reader, undefined).stacks[0]?.files ?? [];
  const own = project.files.envFilesIn(folder).filter((path) => !isTemplate(path));
  return own.filter((path) => layerOf(path)?.mode === undefined).toReversed();
}

function stateIn(column: Column | undefined, key: string): State {
  const state = column?.entryOf(key).state ?? "unset";
  return state === "unset" ? "missing" : state;
}

export function listKeys(call: Call): object {
  const { project, folder, envFiles, label } = call;
  const opened = (paths: readonly string[]): Analysis[] => paths.flatMap((path) => Analysis.of(project, path) ?? []);
  const isHere = (path: string): boolean => folderOf(path) === folder;
  const elsewhere = envFiles.filter((path) => !isHere(path));
  const keysOf = (paths: readonly string[]): Set<string> =>
    new Set(opened(paths).flatMap(({ document }) => [...document.keys.last.keys()]));
  const [ownKeys, otherKeys] = [keysOf(envFiles.filter(isHere)), keysOf(elsewhere)];
  // In a monorepo, each package's keys are listed in its own folder.
  const keys = explainableKeys(project, folder).filter((key) => ownKeys.has(key) || !otherKeys.has(key));

  const usual = new Map(keys.map((key) => [key, usualFiles(call, key)]));
  const files = opened([...new Set([...envFiles.filter(isHere), ...[...usual.values()].flat()])]);
  const columns = new Map(
    files.map((file) => [file.path, fileColumn({ file, findings: new Checker(call.reportError).check(file) })]),
  );
  const context = project.contextOf(childOf(folder, ".env"));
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
    otherFolders: [...new Set(elsewhere.map(folderOf))].map(label),
  };
}
