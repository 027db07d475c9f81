import { adopt, clock, newRun, record, within, type Dependency } from "./tracking";

/** Whether a new result is as good as the old one. If so the old one stays, and what has read it is not run again. */
export type IsSame<T> = (old: T, fresh: T) => boolean;

const NEVER = -1;
const NO_DEPENDENCIES: readonly Dependency[] = [];

/** One derived fact. It is computed when first asked for, and again only after something that it read has changed. */
export class Query<T> implements Dependency {
  changedAt = NEVER;
  isVolatile = false;
  isPending = false;
  private value: T | undefined;
  /** The last revision in which the value was known to hold. */
  private verifiedAt = NEVER;
  /** In the order in which they were read, since a later one may make sense only while the earlier ones hold. */
  private dependencies = NO_DEPENDENCIES;

  constructor(
    private readonly compute: () => T,
    private readonly isSame: IsSame<T> = Object.is,
  ) {}

  get(): T {
    this.refresh();
    record(this);
    return this.value as T;
  }

  refresh(): void {
    if (!this.isCurrent()) this.run();
  }

  /** Whether `get` would answer without computing. To tell, it may compute the queries that this one has read. */
  isCurrent(): boolean {
    const { verifiedAt } = this;
    const { revision, lastDurable } = clock;
    if (verifiedAt === revision) return true;
    if (verifiedAt === NEVER) return false;
    if (this.isVolatile || verifiedAt < lastDurable) {
      if (this.dependencies.some((each) => hasChangedSince(each, verifiedAt))) return false;
      this.isVolatile = this.dependencies.some((each) => each.isVolatile);
    }
    this.verifiedAt = revision;
    return true;
  }

  private run(): void {
    const { revision } = clock;
    const run = newRun();
    let value: T;
    try {
      value = within(run, this.compute);
    } catch (error) {
      // An error is not kept. A caller that catches it depends on what led to it.
      adopt(run);
      throw error;
    }
    const isSame = this.verifiedAt !== NEVER && this.isSame(this.value as T, value);
    if (!isSame) this.value = value;
    if (!isSame || run.isPending !== this.isPending) this.changedAt = revision;
    this.dependencies = run.dependencies.size > 0 ? [...run.dependencies] : NO_DEPENDENCIES;
    this.isVolatile = this.dependencies.some((each) => each.isVolatile);
    this.isPending = run.isPending;
    this.verifiedAt = revision;
  }
}

function hasChangedSince(dependency: Dependency, revision: number): boolean {
  try {
    dependency.refresh();
  } catch {
    // The query that read it meets the error when it runs again.
    return true;
  }
  return dependency.changedAt > revision;
}

/** A query for each key, such as a path. */
export class QueryMap<T> {
  private readonly queries = new Map<string, Query<T>>();

  constructor(
    private readonly compute: (key: string) => T,
    private readonly isSame?: IsSame<T>,
  ) {}

  get(key: string): T {
    return this.queryFor(key).get();
  }

  queryFor(key: string): Query<T> {
    let found = this.queries.get(key);
    if (!found) this.queries.set(key, (found = new Query(() => this.compute(key), this.isSame)));
    return found;
  }

  /** Frees the memory of a key that nobody will ask for again. */
  forget(key: string): void {
    this.queries.delete(key);
  }
}

/** Makes a query of a function of an object, and of a key if it takes one. Results last as long as the object. */
export function query<O extends object, T>(compute: (owner: O) => T, isSame?: IsSame<T>): (owner: O) => T;
export function query<O extends object, T>(
  compute: (owner: O, key: string) => T,
  isSame?: IsSame<T>,
): (owner: O, key: string) => T;
export function query<O extends object, T>(
  compute: (owner: O, key: string) => T,
  isSame?: IsSame<T>,
): (owner: O, key?: string) => T {
  const byOwner = new WeakMap<O, QueryMap<T>>();
  return (owner, key = "") => {
    let queries = byOwner.get(owner);
    if (!queries) byOwner.set(owner, (queries = new QueryMap((each) => compute(owner, each), isSame)));
    return queries.get(key);
  };
}

/** Reads without depending. The caller must see to it in another way that the result is not kept too long. */
export function untracked<T>(compute: () => T): T {
  return within(undefined, compute);
}

/** Grows with each change of an input that has been read. */
export function currentRevision(): number {
  return clock.revision;
}
