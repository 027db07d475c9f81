// What the libraries share whose keys are declared by calls such as `env.int("PORT", default=80)`.
import { insertion } from "../../../syntax/edits";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { asSetting } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { entryNamed, type NodeOf } from "../../parse/tree/nodes";
import { alsoAccepting, type Expectation, judging, withoutClaim } from "../common/expectation";
import { ownPaths, parsedIf } from "../common/program-files";
import { afterPrefix, replacing } from "../common/renames";
import type { KeyDeclaration, SchemaLibrary } from "../schema";
import { alwaysRuns, isInFunction, isInTry } from "./control-flow";
import { isForOneMode, modulesNaming, surelyLoaded } from "./modules";

type Call = Located<NodeOf<"call">>;

/** Where the name is written, and its text. */
type Naming = Pick<KeyDeclaration, "path" | "start" | "end" | "rename"> & { readonly text: string };

export interface TypedCall extends Call {
  /** Empty where the object itself is called. */
  readonly method: string;
  /** Where the object is made, or else its name. */
  readonly origin: Located;
}

export interface CallMeaning {
  readonly name: Located | undefined;
  /** What it reads where it is given no name. */
  readonly defaultName?: string | undefined;
  readonly prefix: string;
  readonly expectation: Expectation;
  readonly fallback: Value | undefined;
  /** False where something else may stand in for a missing key. */
  readonly isNeeded: boolean;
}

export interface CallLibrary {
  readonly name: string;
  /** Mark the files that import the library. */
  readonly searchWords: readonly string[];
  /** The dotted names of its objects that read keys. */
  readonly objects: RegExp;
  readonly meaningOf: (program: Program, call: TypedCall) => CallMeaning | undefined;
}

export function argumentAt({ file, node: call }: Call, at: number, name: string): Located | undefined {
  const node = call.positional[at] ?? entryNamed(call.named, name);
  return node && { file, node };
}

export function argumentValue(program: Program, place: Located | undefined): Value | undefined {
  return place && program.valueOf(place);
}

export function nameOfPlace(place: Located | undefined): string {
  return place ? nameAt(place.file, place.node) : "";
}

function originOf(program: Program, { objects }: CallLibrary, place: Located): Located | undefined {
  if (place.node.kind !== "name" && place.node.kind !== "member") return undefined;
  const origin = program.follow(place);
  if (objects.test(nameOfPlace(origin))) return origin;
  const { file, node } = origin;
  const annotation = node.kind === "name" && file.scopes.variableOf(node)?.definitions[0]?.declaration.type;
  return annotation && objects.test(`${nameAt(file, annotation)}()`) ? origin : undefined;
}

function callsIn(program: Program, library: CallLibrary, file: SourceFile): TypedCall[] {
  return file.outline.all("call").flatMap((node): TypedCall[] => {
    const { callee } = node;
    const [first] = node.positional;
    // Following every call's receiver would parse much of the project.
    const receiver = callee.kind === "member" ? callee.object : callee;
    const isLikely = /env|config/i.test(nameAt(file, callee)) || ("name" in receiver && /env/i.test(receiver.name));
    if (!isLikely || first?.kind === "spread") return [];
    const owner = callee.kind === "member" && originOf(program, library, { file, node: callee.object });
    if (owner) return [{ file, node, method: callee.name, origin: owner }];
    const origin = originOf(program, library, { file, node: callee });
    return origin ? [{ file, node, method: "", origin }] : [];
  });
}

function namingOf(program: Program, call: Call, { name, defaultName, prefix }: CallMeaning): Naming | undefined {
  if (name) {
    const { file, node } = program.follow(name);
    if (node.kind !== "text") return undefined;
    const { start, end } = node.content;
    const renaming = prefix !== "" && { rename: afterPrefix(prefix, replacing(node.content)) };
    return { text: node.text, path: file.path, start, end, ...renaming };
  }
  const { callee, named } = call.node;
  if (defaultName === undefined || named.some(({ kind }) => kind === "spread")) return undefined;
  const { start, end } = callee.kind === "member" ? callee.nameSpan : callee;
  const argument = named[0] ? insertion(named[0].start, ", ") : insertion(call.node.end - 1, "");
  const rename = afterPrefix(prefix, (newName) => [{ ...argument, text: `"${newName}"${argument.text}` }]);
  return { text: defaultName, path: call.file.path, start, end, rename };
}

