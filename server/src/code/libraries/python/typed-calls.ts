// What the libraries share whose keys are declared by calls such as `env.int("PORT", default=80)`.
import { insertion } from "../../../syntax/edits";
import type { Located, SourceFile } from "../../parse/source-file";
import type { NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { asSetting } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import { judgeByAll, type Naming, toDeclaration } from "../common/declaration";
import { filesNaming, filesWith, PYTHON_FILES } from "../common/program-files";
import { afterPrefix, type Rename } from "../common/renames";
import { type Call, hasSpread, nameOfExpression, namingAt, placeIn } from "../common/syntax";
import { lenient, orEmpty, type Validator } from "../common/validator";
import type { KeyDeclaration, SchemaLibrary } from "../schema";
import { alwaysRuns, isInTry, runsWithModule } from "./control-flow";
import { isForOneMode, surelyLoaded } from "./modules";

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
  readonly prefix?: string;
  readonly validator: Validator;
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
  /** What the files declare other than by calls that read a key. */
  readonly schemesIn?: (program: Program, files: readonly SourceFile[]) => KeyDeclaration[];
}

function originOf(program: Program, { objects }: CallLibrary, place: Located): Located | undefined {
  if (place.node.kind !== "name" && place.node.kind !== "member") return undefined;
  const origin = program.follow(place);
  if (objects.test(nameOfExpression(origin))) return origin;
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

function namingOf(program: Program, call: Call, { name, defaultName, prefix = "" }: CallMeaning): Naming | undefined {
  if (name) return namingAt(program, name, prefix);
  const { callee, named, end } = call.node;
  if (defaultName === undefined || hasSpread(call)) return undefined;
  const addArgument: Rename = (newName) => [
    named[0] ? insertion(named[0].start, `"${newName}", `) : insertion(end - 1, `"${newName}"`),
  ];
  const place = placeIn(call.file, callee.kind === "member" ? callee.nameSpan : callee);
  return { key: prefix + defaultName, place, rename: afterPrefix(prefix, addArgument) };
}

/** `isLoaded` tells that the program surely imports the file. */
function declarationOf(program: Program, library: CallLibrary, call: TypedCall, isLoaded: boolean): KeyDeclaration[] {
  const meaning = library.meaningOf(program, call);
  const naming = meaning && namingOf(program, call, meaning);
  if (!naming) return [];
  const { file } = call;
  const isSure = alwaysRuns(call) && !isForOneMode(file.path);
  // A key that only some runs read is often left empty.
  const validator = isSure ? meaning.validator : orEmpty(meaning.validator);
  const isSetHere = file.outline.all("text").some((each) => each.text === naming.key && isSetting(file, each));
  const isNeeded = meaning.isNeeded && !meaning.fallback && !hasSpread(call) && !isSetHere;
  return [
    toDeclaration({
      ...naming,
      library: library.name,
      validator: isInTry(call) ? lenient(validator) : validator,
      stopsProgram: isSure,
      fallback: asSetting(meaning.fallback),
      isRequired: isLoaded && isSure && runsWithModule(call) && isNeeded,
      hasNoDefault: isNeeded && !isInTry(call),
      documentation: file.outline.declarationOf(call.node)?.doc ?? "",
    }),
  ];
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
  if (calls.length === 0) return entry;
  return { ...entry, isRequired: calls.every(({ isRequired }) => isRequired), judge: judgeByAll(calls) };
}

/** The names under which other modules can import one of the library's objects from the file. */
function sharedObjectsIn({ objects }: CallLibrary, file: SourceFile): string[] {
  return file.outline.all("declaration").flatMap(({ target, value }) => {
    const isTopLevel = target.kind === "name" && file.scopes.variableOf(target)?.scope === file.root;
    return isTopLevel && value && objects.test(nameAt(file, value)) ? target.name : [];
  });
}

function declarationsOf(program: Program, library: CallLibrary): KeyDeclaration[] {
  const importing = filesWith(program, PYTHON_FILES, library.searchWords);
  const shared = new Set(importing.flatMap((file) => sharedObjectsIn(library, file)));
  const files = [...new Set([...importing, ...filesNaming(program, PYTHON_FILES, [...shared])])];
  const loaded = surelyLoaded(program, files);
  const called = files
    .flatMap((file) => callsIn(program, library, file))
    .flatMap((call) => declarationOf(program, library, call, loaded.has(call.file)));
  const schemes = library.schemesIn?.(program, files) ?? [];
  return [...called, ...schemes.map((entry) => followingCalls(entry, called))];
}

export function callLibrary(library: CallLibrary): SchemaLibrary {
  return { searchWords: library.searchWords, find: (program) => [{ declarations: declarationsOf(program, library) }] };
}
