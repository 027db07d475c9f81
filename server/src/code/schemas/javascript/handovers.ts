// Finds the calls that give the environment to a schema, also inside the functions that it is passed to.
import type { Located, Program } from "../../program";
import type { Node, NodeOf } from "../../tree/nodes";
import { keyOf } from "../../tree/nodes";
import type { Schema, SchemaLibrary } from "../schema";
import { candidatesOf, type Marks } from "./candidates";
import { declarationsOf, type Handover } from "./declarations";
import type { Fields } from "./fields";
import { isWithin } from "./functions";
import { holdsKeys, isEnvironment } from "./operations";
import { bind, type Expression, Resolver } from "./resolver";
import { afterReport, afterThrow, type Stopping, tamperingIn } from "./surroundings";
import type { Term } from "./terms";

export interface Call {
  readonly callee: Term;
  readonly given: readonly Term[];
  /** Whether the program stops if the call throws, and if it returns errors. */
  readonly ifThrown: Stopping;
  readonly ifReported: Stopping;
}

export interface Library extends Marks {
  readonly name: string;
  /** None, unless it is one of the library's calls. */
  readonly handoversOf: (call: Call, program: Program) => Handover[];
  /** For a schema that a framework applies. */
  readonly fieldsOf?: (schema: Term, program: Program) => Fields | undefined;
}

const ENVIRONMENT: Term = { kind: "environment" };
const MOST_FUNCTIONS = 16;

class Search {
  /** By the place of the call. */
  readonly found = new Map<string, Schema>();
  private readonly nearby: Resolver;
  private readonly resolver: Resolver;
  private entered = 0;

  constructor(
    private readonly program: Program,
    private readonly library: Library,
  ) {
    this.nearby = new Resolver(program);
    this.resolver = new Resolver(program, this.nearby);
  }

  within(scope: Expression): void {
    let taken: Node | undefined;
    for (const node of scope.file.outline.all("call")) {
      if (!isWithin(node, scope.node) || (taken && isWithin(node, taken))) continue;
      if (this.visit({ ...scope, node })) taken = node;
    }
  }

  /** Tells whether it was a handover. */
  private visit(call: Expression<NodeOf<"call">>): boolean {
    const { file, node } = call;
    const name = file.names.of(node.callee);
    if (name.endsWith("ConfigModule.forRoot")) this.visitNest(call);
    const isLibraryCall = this.library.functions.test(`${node.callee.kind === "member" ? node.callee.name : name}(`);
    if (this.library.readsItself) return isLibraryCall && this.take(call, node.callee, this.argumentsOf(call));
    const given = node.positional.map((each) => this.nearby.termOf({ ...call, node: each }));
    if (!given.some(holdsKeys)) return false;
    if (isLibraryCall && this.take(call, node.callee, this.argumentsOf(call))) return true;
    const resolver = given.some(isEnvironment) ? this.resolver : this.nearby;
    const lazy = node.positional.map((each) => () => this.resolver.termOf({ ...call, node: each }));
    this.enter(resolver.functionAt({ file, node: node.callee }), lazy, call);
    return false;
  }

  private argumentsOf(call: Expression<NodeOf<"call">>): Term[] {
    return call.node.positional.map((node) => this.resolver.termOf({ ...call, node }));
  }

  private enter(target: Located<NodeOf<"function">> | undefined, given: (() => Term)[], from: Expression): void {
    if (target && this.entered++ < MOST_FUNCTIONS)
      this.within({ ...target, bindings: bind(target, given, from.bindings) });
  }

  /** NestJS gives the environment to the schema or the function among its options. */
  private visitNest(call: Expression<NodeOf<"call">>): void {
    const [first] = call.node.positional;
    const options = first && this.program.follow({ file: call.file, node: first });
    for (const entry of options?.node.kind === "object" ? options.node.entries : []) {
      if (!options || entry.kind !== "entry") continue;
      const value = { ...call, file: options.file, node: entry.value };
      if (keyOf(entry) === "validate" && !this.take({ ...value, node: entry }, entry.value, [ENVIRONMENT]))
        this.enter(this.resolver.functionAt(value), [() => ENVIRONMENT], call);
      if (keyOf(entry) !== "validationSchema") continue;
      const fields = this.library.fieldsOf?.(this.resolver.termOf(value), this.program);
      if (fields) this.record({ ...value, node: entry }, [{ fields, input: ENVIRONMENT, stopping: "always" }]);
    }
  }

  private take(at: Expression, calleeNode: Node, given: readonly Term[]): boolean {
    const callee = this.resolver.termOf({ ...at, node: calleeNode });
    const call = { callee, given, ifThrown: afterThrow(at), ifReported: afterReport(at) };
    return this.record(at, this.library.handoversOf(call, this.program));
  }

  private record({ file, node }: Located, handovers: readonly Handover[]): boolean {
    const tampering = tamperingIn(file);
    const declarations = handovers.flatMap((handover) => declarationsOf(handover, tampering));
    const [first] = declarations;
    if (!first) return false;
    const holder = node.kind === "call" ? { path: file.path, start: node.start, end: node.end } : undefined;
    // One helper may apply several schemas.
    this.found.set(`${file.path} ${node.start} ${first.path} ${first.start}`, { declarations, holder });
    return true;
  }
}

export function schemaLibrary(library: Library): SchemaLibrary {
  return {
    name: library.name,
    clues: library.clues,
    find(program) {
      const found = candidatesOf(program, library).flatMap((path) => {
        const file = program.fileAt(path);
        const search = new Search(program, library);
        if (file) search.within({ file, node: file.root, bindings: new Map() });
        return [...search.found];
      });
      return [...new Map(found).values()];
    },
  };
}
