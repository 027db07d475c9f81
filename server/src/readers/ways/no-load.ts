// The step of a program that nothing loads an env file for.
import type { Code } from "../../code/code";
import { importMayLoad } from "../../code/startup/loading";
import { parseJson } from "../../formats/json";
import { packagesIn } from "../../packages/package";
import { withImports } from "../../packages/imports";
import { roleOf, runsOnRequest } from "../../packages/roles";
import { JAVASCRIPT_OR_PYTHON_FILES } from "../../packages/source-names";
import { query } from "../../query";
import { insertion } from "../../syntax/edits";
import { childOf, folderOf, isWithin, relativePath } from "../../workspace/paths";
import { programOf, startsProgram } from "../commands/command";
import { type Entry, placeOfCommand } from "../commands/entries";
import { filesOf, type Reader } from "../reader";
import type { Survey } from "../survey";
import type { Obstacle, Repair, Skip, WayInputs } from "./way";

/** The name of a loader, or of an env file in a text. */
const MAY_LOAD = /dotenv|load_?env|read_?env|["'`/]\.env\b|\.env["'`]/i;
/** Frameworks that load `.env` from their own code, which no reader stands for. */
const LOADS_BY_ITSELF =
  /^@(?:strapi|adonisjs|keystone-6|medusajs|redwoodjs|sapphire|skyra)\/|^(?:typeorm|directus|nconf)$/;

/** Whether any of the program's files or dependencies might load an env file in a way that no reader shows. */
const mayLoadUnseen = query((code: Code, folder: string): boolean => {
  const { packages } = code.index;
  const folders = [folder, ...packages.dependenciesOf(folder)];
  const dependencies = folders
    .flatMap((each) => packagesIn(packages.files, each))
    .flatMap((each) => [...each.dependencies.keys()]);
  // These have "env" in their names, and load nothing when the program runs.
  const others = dependencies.filter((name) => !/^(?:cross-env|dotenv-cli|python-dotenv|@types\/.*)$/.test(name));
  if (others.some((name) => importMayLoad(name) || LOADS_BY_ITSELF.test(name))) return true;
  // A bundler's configuration counts, since it may load the file and write the values into the program.
  const isProgram = (path: string): boolean =>
    JAVASCRIPT_OR_PYTHON_FILES.test(path) && folders.some((each) => isWithin(path, each) && !runsOnRequest(path, each));
  return code.index.filesMatching(MAY_LOAD, isProgram).length > 0;
});

/** It loads the file for a developer: another script's launcher, a call in a test or a chore, or a library that is never called. */
function rankOf({ commands, place }: Reader): number {
  if (commands) return commands.some(startsProgram) ? 0 : -1;
  return place ? 1 : 2;
}

function explanationOf(survey: Survey, reader: Reader, file: string): string {
  const script = reader.commands?.find(startsProgram)?.script;
  if (reader.commands) return `only ${script === undefined ? "another command" : `the script ${script}`} loads ${file}`;
  if (reader.place) return `only ${survey.label(reader.place.path)} loads ${file}`;
  return `${reader.tool} is installed but never called, so nothing loads ${file}`;
}

function repairOf(survey: Survey, reader: Reader, { command, path }: Entry, envFile: string): Repair | undefined {
  if (reader.tool === "node --env-file") {
    const place = placeOfCommand(survey, command);
    const flag = `--env-file=${relativePath(reader.folder, envFile)}`;
    const isPlain = programOf(command) === "node" && command.text.startsWith("node ") && place.end > place.start;
    const edits = [insertion(place.start + "node ".length, `${flag} `)];
    return isPlain && /^--[\w./=-]+$/.test(flag) ? { title: `Add ${flag}`, path: place.path, edits } : undefined;
  }
  if (reader.tool !== "dotenv" || reader.role !== "presumed") return undefined;
  const text = survey.text(path);
  const isModule =
    /\.(?:mjs|m?ts)$/.test(path) || /^import /m.test(text) || (!path.endsWith(".cjs") && isModulePackage(survey, path));
  const line = isModule ? 'import "dotenv/config";' : 'require("dotenv").config();';
  const start = /^\uFEFF?(?:#!.*\r?\n)?(?:["']use strict["'];?\r?\n)?/.exec(text)?.[0].length ?? 0;
  const edits = [insertion(start, line + (text.includes("\r\n") ? "\r\n" : "\n"))];
  return { title: `Load .env at the top of ${survey.label(path)}`, path, edits };
}

function isModulePackage(survey: Survey, path: string): boolean {
  return survey.parsed(childOf(survey.homeOf("npm", path), "package.json"), parseJson).data.type === "module";
}

/** Nothing unless the project shows that the file is meant to be loaded, and that this start does not load it. */
export function noLoadStep({ survey, readers, code }: WayInputs, folder: string, entry: Entry): Skip | undefined {
  const isIdle = (each: Reader): boolean => each.commands !== undefined || each.fillsWhenCalled === true;
  const [reader] = readers
    .filter((each) => each.folder === folder && isIdle(each) && rankOf(each) >= 0 && filesOf(each).size > 0)
    .filter(({ place }) => !place || runsOnRequest(place.path, folder))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const files = reader?.stacks[0]?.files ?? [];
  const file = files.find((path) => survey.files.exists(path)) ?? files[0];
  if (!reader || file === undefined || !code || roleOf(entry.path, folder) !== "program") return undefined;
  if (!isWithin(folderOf(entry.path), folder) || mayLoadUnseen(code, folder)) return undefined;
  const obstacle: Obstacle = {
    cause: "never-loaded",
    place: placeOfCommand(survey, entry.command),
    text: explanationOf(survey, reader, survey.label(file)),
    advice: () =>
      reader.commands
        ? "Load the file here too, or set the keys where this runs."
        : `Load the file at the top of ${survey.label(entry.path)}.`,
    repair: () => repairOf(survey, reader, entry, file),
  };
  return { kind: "skip", files, takes: (key) => isReadFrom(code, entry.path, key), obstacle };
}

const importedBy = query((code: Code, entry: string) => withImports(code.index.packages, [entry], () => true));

/** A JavaScript package may hold a page or a second program too, whose keys are not this one's. */
function isReadFrom(code: Code, entry: string, key: string): boolean {
  return entry.endsWith(".py") || code.readsOf(key, (path) => importedBy(code, entry).has(path)).size > 0;
}
