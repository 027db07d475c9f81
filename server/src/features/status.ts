import type { Analysis } from "../analysis/analysis";
import { nameFrom } from "../analysis/place-names";
import { LOADERS } from "../loaders";
import { describeUnread, unreadRound } from "../project/unread";
import type { ReaderStatus, Status, UnreadStatus } from "../protocol";
import type { Reader } from "../readers/reader";

function statusOfReader({ tool, loader, evidence, versionNote, takes, stacks, winner }: Reader): ReaderStatus {
  return {
    tool,
    loader: loader?.id ?? null,
    evidence: versionNote ? `${evidence}; ${versionNote}` : evidence,
    takes: takes?.description ?? "every key",
    modes: stacks.flatMap(({ mode }) => mode ?? []),
    winner,
  };
}

/** The main one first. */
export function readersOf({ selection }: Analysis): ReaderStatus[] {
  const all = selection.readers.map(statusOfReader);
  return [...new Map(all.map((each) => [JSON.stringify([each.tool, each.loader, each.evidence]), each])).values()];
}

function reasonOf({ evidence, loader }: ReaderStatus): string {
  return loader ? evidence : `${evidence} (Envsight does not know how this tool parses the file)`;
}

function unreadOf(file: Analysis): UnreadStatus[] {
  return unreadRound(file.project, [file.path]).map((unread) => ({
    message: describeUnread(unread, (path) => nameFrom(file, path)),
    uri: unread.path && file.project.uriOf(unread.path),
    line: unread.line,
  }));
}

export function statusOf(file: Analysis): Status {
  const readers = readersOf(file);
  return {
    readers,
    unread: unreadOf(file),
    loaders: [...new Set(readers.flatMap(({ loader }) => loader ?? []))],
    // One reason for each tool is enough, though twenty files may call it.
    reasons: [
      ...new Set(readers.filter((each) => readers.find(({ tool }) => tool === each.tool) === each).map(reasonOf)),
    ],
    choices: LOADERS.map(({ id, version }) => ({ id, version })),
  };
}
