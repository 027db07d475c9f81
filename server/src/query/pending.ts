// Queries are synchronous, and a few inputs take time to load. An answer that lacks one of those is pending.
import { adopt, currentRun, newRun, within } from "./tracking";

/** Loads an input, and then changes it. It never rejects. */
export type Load = () => Promise<void>;

export interface Attempt<T> {
  readonly value: T;
  readonly isPending: boolean;
}

const wanted = new Set<Load>();

/** For an input that is not there yet. The running query becomes pending, and so does every query that reads it. */
export function waitFor(load: Load): void {
  wanted.add(load);
  const run = currentRun();
  if (run) run.isPending = true;
}

/** Whether the running query is pending already. It will then run again, so costly work may as well wait. */
export function isPendingSoFar(): boolean {
  return currentRun()?.isPending === true;
}

/** The answer as it stands now, and whether more may come. */
export function attempt<T>(ask: () => T): Attempt<T> {
  const run = newRun();
  try {
    return { value: within(run, ask), isPending: run.isPending };
  } finally {
    adopt(run);
  }
}

/** Whether any question has asked for an input that is still not loaded. */
export function isLoadWanted(): boolean {
  return wanted.size > 0;
}

/** Asks again until the answer is done. An error that was thrown for lack of an input does not count. */
export async function whenDone<T>(ask: () => T): Promise<T> {
  for (;;) {
    try {
      const answer = ask();
      if (!isLoadWanted()) return answer;
    } catch (error) {
      if (!isLoadWanted()) throw error;
    }
    for (const load of wanted) {
      await load();
      wanted.delete(load);
    }
  }
}
