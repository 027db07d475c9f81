// What the libraries share that fill a struct from the environment.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import type { Located, SourceFile } from "../../parse/source-file";
import { alsoAccepting, type Expectation, judging, withoutClaim } from "../common/expectation";
import { isBesideProgram, ownPaths, parsedIf } from "../common/program-files";
import { afterPrefix, REFUSED, type Rename } from "../common/renames";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { type Call, errorStops, structOf } from "./calls";
import { decodesItself, type Field, fieldsOf, partsOf, type Struct, structAt, tagWriter } from "./fields";
import { expectationOf, type Parsing } from "./values";

export interface Naming {
  readonly key: string;
  readonly span: Span;
  readonly rename: Rename;
  /** The key may well be meant for something else. */
  readonly isDoubtful?: boolean;
}

/** What a library makes of one field. */
export interface Reading extends Pick<KeyDeclaration, "fallback" | "ignoresCase" | "emptyIsMissing"> {
  /** Any of them will do. */
  readonly namings: readonly Naming[];
  readonly isRequired: boolean;
  /** Absent where the library refuses no value, or something changes it first. */
  readonly parsing: Parsing | undefined;
  readonly passesOverEmpty: boolean;
  readonly description?: string | undefined;
}

/** One call that fills a struct. */
export interface Loading {
  /** The struct's variable or type. */
  readonly target: Located | undefined;
  readonly prefix: string;
  readonly read: (field: Field, prefix: string) => Reading | undefined;
  /** The prefix within a field that is a struct; nothing if the library does not enter it. */
  readonly enter: (field: Field, prefix: string) => { prefix: string; isSure: boolean } | undefined;
}

export interface StructLibrary {
  readonly name: string;
  /** Mark the files that call it. */
  readonly searchWords: readonly string[];
  /** The tag that names a key. */
  readonly tag: string;
  /** `files` are all those that call the library. */
  readonly loadingsIn: (program: Program, files: readonly SourceFile[]) => { call: Call; loading: Loading }[];
}

interface Place {
  readonly prefix: string;
  readonly property: readonly string[];
  /** A bad value stops the program. */
  readonly isFatal: boolean;
  readonly around: readonly Struct[];
}

interface Leaf extends Place {
  readonly field: Field;
  readonly reading: Reading;
}

const MOST_STRUCTS = 500;
const USUAL_PARSING: Parsing = { base: 0, intBits: 64 };

/** The key that the first part of a tag names, or else the one that is derived from the field. */
export function namedBy(field: Field, tag: string, prefix: string, derived = ""): Naming[] {
  const [first] = partsOf(field, tag);
  const rename = afterPrefix(prefix, tagWriter(field, tag));
  if (first?.text === "-") return [];
  if (first?.text) return [{ key: prefix + first.text, span: first, rename }];
  return derived ? [{ key: prefix + derived, span: field.nameSpan, rename }] : [];
}

export function callsNamed(files: readonly SourceFile[], name: RegExp): Call[] {
  return files.flatMap((file) =>
    file.outline
      .all("call")
      .filter(({ callee }) => name.test(nameAt(file, callee.kind === "index" ? callee.object : callee)))
      .map((node) => ({ file, node })),
  );
}

export function argumentAt({ file, node: call }: Call, at: number): Located | undefined {
  const node = call.positional[at];
  return node && { file, node };
}

function leavesOf(program: Program, loading: Loading, root: Struct, isFatal: boolean): Leaf[] {
  let count = 0;
  const within = (struct: Struct, place: Place): Leaf[] => {
    if (++count > MOST_STRUCTS || place.around.some((each) => isSame(each, struct))) return [];
    const around = [...place.around, struct];
    return fieldsOf(program, struct).flatMap((field) => {
      const inner = structAt(program, field.type);
      const property = inner && field.isEmbedded ? place.property : [...place.property, field.name];
      if (!inner || decodesItself(program, inner)) {
        const reading = loading.read(field, place.prefix);
        return reading ? [{ ...place, around, property, field, reading }] : [];
      }
      const entered = loading.enter(field, place.prefix);
      if (!entered) return [];
      return within(inner, { prefix: entered.prefix, property, around, isFatal: place.isFatal && entered.isSure });
    });
  };
  return within(root, { prefix: loading.prefix, property: [], isFatal, around: [] });
}

