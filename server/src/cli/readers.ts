import { Analysis } from "../analysis/analysis";
import { readersOf } from "../features/status";
import type { ReaderStatus } from "../protocol";
import { listOf } from "../values/spelling";
import { displayPath, EXIT, note, parse, projectWith } from "./arguments";
import { findTargets } from "./targets";
import { writeJson, writeLines } from "./terminal";
import { noteUnread } from "./unread";

function describe({ tool, loader, evidence, takes, modes }: ReaderStatus): string[] {
  const model = loader === null ? "no model" : `loader ${loader}`;
  const inModes = modes.length > 0 ? ` Modes: ${listOf(modes, 8)}.` : "";
  return [`  ${tool} (${model}): ${evidence}`, `    Takes ${takes}.${inModes}`];
}

export async function readers(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, { json: { type: "boolean" } });
  const project = projectWith();
  const { paths } = findTargets(project, positionals);
  await project.loadParsers(paths);
  const found = paths.flatMap((path) => {
    const file = Analysis.of(project, path);
    const stored = project.files.stored(path);
    if ("reason" in stored) note(`cannot read ${displayPath(path)}: ${stored.reason}.`);
    return file ? [{ file: displayPath(path), readers: readersOf(file) }] : [];
  });
  const lines = found.flatMap((each) => [
    each.file,
    ...(each.readers.length > 0 ? each.readers.flatMap(describe) : ["  No reader is known."]),
  ]);
  if (flags.json) writeJson(found, 2);
  else writeLines(paths.length === 0 ? ["No env files found."] : lines);
  await noteUnread(project, paths);
  return found.length < paths.length ? EXIT.usage : EXIT.ok;
}
