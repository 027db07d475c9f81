import { CR, LF } from "../syntax/characters";
import type { Source } from "../syntax/source";
import { referencesIn, type Statement } from "../syntax/statements";

/** Where things are in a document, by statement number. */
export class KeyIndex {
  /** The definition that wins. */
  readonly last = new Map<string, number>();
  /** All definitions of the keys that have several. */
  readonly repeated = new Map<string, number[]>();
  readonly withExpansions: number[] = [];
  readonly withLowerCase: number[] = [];
  readonly directives: number[] = [];
  readonly decorators: number[] = [];
  readonly conflictMarkers: number[] = [];
  /** The first statement that ends in each kind of line break. */
  readonly lineBreaks = new Map<string, number>();
  readonly firstSetting: number;

  private cachedDependents: Map<string, string[]> | undefined;

  constructor(private readonly source: Source) {
    const { items } = source;
    let lineBreak = "";
    items.forEach((statement, index) => {
      if (lineBreak !== (lineBreak = lineBreakAfter(statement)) && !this.lineBreaks.has(lineBreak)) {
        this.lineBreaks.set(lineBreak, index);
      }
      if (statement.kind === "setting") this.addSetting(statement.key, statement.expansions.length > 0, index);
      else if (statement.kind === "conflict") this.conflictMarkers.push(index);
      else if (statement.kind === "comment" && statement.role === "directive") this.directives.push(index);
      else if (statement.kind === "comment" && statement.role === "decorators") this.decorators.push(index);
    });
    const first = items.findIndex((statement) => statement.kind === "setting");
    this.firstSetting = first === -1 ? items.length : first;
  }

  /** For each name in a reference, the keys that refer to it. */
  get dependents(): ReadonlyMap<string, readonly string[]> {
    if (this.cachedDependents) return this.cachedDependents;
    const dependents = new Map<string, string[]>();
    for (const setting of this.withExpansions.map((index) => this.source.items[index])) {
      if (setting?.kind !== "setting") continue;
      for (const { name } of referencesIn(setting.expansions)) {
        if (!dependents.get(name)?.push(setting.key)) dependents.set(name, [setting.key]);
      }
    }
    return (this.cachedDependents = dependents);
  }

  /** The keys, and all keys whose values are built from them. */
  withDependents(keys: Iterable<string>): Set<string> {
    const found = new Set(keys);
    for (const key of found) for (const dependent of this.dependents.get(key) ?? []) found.add(dependent);
    return found;
  }

  definitionsOf(key: string): readonly number[] {
    const last = this.last.get(key);
    return this.repeated.get(key) ?? (last === undefined ? [] : [last]);
  }

  /** Whether the index of `earlier` also holds for `source`, as it does while a value or a comment is typed. */
  static holdsFor(earlier: Source, source: Source): boolean {
    if (earlier.items.length !== source.items.length) return false;
    const { head, tail } = source.sharedWith(earlier);
    const changed = source.items.slice(head, source.items.length - tail);
    return changed.every(
      (statement, offset) => outline(statement) === outline(earlier.items[head + offset] ?? statement),
    );
  }

  private addSetting(key: string, hasExpansions: boolean, index: number): void {
    if (hasExpansions) this.withExpansions.push(index);
    if (key === "") return;
    const earlier = this.last.get(key);
    this.last.set(key, index);
    if (earlier === undefined) {
      if (/[a-z]/.test(key)) this.withLowerCase.push(index);
    } else if (!this.repeated.get(key)?.push(index)) {
      this.repeated.set(key, [earlier, index]);
    }
  }
}

function lineBreakAfter({ text, end }: Statement): string {
  if (text.length - end === 2) return "\r\n";
  const code = text.charCodeAt(end);
  return code === LF ? "\n" : code === CR ? "\r" : "";
}

/** All that the index, and what is cached on it, takes from a statement. */
function outline(statement: Statement): string {
  const { kind } = statement;
  if (kind !== "setting") return `${kind} ${kind === "comment" ? statement.role : ""}${lineBreakAfter(statement)}`;
  const names = referencesIn(statement.expansions).map((reference) => reference.name);
  return [statement.key, statement.expansions.length, statement.flaw?.kind, ...names, lineBreakAfter(statement)].join(
    "=",
  );
}
