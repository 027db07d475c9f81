// A question about hundreds of files would keep a server from its requests. So their answers are loaded, as a grammar
// is: one by one, with pauses between them, while the question is pending.
import { Signal } from "./input";
import { attempt, waitFor } from "./pending";
import type { Query, QueryMap } from "./query";

type Pause = () => Promise<void>;

/** Fewer are not worth making the question pending for. */
const MOST_AT_ONCE = 16;

let pause: Pause | undefined;
/** A query has one turn. From then on, it runs again only after a change, and seldom with many others. */
const hadTurn = new WeakSet<object>();

/** For a server. With no pause, `inTurns` answers at once. */
export function pauseBetweenTurns(withPause: Pause | undefined): void {
  pause = withPause;
}

function giveTurn<T>(query: Query<T>): void {
  try {
    if (attempt(() => query.get()).isPending) return;
  } catch {
    // The question meets the error when it is asked again.
  }
  hadTurn.add(query);
}

/**
 * The results for those keys, in their order. None while the question is pending. `results` must outlast the question:
 * if asking again made a new map, the turns would never end.
 */
export function inTurns<T>(results: QueryMap<T>, keys: readonly string[]): T[] {
  const queries = keys.map((key) => results.queryFor(key));
  const waiting = queries.filter((query) => !hadTurn.has(query));
  if (!pause || waiting.length <= MOST_AT_ONCE) return queries.map((query) => query.get());
  const ended = new Signal();
  ended.read();
  let turns: Promise<void> | undefined;
  const takeTurns = async (): Promise<void> => {
    for (const query of waiting) {
      await pause?.();
      giveTurn(query);
    }
    ended.change();
  };
  waitFor(() => (turns ??= takeTurns()));
  return [];
}
