// Finds the calls that give the environment to a schema, also inside the functions that it is passed to.
import { isInside } from "../../../syntax/edits";
import { relativePath } from "../../../workspace/paths";
import type { Located, Program } from "../../program";
import { parameterAt } from "../../reading/key-parts";
import { keyOf, type Node, type NodeOf } from "../../tree/nodes";
import { lastPart } from "../common/constants";
import type { Schema, SchemaLibrary } from "../schema";
import { callersOf, candidatesOf, type Marks } from "./candidates";
import { declarationsOf, type Handover } from "./declarations";
import { unjudged, type Fields } from "./fields";
import { holdsKeys, isEnvironment } from "./operations";
import { bind, LIBRARY, Resolver, type Expression } from "./resolver";
import { afterReport, afterThrow, occasionOf, tamperingIn, type Occasion, type Stopping } from "./surroundings";
import type { Term } from "./terms";
import { ENVIRONMENT } from "./terms";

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

/** `occasion` is that of the function or file that it is in. */
type Site<N extends Node = Node> = Expression<N> & { readonly occasion: Occasion };

/** What is kept there is not run when the program starts. */
const SIDE_FOLDER = /(?:^|\/)(?:scripts?|tools|examples?|e2e|tests?|seeds?)\//;
const MOST_FUNCTIONS = 16;

class Search {
  /** By the place of the call. */
  readonly found = new Map<string, Schema>();
  /** The exported functions that apply a schema which is their parameter to the environment. */
  readonly helpers = new Set<string>();
  private readonly nearby: Resolver;
  private readonly resolver: Resolver;
  private entered = 0;

  constructor(
    private readonly program: Program,
    private readonly library: Library,
    private readonly importedHelpers: ReadonlySet<string>,
  ) {
    this.nearby = new Resolver(program);
    this.resolver = new Resolver(program, this.nearby);
  }

  within(scope: Site): void {
    let taken: Node | undefined;
    for (const node of scope.file.outline.all("call")) {
      if (!isInside(node, scope.node) || (taken && isInside(node, taken))) continue;
      if (this.visit({ ...scope, node })) taken = node;
    }
  }

  /** Tells whether it was a handover. */
  private visit(call: Site<NodeOf<"call">>): boolean {
    const { file, node } = call;
    const name = file.names.of(node.callee);
    if (name.endsWith("ConfigModule.forRoot")) this.visitNest(call);
    const isLibraryCall = this.isLibraryCall(call);
    if (this.library.readsItself) return isLibraryCall && this.take(call, node.callee, this.argumentsOf(call));
    if (!isLibraryCall && LIBRARY.test(name)) return false;
    const given = node.positional.map((each) => this.nearby.termOf({ ...call, node: each }));
    const hasKeys = given.some(holdsKeys);
    if (hasKeys && isLibraryCall && this.take(call, node.callee, this.argumentsOf(call))) return true;
    if (isLibraryCall && given.some(isEnvironment)) this.noteHelper(call);
    const leavesFile = given.some(isEnvironment) || this.importedHelpers.has(lastPart(name));
    const resolver = leavesFile ? this.resolver : this.nearby;
    const lazy = node.positional.map((each) => () => this.resolver.termOf({ ...call, node: each }));
    const target = given.length > 0 ? resolver.functionAt({ file, node: node.callee }) : undefined;
    // A helper may have the environment already, and be given the schema.
    if (target && (hasKeys || this.callsLibrary(target))) this.enter(target, lazy, call);
    return false;
  }

  private noteHelper({ file, node: { callee, positional } }: Located<NodeOf<"call">>): void {
    const schema = callee.kind === "member" && positional.length === 1 ? callee.object : positional[0];
    const helper = schema && parameterAt(file, schema)?.parameterOf;
    const declaration = helper && file.outline.parentOf(helper);
    if (declaration?.kind !== "declaration" || declaration.target.kind !== "name") return;
    const { name } = declaration.target;
    if (file.outline.all("export").some((each) => each.name === name)) this.helpers.add(name);
  }

  private isLibraryCall({ file, node: { callee } }: Located<NodeOf<"call">>): boolean {
    return this.library.functions.test(`${callee.kind === "member" ? callee.name : file.names.of(callee)}(`);
  }

  private callsLibrary({ file, node: scope }: Located): boolean {
    return file.outline.all("call").some((node) => isInside(node, scope) && this.isLibraryCall({ file, node }));
  }

  private argumentsOf(call: Site<NodeOf<"call">>): Term[] {
    return call.node.positional.map((node) => this.resolver.termOf({ ...call, node }));
  }

  private enter(target: Located<NodeOf<"function">> | undefined, given: (() => Term)[], from: Site): void {
    if (target && this.entered++ < MOST_FUNCTIONS)
      this.within({
        ...target,
        bindings: bind(target, given, from.bindings),
        occasion: occasionOf(from, from.occasion),
      });
  }

  /** NestJS gives the environment to the schema or the function among its options. */
  private visitNest(call: Site<NodeOf<"call">>): void {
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

  private take(at: Site, calleeNode: Node, given: readonly Term[]): boolean {
    const callee = this.resolver.termOf({ ...at, node: calleeNode });
    const call = { callee, given, ifThrown: afterThrow(at), ifReported: afterReport(at) };
    return this.record(at, this.library.handoversOf(call, this.program));
  }

  private record(site: Site, handovers: readonly Handover[]): boolean {
    const { file, node } = site;
    const occasion = occasionOf(site, site.occasion);
    const tampering = tamperingIn(file);
    const declarations = handovers.flatMap((handover) => declarationsOf(onOccasion(handover, occasion), tampering));
    const [first] = declarations;
    if (!first) return false;
    const holder = node.kind === "call" ? { path: file.path, start: node.start, end: node.end } : undefined;
    // One helper may apply several schemas.
    this.found.set(`${file.path} ${node.start} ${first.path} ${first.start}`, { declarations, holder });
    return true;
  }
}

function onOccasion(handover: Handover, occasion: Occasion): Handover {
  if (occasion === "in-mode") return { ...handover, fields: unjudged(handover.fields) };
  return handover.stopping === "always" ? { ...handover, stopping: occasion } : handover;
}

export function schemaLibrary(library: Library): SchemaLibrary {
  return {
    name: library.name,
    clues: library.clues,
    find(program) {
      const searchIn = (path: string, helpers: ReadonlySet<string>): Search => {
        const file = program.fileAt(path);
        const search = new Search(program, library, helpers);
        const occasion = SIDE_FOLDER.test(relativePath(program.index.root, path)) ? "sometimes" : "always";
        if (file) search.within({ file, node: file.root, bindings: new Map(), occasion });
        return search;
      };
      const candidates = candidatesOf(program, library);
      const unparsed = candidates.filter((path) => !program.fileAt(path));
      if (unparsed.length > 0 && program.awaitsGrammar) return [];
      const direct = candidates.map((path) => searchIn(path, new Set()));
      const helpers = new Set(direct.flatMap((search) => [...search.helpers]));
      const callers = new Set([...helpers].flatMap((name) => callersOf(program, name)));
      const searches = [...direct, ...[...callers].map((path) => searchIn(path, helpers))];
      return [...new Map(searches.flatMap(({ found }) => [...found])).values()];
    },
  };
}
