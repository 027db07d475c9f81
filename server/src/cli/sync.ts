import type { Analysis } from "../analysis/analysis";
import { keyLabel } from "../analysis/gate";
import { pushTo } from "../collections";
import { toPath } from "../node/host";
import { Refusal } from "../operations/refusal";
import { synced, syncOf, type Sync } from "../operations/sync";
import { whenDone } from "../query";
import { counted } from "../values/shown";
import { listOf } from "../values/spelling";
import { isLookalike } from "../workspace/file-names";
import { coverLooseFiles, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { openOrEmpty } from "./loading";
import { reportsLeftoverBackup, saveOrCreate } from "./saving";
import { writeLines } from "./terminal";

const MOST_UNDECLARED_NAMED = 10;

export async function sync(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, { check: { type: "boolean" } });
  const [name] = positionals;
  if (name === undefined || positionals.length > 1)
    throw new UsageError("sync takes one file, as in: envsight sync .env");
  const project = projectWith();
  const path = project.files.spelled(toPath(name));
  if (isLookalike(path)) throw new UsageError(`${name} is not an env file.`);
  if (reportsLeftoverBackup(path)) return EXIT.usage;
  coverLooseFiles(project, [path]);
  await project.loadParsers([path]);
  const { file, plan } = await whenDone(() => planFor(openOrEmpty(project, { path, name })));

  if (plan.added.length + plan.renamed.length === 0) {
    writeLines([`${name} needs no keys from ${plan.source}.`, ...notesOn(plan)]);
    return EXIT.ok;
  }
  if (flags.check) {
    writeLines([...differences(name, plan), ...notesOn(plan), `To catch up, run: envsight sync ${name}`]);
    return EXIT.findings;
  }
  try {
    if (!saveOrCreate(await whenDone(() => synced(file, plan)))) return EXIT.usage;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    note(error.message);
    return EXIT.findings;
  }
  const keys = plan.added.map((key) => `  ${keyLabel(key)}`);
  const heading = file.context.stored
    ? `Added ${counted(keys.length, "key")} from ${plan.source} to ${name}:`
    : `Created ${name} with ${counted(keys.length, "key")} from ${plan.source}:`;
  writeLines([...(keys.length > 0 ? [heading, ...keys] : []), ...renamesDone(plan), ...notesOn(plan)]);
  return EXIT.ok;
}

function planFor(file: Analysis): { file: Analysis; plan: Sync } {
  try {
    return { file, plan: syncOf(file) };
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(error.message) : error;
  }
}

function differences(name: string, { source, added, renamed }: Sync): string[] {
  const heading = `${name} lacks ${counted(added.length, "key")} of ${source}:`;
  return [
    ...(added.length > 0 ? [heading, ...added.map((key) => `  ${keyLabel(key)}`)] : []),
    ...renamed.map(({ from, to }) => `${source} has renamed ${from} to ${to}.`),
  ];
}

export function renamesDone({ renamed }: Sync): string[] {
  return renamed.map(({ from, to }) => `Renamed ${from} to ${to}, and kept your value.`);
}

export function likelyRenames({ maybeRenamed, added }: Sync): string[] {
  return maybeRenamed
    .filter(({ to }) => added.includes(to))
    .map(
      ({ from, to }) => `${from} may have been renamed to ${to}. If so, move your value there and delete the old line.`,
    );
}

function notesOn(plan: Sync): string[] {
  const { source, leftOut, undeclared } = plan;
  const kept = `Kept, though not in ${source}: ${listOf(undeclared, MOST_UNDECLARED_NAMED)}.`;
  const labelsByReason = new Map<string, string[]>();
  for (const { label, reason } of leftOut) pushTo(labelsByReason, reason, label);
  return [
    ...likelyRenames(plan),
    ...[...labelsByReason].map(([reason, labels]) => `Left out ${listOf(labels)}: ${reason}.`),
    ...(undeclared.length > 0 ? [kept] : []),
  ];
}
