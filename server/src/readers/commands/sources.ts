// The kinds of file that hold commands.
import { DOCKERFILE_NAME, JUSTFILE_NAME, SHELL_SHEBANG, TASKFILE_NAME, UNIT_NAME } from "../../formats/file-names";
import { query } from "../../query";
import type { Files } from "../../workspace/files";
import { isObject } from "../../workspace/config";
import { tableAt, type ConfigData } from "../../formats/data";
import { parseDockerfile } from "../../formats/dockerfile";
import { parseMakefile } from "../../formats/make";
import { parseUnit } from "../../formats/systemd-unit";
import { parseYaml } from "../../formats/yaml";
import { parseJson, parseJsonc } from "../../formats/json";
import { folderOf, nameOf } from "../../workspace/paths";
import type { Survey } from "../survey";
import { dockerfileRecipes, NAMES_ENV_FILE } from "./dockerfiles";
import { justRecipes, makeRecipes, taskRecipes, type Recipe } from "./recipes";
import type { Script } from "./walk";

/** They mark the scripts that have no extension. */
export const COMMAND_WORDS: readonly string[] = ["#!"];

const SCRIPT_FOLDER = /^\.?(?:scripts?|bin|tools|hack|make)$/;

interface SourceKind {
  readonly name: RegExp;
  readonly scripts: (survey: Survey, source: string) => Script[];
}

function manifest(parse: (text: string) => ConfigData, section: string): SourceKind["scripts"] {
  return (survey, source) => {
    const entries = Object.entries(tableAt(survey.parsed(source, parse).data, section));
    const texts = entries.map(([name, written]): [string, string] => {
      const lines = [isObject(written) ? written.command : written].flat();
      return [name, lines.filter((line) => typeof line === "string").join("\n")];
    });
    const siblings = new Map(texts);
    return texts.map(([name, text]) => ({ source, name, text, siblings, folders: [folderOf(source)] }));
  };
}

function ownFolder(_survey: Survey, source: string): string[] {
  return [folderOf(source)];
}

/** A script is started from its own folder, its package's or the project's. */
function usualFolders(survey: Survey, source: string): string[] {
  const own = folderOf(source);
  const above = own !== survey.root && SCRIPT_FOLDER.test(nameOf(own)) ? [folderOf(own)] : [];
  const home = survey.packages.folderRound(own);
  return [...new Set([...above, own, home ?? survey.root, survey.root])];
}

/** The word, and the program as it stands before an assignment. */
const NO_FILE = /environment|(?<![\w./-])env(?= +\w+=)/gi;

/** It may name an env file, or start a program that loads one or fails to. */
function mayMatter(script: string): boolean {
  return /env|vars|\b(?:python3?|node|artisan|[ug]\w*icorn) /i.test(
    script.replace(SHELL_SHEBANG, "").replace(NO_FILE, ""),
  );
}

function recipes(
  parse: (text: string, survey: Survey, source: string) => Recipe[],
  foldersOf: typeof ownFolder,
): SourceKind["scripts"] {
  return (survey, source) => {
    const text = survey.text(source);
    if (!mayMatter(text)) return [];
    const folders = foldersOf(survey, source);
    return parse(text, survey, source).map((recipe) => ({ source, folders, ...recipe }));
  };
}

function makefile(_text: string, survey: Survey, source: string): Recipe[] {
  return makeRecipes(survey.parsed(source, parseMakefile));
}

function dockerfile(text: string, survey: Survey, source: string): Recipe[] {
  return NAMES_ENV_FILE.test(text) ? dockerfileRecipes(survey.parsed(source, parseDockerfile)) : [];
}

function procfile(survey: Survey, source: string): Script[] {
  const processes = [...survey.text(source).matchAll(/^([\w-]+):(.*)/gm)];
  return processes.map(([, name, text = ""]) => ({ source, name, text, folders: [folderOf(source)] }));
}

