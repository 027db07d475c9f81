import type { Analysis } from "../analysis/analysis";
import { shownReading, shownReadKey } from "../analysis/gate";
import { DEFAULT_LOADER, describeFailure, nameWithVersion } from "../loaders";
import { isRuntime, type Loader } from "../loaders/loader";
import { toPath } from "../node/host";
import type { Opened } from "../operations/loading";
import { NOTHING_INHERITED, readMode } from "../operations/reading";
import { RequestError } from "../operations/request-error";
import { isOtherKindOfFile } from "../project/named-files";
import type { Project } from "../project/project";
import type { StackReading } from "../project/selection";
import { listOf } from "../values/spelling";
import { readStored } from "../workspace/stored-reading";
import { coverLooseFiles, displayPath, EXIT, note, parse, projectWith, requireOneLoader } from "./arguments";
import { named, openFile } from "./loading";
import { writeJson, writeLines } from "./terminal";

type Printed =
  | { readonly file: string; readonly values: Record<string, string | null>; readonly unknown: string[] }
  | { readonly file: string; readonly error: string };

export async function print(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, {
    loader: { type: "string", multiple: true },
    json: { type: "boolean" },
    reveal: { type: "boolean" },
    mode: { type: "string" },
  });
  const names = positionals.length > 0 ? positionals : [".env"];
  const project = projectWith(flags.loader);
  requireOneLoader(project.forcedLoaders);
  coverLooseFiles(project, names.map(toPath));
  await project.loadParsers(names.map(toPath));
  let exitCode: number = EXIT.ok;
  for (const name of names) {
    let printed: Printed;
    try {
      const read = flags.mode === undefined ? readAlone(project, name) : readInMode(project, name, flags.mode);
      printed = printable(name, read, flags.reveal === true);
      if (!flags.json && "values" in printed) writeLines(asText(read.heading, printed));
      // In JSON a rejection is an answer like any other.
      if (!flags.json && "error" in printed) exitCode = Math.max(exitCode, EXIT.findings);
      if (!flags.json && "error" in printed) note(`${name}: ${printed.error}.`);
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      note(error.message);
      printed = { file: name, error: error.message };
      exitCode = EXIT.usage;
    }
    if (flags.json) writeJson(printed);
  }
  return exitCode;
}

interface Read extends StackReading {
  readonly heading: string;
  /** The one that a failure is about. */
  readonly loader: Loader;
  /** The file that says whether a key's value may be shown. */
  readonly originOf: (key: string) => Analysis | undefined;
}

function noteEncoding({ name, stored: { encoding }, loader }: Opened): void {
  if (encoding !== "UTF-8")
    note(
      `${name} is not UTF-8 but ${encoding}; this is what ${nameWithVersion(loader)} makes of it. Save it as UTF-8.`,
    );
}

function readAlone(project: Project, name: string): Read {
  const opened = openFile(project, name);
  const { file, loader, stored } = opened;
  if (isOtherKindOfFile(project.files, opened.path))
    note(`${name} is not an env file; this is what ${nameWithVersion(loader)} makes of it.`);
  noteEncoding(opened);
  const doubt =
    file.selection.own.length > 0 ? "" : " (Envsight does not know what loads it; name the tool with --loader)";
  return {
    ...readStored(loader, stored),
    loader,
    heading: `${name}, as ${nameWithVersion(loader)} reads it${doubt}`,
    originOf: () => file,
  };
}

function readInMode(project: Project, name: string, mode: string): Read {
  const caller = { inherited: NOTHING_INHERITED, nameOf: displayPath };
  const { readers, files, entries, failures, notes } = readMode(project, named(name), mode, caller);
  if (files.length === 0) openFile(project, name);
  files.forEach(noteEncoding);
  for (const each of notes) note(`${each}.`);
  const isModelled = readers.every(({ loader }) => loader);
  const doubt = isModelled ? "" : ` (Envsight does not know its parser, and has used ${DEFAULT_LOADER.name})`;
  const tools = `${listOf(readers.map(({ tool }) => tool))} ${readers.length > 1 ? "give" : "gives"}`;
  const sources = listOf(files.map((each) => each.name)) || "no file";
  return {
    heading: `What ${tools} the program in ${mode} mode, from ${sources}${doubt}`,
    values: new Map([...entries].map(([key, { value }]) => [key, value])),
    failure: failures[0]?.failure,
    loader: failures[0]?.loader ?? DEFAULT_LOADER,
    originOf: (key) => entries.get(key)?.origin.file,
  };
}

function printable(name: string, { values, failure, loader, originOf }: Read, reveal: boolean): Printed {
  if (failure) return { file: name, error: `${nameWithVersion(loader)} ${describeFailure(failure)}` };
  const entries = [...values].flatMap(([key, value], order) => {
    const file = originOf(key);
    if (!file) return [];
    return {
      key: reveal ? key : shownReadKey(file, key, order),
      value: reveal || value === null ? value : shownReading(file, key, value),
      isUnknown: isRuntime(value),
    };
  });
  const known = entries.filter((each) => !each.isUnknown).map(({ key, value }) => [key, value] as const);
  return {
    file: name,
    values: Object.fromEntries(known),
    unknown: entries.filter((each) => each.isUnknown).map(({ key }) => key),
  };
}

function asText(heading: string, { values, unknown }: Extract<Printed, { unknown: string[] }>): string[] {
  // JSON's escapes make spaces, line breaks and control characters plain to see.
  const shown = (text: string): string =>
    /^[^\s"'\\#\p{C}]*$/u.test(text)
      ? text
      : JSON.stringify(text).replace(
          /[\p{Cf}\xa0\x7f-\x9f]/gu,
          (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
  return [
    `# ${heading}`,
    ...Object.entries(values).map(([key, value]) =>
      value === null ? `${shown(key)} has no value` : `${shown(key)}=${shown(value)}`,
    ),
    ...unknown.map((key) => `${shown(key)} is known only at run time`),
  ];
}
