import { pushTo } from "../collections";
import type { Pieces } from "../syntax/pieces";
import type { Chunk, Loader, Lookup, Reading } from "./loader";

/** Past this many chunks, or rounds of finding what they refer to, a fresh evaluation is as quick. */
const MOST_CHUNKS = 2000;
const MOST_ROUNDS = 8;

/**
 * Keeps one loader's reading up to date as a file is edited. A value depends only on the keys that it looked up,
 * so the loader's own `evaluate` is run on just the chunks that an edit can have affected and those that they need.
 */
export class TrackedReading {
  /** Changed in place by `update`. Its maps lose the order of the file. */
  readonly reading: Reading;
  private index: ChunkIndex | undefined;

  constructor(
    private readonly loader: Loader,
    private scan: Pieces<Chunk>,
    environment: Lookup,
  ) {
    this.reading = loader.evaluate(scan.items, environment);
  }

  /** Returns the keys that may read differently now; nothing if the reading cannot be kept, and must be made anew. */
  update(scan: Pieces<Chunk>, environment: Lookup, changedKeys: Iterable<string>): Set<string> | undefined {
    const index = (this.index ??= new ChunkIndex(this.scan.items, this.reading));
    const { head, tail } = scan.sharedWith(this.scan);
    const [removed = [], added = []] = [this.scan, scan].map(({ items }) => items.slice(head, items.length - tail));
    this.scan = scan;
    if (removed.length + added.length > MOST_CHUNKS) return undefined;
    const affected = new Set([...changedKeys, ...[...removed, ...added].flatMap(keysOf)]);
    if (affected.size === 0 && removed.length + added.length === 0) return affected;
    if (index.hasSideEffects || added.some((chunk) => chunk.hasSideEffects) || exceedsLimit(this.reading))
      return undefined;
    for (const key of affected) for (const reader of index.readers.get(key) ?? []) affected.add(reader);
    const stale = index.chunksOf(affected);
    if (stale.length > MOST_CHUNKS) return undefined;

    for (const chunk of [...removed, ...stale]) this.forget(chunk);
    for (const chunk of removed) index.remove(chunk);
    for (const chunk of added) index.add(chunk);
    const part = this.evaluatePart(index, affected, added, environment);
    if (!part || exceedsLimit(part)) return undefined;
    for (const key of affected) this.reading.values.delete(key);
    for (const [key, value] of part.values) this.reading.values.set(key, value);
    for (const [assignment, value] of part.expanded) this.reading.expanded.set(assignment, value);
    for (const [chunk, failure] of part.failures) this.reading.failures.set(chunk, failure);
    index.noteLookups(part);
    return affected;
  }

  private evaluatePart(
    index: ChunkIndex,
    affected: Set<string>,
    added: readonly Chunk[],
    environment: Lookup,
  ): Reading | undefined {
    const wanted = new Set(affected);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const part = this.loader.evaluate(this.inFileOrder(new Set([...added, ...index.chunksOf(wanted)])), environment);
      const before = wanted.size;
      for (const [, names] of part.lookups) for (const name of names) if (index.byKey.has(name)) wanted.add(name);
      if (wanted.size === before) return part;
    }
    return undefined;
  }

  private inFileOrder(chunks: ReadonlySet<Chunk>): Chunk[] {
    const { items } = this.scan;
    if (chunks.size > 20) return items.filter((chunk) => chunks.has(chunk));
    return [...chunks]
      .map((chunk) => ({ chunk, at: items.indexOf(chunk) }))
      .sort((a, b) => a.at - b.at)
      .map(({ chunk }) => chunk);
  }

  private forget(chunk: Chunk): void {
    this.reading.failures.delete(chunk);
    for (const assignment of chunk.assignments) this.reading.expanded.delete(assignment);
  }
}

function keysOf(chunk: Chunk): string[] {
  return chunk.assignments.map(({ key }) => key);
}

/** The limit on work is the whole file's, so no part can be judged alone. */
function exceedsLimit({ failures }: Reading): boolean {
  return [...failures.values()].some(({ kind }) => kind === "exceeds-limit");
}

class ChunkIndex {
  readonly byKey = new Map<string, Chunk[]>();
  /** For each name, the keys that have looked it up. One that no longer does only costs a little work. */
  readonly readers = new Map<string, Set<string>>();
  readonly hasSideEffects: boolean;

  constructor(chunks: readonly Chunk[], reading: Reading) {
    for (const chunk of chunks) this.add(chunk);
    this.noteLookups(reading);
    this.hasSideEffects = chunks.some((chunk) => chunk.hasSideEffects);
  }

  chunksOf(keys: ReadonlySet<string>): Chunk[] {
    return [...keys].flatMap((key) => this.byKey.get(key) ?? []);
  }

  add(chunk: Chunk): void {
    for (const { key } of chunk.assignments) pushTo(this.byKey, key, chunk);
  }

  remove(chunk: Chunk): void {
    for (const { key } of chunk.assignments) {
      const others = this.byKey.get(key)?.filter((each) => each !== chunk) ?? [];
      if (others.length > 0) this.byKey.set(key, others);
      else this.byKey.delete(key);
    }
  }

  noteLookups({ lookups }: Reading): void {
    for (const [key, names] of lookups)
      for (const name of names) this.readers.set(name, (this.readers.get(name) ?? new Set<string>()).add(key));
  }
}
