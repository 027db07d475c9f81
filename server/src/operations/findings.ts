// The env files of a folder, and the findings about them that stand in other files.
import { TextDocument } from "vscode-languageserver-textdocument";
import { shownKey } from "../analysis/gate";
import type { ErrorReporter } from "../checking/checker";
import { findProjectProblems, rootsOf, type ProjectFinding } from "../checking/project-checker";
import { checkedSources, findSourceProblems } from "../checking/source-checker";
import { rangeOfPlace } from "../project/places";
import type { Project } from "../project/project";
import { isEnvFileIn } from "../workspace/file-names";
import { childOf, isWithin } from "../workspace/paths";
import { foldersFrom } from "../workspace/walk";
import type { PlacedFinding } from "./start-findings";

export interface KeyedFinding extends PlacedFinding {
  /** Those that it is about, by which it is known again after its line has moved. */
  readonly keys: readonly string[];
}

export interface EnvFileSearch {
  readonly paths: string[];
  readonly skipped: { readonly path: string; readonly reason: string }[];
}

/** Git-ignored ones included, since the real `.env` usually is. */
export function findEnvFilesBelow(project: Project, folder: string): EnvFileSearch {
  const { paths, skipped }: EnvFileSearch = { paths: [], skipped: [] };
  for (const { folder: each, entries, reason } of foldersFrom(project.files.remembered, folder, () => true)) {
    if (reason !== undefined) skipped.push({ path: each, reason });
    for (const { name, kind } of entries.filter((entry) => entry.kind !== "folder" && isEnvFileIn(each, entry.name))) {
      const path = childOf(each, name);
      if (kind !== "special") paths.push(path);
      else skipped.push({ path, reason: "it is a named pipe or a device, which Envsight never opens" });
    }
  }
  return { paths: paths.sort(), skipped };
}

/** The text under a finding, if that is a key. No message holds a value, so what the message repeats is none. */
function keysUnder(text: string, message: string): string[] {
  return message.split(/\W+/).includes(text) && text !== "" ? [text] : [];
}

/** Those that stand in the source files of the folders. */
export function sourceFindings(
  project: Project,
  envPaths: readonly string[],
  folders: readonly string[],
): KeyedFinding[] {
  if (folders.length === 0) return [];
  const codes = new Set(envPaths.flatMap((path) => project.codeOf(path) ?? []));
  const isWanted = (path: string): boolean => folders.some((folder) => isWithin(path, folder));
  const paths = [...codes].flatMap((code) => checkedSources(project, code)).filter(isWanted);
  return paths.sort().flatMap((path) => {
    const text = project.files.readText(path) ?? "";
    const document = TextDocument.create("", "", 0, text);
    return findSourceProblems(project, path, text).map(({ rule, span, severity, message }) => {
      const range = { start: document.positionAt(span.start), end: document.positionAt(span.end) };
      return { path, range, rule, severity, message, keys: keysUnder(text.slice(span.start, span.end), message) };
    });
  });
}

/** Those that stand in one of the folders, or are about a line of one of the env files. */
export function projectFindings(
  project: Project,
  envPaths: readonly string[],
  folders: readonly string[],
  reportError: ErrorReporter,
): KeyedFinding[] {
  const isWanted = ({ place, lines = [] }: ProjectFinding): boolean =>
    folders.some((folder) => isWithin(place.path, folder)) ||
    [place, ...lines].some(({ path }) => envPaths.includes(path));
  return rootsOf(project, envPaths)
    .flatMap((root) => findProjectProblems(project, root, reportError))
    .filter(isWanted)
    .map(({ place, rule, severity, message, lines = [] }) => {
      const under = (project.files.readText(place.path) ?? "").slice(place.start, place.end);
      const keys = lines.length > 0 ? lines.flatMap(({ key }) => shownKey(key) ?? []) : keysUnder(under, message);
      const range = rangeOfPlace(project.files, place);
      return { path: place.path, range, rule, severity, message, keys: [...new Set(keys)] };
    });
}
