import type { Project } from "../project/project";
import { describeUnread, unreadRound } from "../project/unread";
import { whenDone } from "../query";
import { displayPath, note } from "./arguments";

/** Tells what could not be read round the env files, and returns whether there was any. The caller tells of those files. */
export async function noteUnread(project: Project, envPaths: readonly string[]): Promise<boolean> {
  const own = new Set<string | undefined>(envPaths);
  const unread = (await whenDone(() => unreadRound(project, envPaths))).filter(({ path }) => !own.has(path));
  for (const each of unread) note(describeUnread(each, displayPath));
  return unread.length > 0;
}
