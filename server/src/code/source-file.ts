import type { Dialect } from "./dialects/dialect";
import { Evaluator } from "./evaluation/evaluator";
import { Names } from "./evaluation/names";
import { Scopes } from "./evaluation/scopes";
import { keyOf, type Node, type NodeOf } from "./tree/nodes";
import { Outline } from "./tree/outline";
import type { Call, SourceFacts, Value } from "./values";

/** One parsed file: its nodes, what its names refer to, and what its expressions come to. */
export class SourceFile {
  readonly outline: Outline;
  readonly scopes: Scopes;
  readonly names: Names;
  readonly evaluator: Evaluator;
  readonly facts: SourceFacts;

  constructor(
    readonly path: string,
    readonly root: NodeOf<"block">,
    readonly dialect: Dialect,
  ) {
    this.outline = new Outline(root);
    this.scopes = new Scopes(this.outline, dialect);
    this.names = new Names(this.scopes, dialect);
    this.evaluator = new Evaluator(path, this.scopes, this.names, dialect.library);
    this.facts = {
      imports: [...new Set(this.outline.all("module").map(({ name }) => name))],
      calls: (test) => this.callsOf(test).map((call) => this.evaluateCall(call)),
      options: (name) => this.options(name),
    };
  }

  /** In the order of the text; in a chain, the first link comes first. */
  callsOf(test: (callee: string) => boolean): NodeOf<"call">[] {
    const calls = this.outline.all("call").filter(({ callee }) => test(this.names.of(callee)));
    return calls.sort((a, b) => a.callee.end - b.callee.end);
  }

  private evaluateCall(call: NodeOf<"call">): Call {
    return { callee: this.names.of(call.callee), ...this.evaluator.argumentsOf(call) };
  }

  private options(name: string): Value[] {
    const entries = this.outline.all("entry").filter((entry) => keyOf(entry) === name && !this.scopes.isPattern(entry));
    const attributes = this.outline
      .all("class")
      .flatMap(({ members }) => members)
      .flatMap((member) => attributeValue(member, name) ?? []);
    return [...entries.map(({ value }) => value), ...attributes]
      .sort((a, b) => a.start - b.start)
      .map((value) => this.evaluator.valueOf(value));
  }
}

function attributeValue(member: Node, name: string): Node | undefined {
  if (member.kind !== "declaration" || member.target.kind !== "name") return undefined;
  return member.target.name === name ? member.value : undefined;
}
