// Follows a program from its first line, through its imports and calls, to the first thing that may load an env file.
import { addNew } from "../../collections";
import { isInside } from "../../syntax/edits";
import type { Program } from "../program";
import { type Access, accessAt, isEnvironment } from "../reads/accesses";
import { callsOf } from "../semantics";
import { frameFor, isRunning } from "../semantics/calls";
import { choicesOf, guessOf } from "../semantics/choices";
import { declarationsIn, declaredName } from "../semantics/classes";
import { dottedName, externalRoot } from "../semantics/names";
import type { Expression, Value, ValueOf } from "../semantics/value";
import type { Located, SourceFile } from "../parse/source-file";
import { hasWord } from "../parse/text-search";
import { childrenOf, isNamed, type Node, type NodeOf } from "../parse/tree/nodes";
import { filesRunBy, importIn, mayBeDropped } from "./imported";
import { callMayLoad, importMayLoad } from "./loading";

/** Something that runs, and how the program comes to it. */
export interface Event {
  readonly at: Expression;
  /** For each module that is being loaded, the entry first: its statement that is running. */
  readonly trail: readonly Located[];
}

export interface Trace {
  /** The lookups in the environment that surely run before anything may have loaded a file. */
  readonly lookups: readonly (Event & { readonly access: Access })[];
  /** The calls of which the same holds. */
  readonly calls: readonly (Event & { readonly callee: Value })[];
  /** What may load a file, or cannot be followed. Absent if the program's start has nothing of the kind. */
  readonly end: Event | undefined;
}

/** Each is parsed, and all should fit in the cache of parsed files. */
const MOST_CHARACTERS = 300_000;
const MOST_CALLS = 2_000;
const DEEPEST = 300;

const CONSTRUCTORS = new Set(["constructor", "__init__"]);
/** A function with one of these words may do its work after its caller has gone on. */
const SUSPENDS = ["await", "yield"];
/** Syntax with no node of its own, all of whose parts run. Of a `try`, the first part does. */
const RUNS_WHOLE = /^(?:with_\w+|sequence_expression|format_specifier)$/;

/** `hoists` tells whether the import statements of a JavaScript file run before its other statements. */
export function traceOf(program: Program, entry: string, hoists: (path: string) => boolean): Trace {
  const walk = new Walk(program, entry, hoists);
  const file = program.fileAt(entry);
  if (file) walk.module(file, true);
  return walk;
}

