import { pushTo } from "../collections";
import { CR, LF } from "../syntax/characters";
import type { Source } from "../syntax/source";
import { hasDefault, referencesIn, type Setting, type Statement } from "../syntax/statements";

/** Where things are in a document, by statement number. */
export class KeyIndex {
  /** The definition that wins. Its order is not the file's. */
  readonly last = new Map<string, number>();
  /** All definitions of the keys that have several. */
  readonly repeated = new Map<string, number[]>();
  /** For each name in a reference, the keys that refer to it. */
  readonly dependents = new Map<string, string[]>();
  /** The names in references that have no default. */
  readonly withoutDefault = new Set<string>();
  readonly withExpansions: number[] = [];
  withLowerCase: number[] = [];
  readonly directives: number[] = [];
  readonly decorators: number[] = [];
  readonly conflictMarkers: number[] = [];
  /** The first statement that ends in each kind of line break. */
  readonly lineBreaks = new Map<string, number>();
  readonly firstSetting: number;
  /** Replaced whenever the index changes, so that results can be cached on it. */
  state = {};

  constructor({ items }: Source) {
    let lineBreak = "";
    items.forEach((statement, index) => {
      if (lineBreak !== (lineBreak = lineBreakAfter(statement)) && !this.lineBreaks.has(lineBreak))
        this.lineBreaks.set(lineBreak, index);
      if (statement.kind === "setting") this.addSetting(statement, index);
      else if (statement.kind === "conflict") this.conflictMarkers.push(index);
      else if (statement.kind === "comment" && statement.role === "directive") this.directives.push(index);
      else if (statement.kind === "comment" && statement.role === "decorators") this.decorators.push(index);
    });
    const first = items.findIndex((statement) => statement.kind === "setting");
    this.firstSetting = first === -1 ? items.length : first;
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

  /** Makes the index of `earlier` that of `source`, if at most the name of one unique key differs. */
  follow(earlier: Source, source: Source): boolean {
    if (earlier.items.length !== source.items.length) return false;
    const { head, tail } = source.sharedWith(earlier);
    const renamed: [from: Setting, to: Setting, index: number][] = [];
    for (let index = head; index < source.items.length - tail; index++) {
      const [old, now] = [earlier.items[index], source.items[index]];
      if (!old || !now || outline(old) !== outline(now)) return false;
      if (old.kind === "setting" && now.kind === "setting" && old.key !== now.key) renamed.push([old, now, index]);
    }
    return renamed.length < 2 && renamed.every(([old, now, index]) => this.rename(old, now.key, index));
  }

  private rename({ key: oldKey, expansions }: Setting, key: string, index: number): boolean {
    if (this.repeated.has(oldKey) || this.last.has(key)) return false;
    this.last.delete(oldKey);
    this.last.set(key, index);
    for (const { name } of referencesIn(expansions)) {
      const users = this.dependents.get(name) ?? [];
      users[users.indexOf(oldKey)] = key;
    }
    const others = this.withLowerCase.filter((each) => each !== index);
    this.withLowerCase = hasLowerCase(key) ? [...others, index].sort((a, b) => a - b) : others;
    this.state = {};
    return true;
  }

  private addSetting({ key, expansions }: Setting, index: number): void {
    if (key === "") return;
    if (expansions.length > 0) {
      this.withExpansions.push(index);
      for (const reference of referencesIn(expansions)) {
        pushTo(this.dependents, reference.name, key);
        if (!hasDefault(reference)) this.withoutDefault.add(reference.name);
      }
    }
    const earlier = this.last.get(key);
    this.last.set(key, index);
    if (earlier === undefined) {
      if (hasLowerCase(key)) this.withLowerCase.push(index);
    } else {
      if (!this.repeated.has(key)) pushTo(this.repeated, key, earlier);
      pushTo(this.repeated, key, index);
    }
  }
}

function hasLowerCase(key: string): boolean {
  return /[a-z]/.test(key);
}

function lineBreakAfter({ text, end }: Statement): string {
  if (text.length - end === 2) return "\r\n";
  const code = text.charCodeAt(end);
  return code === LF ? "\n" : code === CR ? "\r" : "";
}

/** All that the index, and what is cached on it, takes from a statement, apart from its key. */
function outline(statement: Statement): string {
  const { kind } = statement;
  if (kind !== "setting") return `${kind} ${kind === "comment" ? statement.role : ""}${lineBreakAfter(statement)}`;
  const names = referencesIn(statement.expansions).map(({ name, operator }) => name + operator);
  return [statement.key === "", statement.expansions.length, ...names, lineBreakAfter(statement)].join(" ");
}
