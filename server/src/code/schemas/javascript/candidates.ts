// The few files that may hand the environment to a schema, told from their text so that no others are parsed.
import { childOf, folderOf } from "../../../workspace/paths";
import type { Program } from "../../program";

const ENVIRONMENTS = ["process.env", "meta.env", "Bun.env"];
const AFTER_WHOLE = [")", ",", ";", " as ", " }", "}", "\n", "\r", " |", " ?", " :"];

export const HANDOVER_CLUES: readonly string[] = [
  ...ENVIRONMENTS.flatMap((name) => AFTER_WHOLE.map((after) => name + after)),
  ...[": process.env", ": import.meta.env", ": Bun.env", ": Deno.env", "env.toObject("],
  ...["arse(env)", "arse(c.env)", "validate(env", "ConfigModule.forRoot"],
];

const SCRIPT = /\.[cm]?[jt]sx?$/;
const TEST = /\/__(?:tests|mocks)__\/|\.[\w-]*(?:test|spec)\.\w+$/;
const ENVIRONMENT = String.raw`(?:process|import\.meta|Bun|Deno)\.env`;
const WHOLE = String.raw`${ENVIRONMENT}(?:\.toObject|(?![\w.[!]|\?\.))`;
const USES_WHOLE = new RegExp(String.raw`${WHOLE}|(?:arse|validate)\((?:c\.)?env\b`);
const HAS_ENTRIES = new RegExp(String.raw`\w: ${ENVIRONMENT}`);
/** A call whose name promises to check the environment, for a file that leaves the schema to another. */
const HANDS_OVER = new RegExp(String.raw`(?:parse|valid|env|config)\w{0,30}\((?:\w+,)?[\s{.]{0,20}${WHOLE}`, "i");
/** Options that are given by name may stand in another file. */
const NEST_VALIDATES = /ConfigModule\.forRoot\((?:\w+\)|[^]{0,2000}?\bvalidat)/;

/** The texts of the package.json files above a file, the nearest first. */
export function manifestsAbove({ files }: Program, path: string): string[] {
  return files.upFrom(folderOf(path)).flatMap((folder) => files.text(childOf(folder, "package.json")) ?? []);
}

export interface Marks {
  readonly clues: readonly string[];
  /** Finds the package's quoted name, in an import or a manifest. */
  readonly packages: RegExp;
  /** Finds the name of a function that takes the environment. */
  readonly functions: RegExp;
  /** Its functions read the environment without being given it. */
  readonly readsItself?: boolean;
  /** A project may use it without listing it, as another package brings it. */
  readonly comesWithOthers?: boolean;
}

/** It reads every script, so it is only for the rare helper that is given its schema from elsewhere. */
export function callersOf({ index }: Program, name: string): string[] {
  return index.filesMentioning(name, (path) => SCRIPT.test(path) && !TEST.test(path));
}

export function candidatesOf(program: Program, marks: Marks): string[] {
  return program.filesWith(...marks.clues).filter((path) => {
    if (!SCRIPT.test(path) || TEST.test(path)) return false;
    const manifests = manifestsAbove(program, path);
    const isInstalled = manifests.some((manifest) => marks.packages.test(manifest));
    if (!isInstalled && manifests.length > 0 && !marks.comesWithOthers) return false;
    const text = program.textOf(path) ?? "";
    const callsLibrary = marks.packages.test(text) && marks.functions.test(text);
    if (marks.readsItself) return callsLibrary;
    if (callsLibrary && (USES_WHOLE.test(text) || HAS_ENTRIES.test(text))) return true;
    return isInstalled && ((USES_WHOLE.test(text) && HANDS_OVER.test(text)) || NEST_VALIDATES.test(text));
  });
}