/** Every method takes `isSure`: false in code that may not run, where a loader counts and a lookup does not. */
class Walk implements Trace {
  readonly lookups: Trace["lookups"][number][] = [];
  readonly calls: Trace["calls"][number][] = [];
  end: Event | undefined;
  private trail: readonly Located[] = [];
  /** Each module that has been entered, and whether it surely was. */
  private readonly entered = new Map<string, boolean>();
  private readonly callbacks = new Set<Node>();
  /** An imported module has a loader in a function, which a call that is not followed might run. */
  private hasIdleLoader = false;
  private characters = 0;
  private callCount = 0;
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly entry: string,
    private readonly hoists: (path: string) => boolean,
  ) {}

  module(file: SourceFile, isSure: boolean): void {
    this.entered.set(file.path, isSure);
    const outer = this.trail;
    const hoists = file.dialect.language === "javascript" && this.hoists(file.path);
    const imports = hoists ? file.root.body.filter(importIn) : [];
    for (const node of new Set([...imports, ...file.root.body])) {
      this.trail = [...outer, { file, node }];
      this.visit({ file, node }, isSure);
    }
    this.trail = outer;
    this.hasIdleLoader ||=
      !this.end && callsOf(file, (name) => /env|ConfigModule/i.test(name) && callMayLoad(name)).length > 0;
  }

  private stopAt(at: Expression): void {
    this.end ??= { at, trail: this.trail };
  }

  private visit(at: Expression, isSure: boolean): void {
    if (this.end) return;
    if (this.depth >= DEEPEST) return this.stopAt(at);
    this.depth++;
    this.run(at, isSure);
    this.depth--;
    const access = accessAt(at);
    if (access && isSure && !this.end) this.lookups.push({ at, access, trail: this.trail });
  }

  private visitAll(at: Expression, nodes: readonly (Node | undefined)[], isSure: boolean): void {
    for (const node of nodes) if (node) this.visit({ ...at, node }, isSure);
  }

  /** What follows a statement that may return is not sure to run. */
  private statements(at: Expression, body: readonly Node[], isSure: boolean): void {
    const returns = at.frame ? at.file.scopes.returnsOf(at.frame.function) : [];
    const last = body.findIndex((statement) => returns.some((each) => isInside(each, statement)));
    body.forEach((node, index) => this.visit({ ...at, node }, isSure && (last < 0 || index <= last)));
  }

  private run(at: Expression, isSure: boolean): void {
    const { file, node } = at;
    const isPython = file.dialect.language === "python";
    switch (node.kind) {
      case "module":
        return this.import({ file, node }, isSure);
      case "call":
        return this.call({ ...at, node }, isSure);
      case "block":
        return this.statements(at, node.body, isSure);
      case "conditional":
        return this.conditional({ ...at, node }, isSure);
      case "binary": {
        const mayBeSkipped =
          node.operator === "&&" || (/^(?:\|\||\?\?)$/.test(node.operator) && !accessAt({ file, node: node.left }));
        this.visitAll(at, [node.left], isSure);
        return this.visitAll(at, [node.right], isSure && !mayBeSkipped);
      }
      case "declaration":
        return this.declaration({ ...at, node }, isSure);
      case "defaulted":
        this.visitAll(at, [node.target], isSure);
        return this.visitAll(at, [node.fallback], false);
      case "function":
        // Python works out the defaults of parameters when it defines the function.
        return this.visitAll(at, isPython ? node.parameters : [], isSure);
      case "class":
        // JavaScript sets most fields only when it makes an instance.
        this.visitAll(at, node.bases, isSure);
        return this.visitAll(at, node.members, isSure && isPython);
      case "opaque":
        return node.children.forEach((child, index) => {
          const runs = RUNS_WHOLE.test(node.type) || (node.type === "try_statement" && index === 0);
          this.visit({ ...at, node: child }, isSure && runs);
        });
      default:
        return this.visitAll(at, childrenOf(node), isSure);
    }
  }

  private declaration(at: Expression<NodeOf<"declaration">>, isSure: boolean): void {
    const { decorators = [], target, value } = at.node;
    this.visitAll(at, [...decorators, value, target], isSure);
    // A loop that assigns to the environment, or a new environment, is a loader of the project's own.
    const isAssignedTo = target.kind === "index" ? target.index.kind !== "text" && target.object : target;
    if (isAssignedTo && target.kind !== "name" && isEnvironment(at.file, isAssignedTo)) this.stopAt(at);
  }

  private conditional(at: Expression<NodeOf<"conditional">>, isSure: boolean): void {
    const { test, then, otherwise } = at.node;
    if (asksIfMain(test)) return this.visitAll(at, [at.file.path === this.entry ? then : otherwise], isSure);
    this.visitAll(at, [test], isSure);
    this.visitAll(at, [then, otherwise], false);
  }

  private import(at: Located<NodeOf<"module">>, isSure: boolean): void {
    const paths = filesRunBy(this.program.packages, at, this.entry);
    if (!paths) return importMayLoad(at.node.name) ? this.stopAt(at) : undefined;
    const runs = isSure && !at.node.isDeferred && !mayBeDropped(at);
    for (const path of paths) {
      const wasSure = this.entered.get(path);
      if (this.end || wasSure === true || wasSure === runs) continue;
      this.characters += this.program.textOf(path)?.length ?? 0;
      const file = this.characters <= MOST_CHARACTERS && this.program.fileAt(path);
      if (!file || this.program.problems.has(path)) return this.stopAt(at);
      this.module(file, runs);
    }
  }

  private call(at: Expression<NodeOf<"call">>, isSure: boolean): void {
    const given = [...at.node.positional, ...at.node.named];
    this.visitAll(at, [at.node.callee, ...given], isSure);
    if (this.end || accessAt(at)) return;
    if (++this.callCount > MOST_CALLS) return this.stopAt(at);
    const callee = this.program.valueOf({ ...at, node: at.node.callee });
    const choices = choicesOf(callee);
    for (const choice of choices) this.callOne(at, choice, isSure && choices.length === 1);
    if (isSure && !this.end) this.calls.push({ at, callee, trail: this.trail });
  }

  private callOne(at: Expression<NodeOf<"call">>, callee: Value, isSure: boolean): void {
    if (callee.kind === "function") return this.enter(at, callee, isSure);
    if (callee.kind === "class") return this.construct(at, callee, isSure);
    const name = dottedName(callee);
    const [first] = at.node.positional;
    const fillsEnvironment = name === "Object.assign" && first && isEnvironment(at.file, first);
    if (callMayLoad(name) || fillsEnvironment || (this.hasIdleLoader && !externalRoot(callee))) return this.stopAt(at);
    // A function that is handed to a library may be called at once.
    const handed = at.node.positional.filter(({ kind }) => kind === "function" || kind === "name");
    const values = handed.map((node) => this.program.valueOf({ ...at, node }));
    for (const value of [...values, guessOf(callee)?.()])
      if (value?.kind === "function" && addNew(this.callbacks, value.at.node)) this.enter(at, value, false);
  }

  private construct(at: Expression<NodeOf<"call">>, { at: { file, node } }: ValueOf<"class">, isSure: boolean): void {
    if (this.hasIdleLoader && node.bases.length > 0) return this.stopAt(at);
    const members = declarationsIn(node);
    if (file.dialect.language === "javascript") this.visitAll({ file, node }, members, isSure);
    const body = members.find((member) => CONSTRUCTORS.has(declaredName(member) ?? ""))?.value;
    const constructor = body && this.program.valueOf({ file, node: body });
    if (constructor?.kind === "function") this.enter(at, constructor, isSure);
  }

  private enter(call: Expression<NodeOf<"call">>, callee: ValueOf<"function">, isSure: boolean): void {
    const { file, node } = callee.at;
    if (isRunning(node, call.frame)) return;
    const frame = frameFor(callee, this.program.argumentsOf(call), call.frame);
    const text = file.text.slice(node.start, node.end);
    const runsAtOnce = !SUSPENDS.some((word) => hasWord(text, word));
    this.statements({ file, node, frame }, node.body, isSure && runsAtOnce);
  }
}

/** `__name__ == "__main__"` and `require.main === module`. */
function asksIfMain(test: Node): boolean {
  if (test.kind !== "binary" || !/^===?$/.test(test.operator)) return false;
  const sides = [test.left, test.right];
  const isRequireMain = (side: Node): boolean => side.kind === "member" && isNamed(side.object, "require");
  return sides.some((side) => isRequireMain(side) || (side.kind === "text" && side.text === "__main__"));
}
