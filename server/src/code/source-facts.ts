// What one source file says that a reader may need. Imports are not followed for it.
import type { Span } from "../syntax/edits";
import { argumentsInFile, callsOf, entriesOf, nameAt, valueAt } from "./semantics";
import { declarationsIn } from "./semantics/classes";
import type { Value } from "./semantics/value";
import type { SourceFile } from "./parse/source-file";
import { isNamed, keyOf, type NodeOf } from "./parse/tree/nodes";

export interface Call {
  readonly span: Span;
  /** The dotted name, with imports and aliases resolved, such as `dotenv.config`. */
  readonly callee: string;
  readonly positional: readonly Value[];
  /** Python's and Ruby's keyword arguments, and PHP's named ones. */
  readonly named: ReadonlyMap<string, Value>;
}

export interface SourceFacts {
  /** The modules that it imports or requires, as written. */
  readonly imports: readonly string[];
  /** The calls whose callee passes the test, in the order of the text. */
  readonly calls: (test: (callee: string) => boolean) => Call[];
  /** The values given to that name anywhere: as an object's property, a keyword argument or a class attribute. */
  readonly options: (name: string) => Value[];
}

export function factsOf(file: SourceFile): SourceFacts {
  return {
    imports: file.imports,
    calls: (test) => callsOf(file, test).map((call) => callAt(file, call)),
    options: (name) => optionsIn(file, name),
  };
}

export function callAt(file: SourceFile, node: NodeOf<"call">): Call {
  const { positional, named } = argumentsInFile({ file, node });
  return {
    span: { start: node.start, end: node.end },
    callee: nameAt(file, node.callee),
    positional,
    named: entriesOf(named),
  };
}

function optionsIn(file: SourceFile, name: string): Value[] {
  const entries = file.outline.all("entry").filter((entry) => keyOf(entry) === name && !file.scopes.isPattern(entry));
  const attributes = file.outline
    .all("class")
    .flatMap(declarationsIn)
    .filter(({ target }) => isNamed(target, name));
  return [...entries, ...attributes]
    .flatMap(({ value }) => value ?? [])
    .sort((a, b) => a.start - b.start)
    .map((node) => valueAt({ file, node }));
}