function isSame(one: Struct, other: Struct): boolean {
  return one.file.path === other.file.path && one.node.start === other.node.start;
}

/** For a call in a function that takes any struct: the outermost of those that have the library's tag. */
function taggedRoots(program: Program, { tag }: StructLibrary, loading: Loading, known: readonly Leaf[]): Struct[] {
  const files = parsedIf(program, ownPaths(program, ".go", program.filesWith(`${tag}:"`)), () => true);
  const structs = files.flatMap((file) => file.outline.all("class").map((node) => ({ file, node })));
  const leaves = structs.flatMap((struct) => leavesOf(program, loading, struct, false));
  const tagged = leaves.filter(({ field }) => field.tags.has(tag));
  const taken = [...known.flatMap(({ around }) => around), ...tagged.flatMap(({ around }) => around.slice(1))];
  return structs.filter(
    (struct) => tagged.some(({ around }) => around[0] === struct) && !taken.some((each) => isSame(each, struct)),
  );
}

function allowingEmpty(expectation: Expectation): Expectation {
  return alsoAccepting(expectation, (value) => value === "");
}

function declarationsOf(program: Program, library: string, leaf: Leaf, isShared: boolean): KeyDeclaration[] {
  const { field, reading, isFatal } = leaf;
  const typed = expectationOf(program, field.type, reading.parsing ?? USUAL_PARSING);
  const expectation = reading.passesOverEmpty || !isFatal ? allowingEmpty(typed) : typed;
  return reading.namings.map(({ key, span, rename, isDoubtful }) => ({
    key,
    path: field.path,
    start: span.start,
    end: span.end,
    library,
    property: leaf.property,
    ignoresCase: reading.ignoresCase ?? false,
    emptyIsMissing: reading.emptyIsMissing ?? false,
    fallback: reading.fallback,
    isRequired: isFatal && reading.isRequired && reading.fallback === undefined && reading.namings.length === 1,
    documentation: reading.description ?? field.documentation,
    ...judging(reading.parsing && !isDoubtful ? expectation : withoutClaim(expectation), isFatal),
    rename: isShared ? REFUSED : rename,
  }));
}

function find(program: Program, library: StructLibrary): Schema[] {
  const files = parsedIf(program, ownPaths(program, ".go", program.filesWith(...library.searchWords)), () => true);
  const roots: { struct: Struct; leaves: Leaf[] }[] = [];
  let open: Loading | undefined;
  for (const { call, loading } of library.loadingsIn(program, files)) {
    const struct = loading.target && structOf(program, loading.target);
    const isFatal = errorStops(call) && !isBesideProgram(program, call.file.path);
    if (struct) roots.push({ struct, leaves: leavesOf(program, loading, struct, isFatal) });
    else open ??= loading;
  }
  const known = roots.flatMap(({ leaves }) => leaves);
  if (open)
    for (const struct of taggedRoots(program, library, open, known))
      roots.push({ struct, leaves: leavesOf(program, open, struct, false) });

  // A field that serves under two prefixes cannot be given a new name for one of them.
  const placeOf = ({ field }: Leaf): string => `${field.nameSpan.start} ${field.path}`;
  const prefixes = new Map<string, Set<string>>();
  for (const leaf of roots.flatMap(({ leaves }) => leaves))
    prefixes.set(placeOf(leaf), (prefixes.get(placeOf(leaf)) ?? new Set<string>()).add(leaf.prefix));
  const isShared = (leaf: Leaf): boolean => prefixes.get(placeOf(leaf))?.size !== 1;
  return roots.map(({ struct: { file, node }, leaves }) => ({
    holder: { path: file.path, start: node.start, end: node.end },
    declarations: leaves.flatMap((leaf) => declarationsOf(program, library.name, leaf, isShared(leaf))),
  }));
}

export function structLibrary(library: StructLibrary): SchemaLibrary {
  return {
    searchWords: [...library.searchWords, `${library.tag}:"`],
    find: (program) => find(program, library),
  };
}
