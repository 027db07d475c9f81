import { Analysis } from "../analysis/analysis";
import { pushTo } from "../collections";
import { readersOf } from "../features/status";
import { toPath } from "../node/host";
import type { ReaderStatus } from "../protocol";
import { listOf } from "../values/spelling";
import { isTemplate } from "../workspace/file-names";
import { displayPath, EXIT, note, parse, projectWith } from "./arguments";
import { findTargets } from "./targets";
import { writeJson, writeLines } from "./terminal";
import { noteUnread } from "./unread";

const MOST_MODES = 8;
const LABEL_WIDTH = 9;
const LEGEND = "The loader is the parser that the tool uses. If one is wrong, see envsight readers --help.";

function labelled(label: string, texts: readonly string[]): string[] {
  return texts.map((text, order) => `    ${(order === 0 ? label : "").padEnd(LABEL_WIDTH)}${text}`);
}

/** Readers that differ only in their evidence, such as ten Compose services, share one entry. */
function describe(all: readonly ReaderStatus[], forTemplate: boolean): string[] {
  if (all.length === 0) return ["  Envsight does not know what loads it."];
  const groups = new Map<string, ReaderStatus[]>();
  for (const each of all) pushTo(groups, JSON.stringify({ ...each, evidence: "" }), each);
  return [...groups.values()].flatMap((group) => describeGroup(group, forTemplate));
}

function describeGroup(group: readonly ReaderStatus[], forTemplate: boolean): string[] {
  const [first] = group;
  if (!first) return [];
  const { tool, loader, takes, modes } = first;
  return [
    `  ${forTemplate ? "Template for" : "Loaded by"} ${tool}`,
    ...labelled(
      "because",
      group.map(({ evidence }) => evidence),
    ),
    ...labelled("loader", [loader ?? "its own, whose rules Envsight does not know"]),
    ...labelled("uses", [takes]),
    ...labelled("modes", modes.length > 0 ? [listOf(modes, MOST_MODES)] : []),
  ];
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
  const lines = found.flatMap((each) => [each.file, ...describe(each.readers, isTemplate(toPath(each.file)))]);
  const legend = found.some((each) => each.readers.length > 0) ? ["", LEGEND] : [];
  if (flags.json) writeJson(found, 2);
  else writeLines(paths.length === 0 ? ["No env files found."] : [...lines, ...legend]);
  await noteUnread(project, paths);
  return found.length < paths.length ? EXIT.usage : EXIT.ok;
}