/** `isLoaded` tells that the program surely imports the file. */
export function declarationOf(
  program: Program,
  library: string,
  call: Call,
  meaning: CallMeaning | undefined,
  isLoaded: boolean,
): KeyDeclaration[] {
  const naming = meaning && namingOf(program, call, meaning);
  if (!naming) return [];
  const { prefix, fallback } = meaning;
  const { text, ...place } = naming;
  const isSure = alwaysRuns(call) && !isForOneMode(call.file.path);
  // A key that only some runs read is often left empty.
  const expectation = isSure ? meaning.expectation : alsoAccepting(meaning.expectation, isEmpty);
  const isSetHere = call.file.outline.all("text").filter((each) => each.text === text && isSetting(call.file, each));
  const hasDefault = fallback !== undefined || call.node.named.some(({ kind }) => kind === "spread");
  const statement = call.file.outline.parentOf(call.node);
  return [
    {
      key: prefix + text,
      ...place,
      library,
      property: [],
      fallback: asSetting(fallback),
      isRequired:
        isLoaded && isSure && !isInFunction(call) && meaning.isNeeded && !hasDefault && isSetHere.length === 0,
      documentation: (statement?.kind === "declaration" ? statement.doc : undefined) ?? "",
      ...judging(isInTry(call) ? withoutClaim(expectation) : expectation, isSure),
    },
  ];
}

function isEmpty(value: string): boolean {
  return value === "";
}

/** In `os.environ.setdefault("X", ...)` or `os.environ["X"] = ...`. */
function isSetting(file: SourceFile, key: NodeOf<"text">): boolean {
  const parent = file.outline.parentOf(key);
  if (parent?.kind === "call") return nameAt(file, parent.callee) === "os.environ.setdefault";
  return parent?.kind === "index" && file.scopes.isPattern(parent);
}

/** An entry of a scheme does nothing until a call reads its key, so it asks what all those calls do. */
function followingCalls(entry: KeyDeclaration, called: readonly KeyDeclaration[]): KeyDeclaration {
  const calls = called.filter(({ key }) => key === entry.key);
  const [first] = calls;
  if (!first) return entry;
  return {
    ...entry,
    isRequired: calls.every(({ isRequired }) => isRequired),
    judge: (value) => (calls.every(({ judge }) => judge(value)) ? first.judge(value) : undefined),
  };
}

/** The names under which other modules can import one of the library's objects from the file. */
function sharedObjectsIn({ objects }: CallLibrary, file: SourceFile): string[] {
  return file.outline.all("declaration").flatMap(({ target, value }) => {
    const isTopLevel = target.kind === "name" && file.scopes.variableOf(target)?.scope === file.root;
    return isTopLevel && value && objects.test(nameAt(file, value)) ? target.name : [];
  });
}

/** `declaredIn` gives what a file declares other than by calls. */
export function callLibrary(
  library: CallLibrary,
  declaredIn: (program: Program, file: SourceFile) => KeyDeclaration[] = () => [],
): SchemaLibrary {
  const find: SchemaLibrary["find"] = (program) => {
    const importing = ownPaths(program, ".py", program.filesWith(...library.searchWords));
    if (importing.length === 0) return [];
    const own = parsedIf(program, importing, () => true);
    const shared = [...new Set(own.flatMap((file) => sharedObjectsIn(library, file)))];
    const files = [...new Set([...own, ...modulesNaming(program, shared)])];
    const loaded = surelyLoaded(program, files);
    const called = files.flatMap((file) =>
      callsIn(program, library, file).flatMap((call) =>
        declarationOf(program, library.name, call, library.meaningOf(program, call), loaded.has(file)),
      ),
    );
    const described = files.flatMap((file) => declaredIn(program, file)).map((each) => followingCalls(each, called));
    const declarations = [...called, ...described];
    return declarations.length > 0 ? [{ declarations }] : [];
  };
  return { searchWords: library.searchWords, find };
}
