import { isEnvFile } from "../../workspace/file-names";
import { folderOf, isOnDisk, isWithin, joinPath } from "../../workspace/paths";
import type { Survey } from "../survey";
import type { Command } from "./command";

type Place = Pick<Command, "source" | "folders">;

const LEADING_VARIABLE = /^(?:\$\w+|\$\{[^}]*\}|\$\([^)]*\)|%\w+%)(?:\/|$)/;
const HOME = /^(?:~|\$\{?HOME\b|%USERPROFILE%)/;
const UNKNOWN = /[$*%{<]/;

/** Every path that a word may stand for. A leading variable usually holds the script's folder or the project's. */
export function candidatesOf(survey: Survey, { source, folders }: Place, word: string): string[] {
  const path = word.replaceAll("\\", "/");
  const relative = path.replace(LEADING_VARIABLE, "./");
  if (path === "" || HOME.test(path) || UNKNOWN.test(relative.replace(survey.root, ""))) return [];
  if (isOnDisk(path))
    return [survey.files.spelled(joinPath(path.slice(0, path.indexOf("/") + 1), path.slice(path.indexOf("/") + 1)))];
  const bases = relative === path ? folders : [...folders, folderOf(source), survey.root];
  return [...new Set(bases.map((base) => survey.files.spelled(joinPath(base, relative))))];
}

export function existsOrHasTemplate({ files }: Survey, path: string): boolean {
  return files.exists(path) || files.templatesOf(path).length > 0;
}

/** The files that a word may name: those that exist or have a template, or else the likeliest. */
export function pathsOf(survey: Survey, command: Place, word: string): string[] {
  if (LEADING_VARIABLE.exec(word)?.[0] === word) return [];
  const paths = candidatesOf(survey, command, word).filter((path) => isWithin(path, survey.root) || isEnvFile(path));
  const present = paths.filter((path) => existsOrHasTemplate(survey, path));
  if (present.length > 0) return present;
  // `.env` is likeliest where `.env.dev.example` is.
  const withVariants = paths.filter((path) =>
    survey.files.envFilesIn(folderOf(path)).some((each) => each.startsWith(path)),
  );
  return [...withVariants, ...paths].slice(0, 1);
}

/** The likeliest file for each word that names one. */
export function filesOf(survey: Survey, command: Place, words: readonly string[]): string[] {
  return [...new Set(words.flatMap((word) => pathsOf(survey, command, word).slice(0, 1)))];
}