/** A unit's working folder on the server is taken for the package round it. */
function unit(survey: Survey, source: string): Script[] {
  const settings = survey.parsed(source, parseUnit);
  const last = (wanted: string): string | undefined => settings.findLast(({ name }) => name === wanted)?.value;
  const [command, onServer] = [last("ExecStart"), last("WorkingDirectory")?.replace(/\/$/, "")];
  if (command === undefined) return [];
  const text = onServer ? command.replaceAll(`${onServer}/`, "./") : command;
  return [{ source, name: "ExecStart", text, folders: [survey.packages.folderRound(folderOf(source)) ?? survey.root] }];
}

/** Batch and PowerShell are read only for their flags, so it is enough to make their lines look like a shell's. */
function windowsScript(text: string): Recipe[] {
  const lines = text
    .replace(/<#[^]*?#>/g, "")
    .replace(/[`^]\r?\n/g, " ")
    .replaceAll("\\", "/")
    .replaceAll("%~dp0", "$PSScriptRoot/")
    .split(/\r?\n/)
    .map((line) => line.replace(/^[\s@&]+/, "").replace(/^Set-Location\b/i, "cd"))
    .filter((line) => !/^(?:rem\b|::|echo\b|Write-|\. |source )/i.test(line))
    .filter((line) => line.startsWith("cd ") || / --?[a-z]/.test(line));
  return [{ name: undefined, text: lines.join("\n") }];
}

const shellScript = recipes((text) => [{ name: undefined, text }], usualFolders);

const KINDS: readonly SourceKind[] = [
  { name: /^(?:package|composer)\.json$/, scripts: manifest(parseJson, "scripts") },
  { name: /^deno\.jsonc?$/, scripts: manifest(parseJsonc, "tasks") },
  { name: /^(?:GNU)?[Mm]akefile$/, scripts: recipes(makefile, ownFolder) },
  { name: /\.mk$|^Makefile\.\w+$/, scripts: recipes(makefile, usualFolders) },
  { name: JUSTFILE_NAME, scripts: recipes(justRecipes, ownFolder) },
  {
    name: TASKFILE_NAME,
    scripts: recipes((_text, survey, source) => taskRecipes(survey.parsed(source, parseYaml).data), ownFolder),
  },
  { name: DOCKERFILE_NAME, scripts: recipes(dockerfile, usualFolders) },
  { name: /^Procfile(?:\.\w+)?$/, scripts: procfile },
  { name: UNIT_NAME, scripts: unit },
  { name: /\.(?:sh|bash|zsh)$/, scripts: shellScript },
  { name: /\.(?:bat|cmd|ps1)$/i, scripts: recipes(windowsScript, usualFolders) },
];

const ANY_KIND = new RegExp(KINDS.map(({ name }) => name.source).join("|"), "i");

function kindOf(path: string): SourceKind | undefined {
  return KINDS.find(({ name }) => name.test(nameOf(path)));
}

/** By its name. One that has only a shebang is known by `COMMAND_WORDS`. */
export function isScript(path: string): boolean {
  return kindOf(path) !== undefined;
}

/** Such as `bin/dev`, which only its first line shows to be one. */
export function isUnnamedShellScript(files: Files, path: string): boolean {
  return !nameOf(path).includes(".") && hasShellShebang(files, path);
}

const hasShellShebang = query((files: Files, path: string) => SHELL_SHEBANG.test(files.readText(path) ?? ""));

export const scriptFiles = query((survey: Survey): string[] => {
  const withShebang = survey.filesWith(...COMMAND_WORDS).filter((path) => isUnnamedShellScript(survey.files, path));
  return [...new Set([...survey.filesNamed(ANY_KIND).filter(isScript), ...withShebang])];
});

export function scriptsIn(survey: Survey, source: string): Script[] {
  return (kindOf(source)?.scripts ?? shellScript)(survey, source);
}
