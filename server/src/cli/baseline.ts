import { toPath } from "../node/host";
import { baselineOf, findingsBeyond, parseBaseline, printBaseline } from "../operations/check/baseline";
import type { KeyedFinding } from "../operations/findings";
import type { Files } from "../workspace/files";
import { UsageError } from "./arguments";
import { openGenerated } from "./generated-file";

type Filter = (findings: readonly KeyedFinding[]) => KeyedFinding[];

/** Returns what leaves out the findings that the baseline has. A bad file is refused at once, before the check. */
export function readBaseline(files: Files, name: string): Filter {
  const { text } = openGenerated(name);
  if (text === undefined) throw new UsageError(`cannot read ${name}: no such file. Make it with --write-baseline.`);
  const entries = parseBaseline(text, name);
  return (findings) => findingsBeyond(entries, findings, rootOf(files));
}

/** Returns what writes all the findings to the baseline, and so leaves none. It replaces no other kind of file. */
export function newBaseline(files: Files, name: string): Filter {
  const { text, write } = openGenerated(name);
  if (text) parseBaseline(text, name);
  return (findings) => {
    write(printBaseline(baselineOf(findings, rootOf(files))));
    return [];
  };
}

/** The entries' paths start here, so the file works from any folder of any checkout. */
function rootOf(files: Files): string {
  return files.repositoryOf(toPath(".")) ?? toPath(".");
}
