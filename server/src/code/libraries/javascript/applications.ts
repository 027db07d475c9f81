// Finds the calls that apply a schema to the environment, also inside the functions that either is passed to.
import { JAVASCRIPT_FILES } from "../../../packages/source-names";
import { isInside } from "../../../syntax/edits";
import type { Located, SourceFile } from "../../parse/source-file";
import { type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";
import { fileSearch } from "../../file-search";
import type { Program } from "../../program";
import { argumentsInFile, nameAt, valueAt } from "../../semantics";
import { frameFor, isRunning } from "../../semantics/calls";
import { lastPart, localName } from "../../semantics/names";
import { type Arguments, argumentsOf, type Expression, LOCAL, type Value, type ValueOf } from "../../semantics/value";
import { filesNaming, isBesideProgram, ownPaths } from "../common/program-files";
import { type Call, placeIn } from "../common/syntax";
import { isWorkerEnv } from "../frameworks/workers";
import type { Schema, SchemaLibrary } from "../schema";
import { NEST_MODULE, scriptsThatMayApply } from "./candidates";
import { afterReport, afterThrow, type Occasion, occasionOf, type Stopping } from "./control-flow";
import { type Application, declarationsAt } from "./declarations";
import type { Fields } from "./fields";
import { ENVIRONMENT, holdsKeys, isEnvironment, WORKER_ENVIRONMENT } from "./inputs";

/** A call that may apply a schema. */
export interface LibraryCall {
  readonly callee: Value;
  readonly given: readonly Value[];
  /** Whether the program stops if the call throws, and if it returns errors. */
  readonly ifThrown: Stopping;
  readonly ifReported: Stopping;
}

export interface Library {
  /** The functions and methods that apply a schema, without their module or object. */
  readonly functions: readonly string[];
  /** A file that imports it holds one of these. See `SchemaLibrary.searchWords`. */
  readonly importWords: readonly string[];
  /** Its functions read the environment without being given it. */
  readonly readsEnvironment?: boolean;
  /** None, unless it is one of the library's calls. */
  readonly applicationsOf: (call: LibraryCall, program: Program) => Application[];
  /** For a schema that a framework applies. */
  readonly fieldsOf?: (schema: Value, program: Program) => Fields | undefined;
}

/** `occasion` is that of the function or file that it is in. */
type Site<N extends Node = Node> = Expression<N> & { readonly occasion: Occasion };

const MOST_FUNCTIONS = 16;

/** The search in one file. The environment must be named there, and only then are imports followed. */
class Search {
  /** By the place of the call. */
  readonly found = new Map<string, Schema>();
  /** The exported functions that apply a schema which is their parameter to the environment. */
  readonly helpers = new Set<string>();
  private entered = 0;

  constructor(
    private readonly program: Program,
    private readonly libraries: readonly Library[],
    private readonly importedHelpers: ReadonlySet<string>,
  ) {}

  within(scope: Site): void {
    let taken: Node | undefined;
    for (const node of scope.file.outline.all("call")) {
      if (!isInside(node, scope.node) || (taken && isInside(node, taken))) continue;
      if (this.visit({ ...scope, node })) taken = node;
    }
  }

  /** Tells whether the call applies a schema. */
  private visit(call: Site<NodeOf<"call">>): boolean {
    const { program } = this;
    const name = nameAt(call.file, call.node.callee);
    if (name.endsWith("ConfigModule.forRoot")) this.visitNest(call);
    const given = argumentsInFile(call).positional;
    const hasKeys = (): boolean => given.some(holdsKeys);
    const isGivenEnvironment = given.some(isEnvironment);
    const libraries = this.librariesCalled(call);
    // A Worker hands its `env` to nearly every function, so that counts only where a library is given it.
    const asInput = (value: Value): Value => (isWorkerEnv(program, value) ? WORKER_ENVIRONMENT : value);
    if (
      libraries.some(({ readsEnvironment }) => readsEnvironment || hasKeys() || given.map(asInput).some(isEnvironment))
    ) {
      const callee = program.valueOf({ ...call, node: call.node.callee });
      if (this.take(call, callee, program.argumentsOf(call).positional.map(asInput), libraries)) return true;
      if (isGivenEnvironment) this.noteHelper(call);
    }
    if (given.length === 0) return false;
    const leavesFile = isGivenEnvironment || this.importedHelpers.has(lastPart(name));
    const at = { ...call, node: call.node.callee };
    const callee = leavesFile ? program.valueOf(at) : valueAt(at);
    // A helper may have the environment already, and be given the schema.
    if (callee.kind === "function" && (hasKeys() || this.callsLibrary(callee.at)))
      this.enter(callee, program.argumentsOf(call), call);
    return false;
  }

  private noteHelper({ file, node: { callee, positional } }: Call): void {
    const node = callee.kind === "member" && positional.length === 1 ? callee.object : positional[0];
    const schema = node && valueAt({ file, node });
    const name = schema?.kind === "parameter" ? localName({ file, node: schema.of }).replace(LOCAL, "") : undefined;
    if (name && file.outline.all("export").some((each) => each.name === name)) this.helpers.add(name);
  }

  private librariesCalled({ file, node: { callee } }: Call): Library[] {
    const name = callee.kind === "member" ? callee.name : lastPart(nameAt(file, callee));
    return this.libraries.filter(({ functions }) => functions.includes(name));
  }

  private callsLibrary({ file, node: scope }: Located): boolean {
    return nodesIn(scope).some((node) => node.kind === "call" && this.librariesCalled({ file, node }).length > 0);
  }

  private enter(callee: ValueOf<"function">, given: Arguments, from: Site): void {
    if (isRunning(callee.at.node, from.frame) || this.entered++ >= MOST_FUNCTIONS) return;
    const occasion = occasionOf(from, from.occasion);
    this.within({ ...callee.at, frame: frameFor(callee, given, from.frame), occasion });
  }

  /** NestJS gives the environment to the schema or the function among its options. */
  private visitNest(call: Site<NodeOf<"call">>): void {
    const [options] = this.program.argumentsOf(call).positional;
    for (const option of options?.kind === "object" ? options.parts() : []) {
      if ("spread" in option || !option.written) continue;
      const site = { ...call, ...option.written };
      if (option.name === "validate") {
        const isTaken = this.take(site, option.value, [ENVIRONMENT], this.libraries);
        if (!isTaken && option.value.kind === "function") this.enter(option.value, argumentsOf(ENVIRONMENT), call);
      } else if (option.name === "validationSchema") {
        const fields = this.libraries.map((each) => each.fieldsOf?.(option.value, this.program)).find(Boolean);
        if (fields) this.record(site, [{ fields, input: ENVIRONMENT, stopping: "always" }]);
      }
    }
  }

  private take(at: Site, callee: Value, given: readonly Value[], libraries: readonly Library[]): boolean {
    const call = { callee, given, ifThrown: afterThrow(at), ifReported: afterReport(at) };
    return this.record(
      at,
      libraries.flatMap((library) => library.applicationsOf(call, this.program)),
    );
  }

  private record(site: Site, applications: readonly Application[]): boolean {
    const { file, node } = site;
    const declarations = declarationsAt(site, site.occasion, applications);
    const [first] = declarations;
    if (!first) return false;
    const holder = node.kind === "call" ? placeIn(file, node) : undefined;
    // One helper may apply several schemas.
    this.found.set(`${file.path} ${node.start} ${first.path} ${first.start}`, { declarations, holder });
    return true;
  }
}

/** One search serves all the libraries whose schemas are applied by a call. */
export function appliedSchemas(all: readonly Library[]): SchemaLibrary {
  const librariesOf = (program: Program): Library[] => all.filter(({ importWords }) => program.isAnywhere(importWords));
  const searchIn = (program: Program, file: SourceFile, helpers: ReadonlySet<string> = new Set()): Search => {
    const search = new Search(program, librariesOf(program), helpers);
    const occasion = isBesideProgram(program, file.path) ? "sometimes" : "always";
    search.within({ file, node: file.root, occasion });
    return search;
  };
  const searchEach = fileSearch(searchIn);
  return {
    searchWords: [...all.flatMap(({ importWords }) => importWords), NEST_MODULE],
    find(program) {
      const libraries = librariesOf(program);
      const imports = libraries.flatMap((each) => (each.readsEnvironment ? each.importWords : []));
      const functions = libraries.flatMap((each) => (each.readsEnvironment ? [] : each.functions));
      const importing = ownPaths(program, JAVASCRIPT_FILES, () => program.filesWith(...imports));
      const direct = searchEach(program, [...new Set([...scriptsThatMayApply(program, functions), ...importing])]);
      if (program.awaitsGrammar) return [];
      const helpers = new Set(direct.flatMap((search) => [...search.helpers]));
      const callers = filesNaming(program, JAVASCRIPT_FILES, [...helpers]);
      const searches = [...direct, ...callers.map((file) => searchIn(program, file, helpers))];
      return [...new Map(searches.flatMap(({ found }) => [...found])).values()];
    },
  };
}
