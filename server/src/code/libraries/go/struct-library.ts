// What the libraries share that fill a struct from the environment.
import type { Located, SourceFile } from "../../parse/source-file";
import type { Program } from "../../program";
import type { Class } from "../../semantics/classes";
import { type Naming, toDeclaration } from "../common/declaration";
import { filesWith, GO_FILES, isBesideProgram } from "../common/program-files";
import { afterPrefix, refusingSharedRenames } from "../common/renames";
import { type Call, callsNamed, classAt, idOf, placeIn } from "../common/syntax";
import { lenient, orEmpty } from "../common/validator";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { errorStops, structOf } from "./calls";
import { type Field, fieldsOf, hasMethod, partsOf, tagWriter } from "./fields";
import { type Parsing, USUAL_PARSING, validatorOfType } from "./values";

export interface TagNaming extends Naming {
  /** The key may well be meant for something else. */
  readonly isDoubtful?: boolean;
}

/** What a library makes of one field. */
export interface FieldReading extends Pick<KeyDeclaration, "fallback" | "ignoresCase" | "emptyIsMissing"> {
  /** The library takes the first that is set. */
  readonly namings: readonly TagNaming[];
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
  readonly read: (field: Field, prefix: string) => FieldReading | undefined;
  /** The prefix within a field that is a struct; nothing if the library does not enter it. */
  readonly enter: (field: Field, prefix: string) => { prefix: string; isSure: boolean } | undefined;
}

export interface StructLibrary {
  readonly name: string;
  /** Mark the files that call it. */
  readonly searchWords: readonly string[];
  /** The tag that names a key. */
  readonly tag: string;
  /** The calls that fill a struct, by their dotted name or by a search of its own. */
  readonly calls: RegExp | ((files: readonly SourceFile[]) => Call[]);
  readonly loadingOf: (program: Program, call: Call, files: readonly SourceFile[]) => Loading | undefined;
}

/** Where a field stands among the structs that hold it. */
interface Nesting {
  readonly prefix: string;
  readonly property: readonly string[];
  /** A bad value stops the program. */
  readonly isFatal: boolean;
  /** The ids of the structs, the outermost first. */
  readonly around: readonly string[];
}

interface Leaf extends Nesting {
  readonly field: Field;
  readonly reading: FieldReading;
}

const MOST_STRUCTS = 500;
/** A struct with one of these methods takes a single text. */
const DECODERS = ["Decode", "Set", "SetValue", "EnvDecode", "UnmarshalText", "UnmarshalBinary"];

/** The key that the first part of a tag names, or else the one that is derived from the field. */
export function namedBy(field: Field, tag: string, prefix: string, derived = ""): TagNaming[] {
  const [first] = partsOf(field, tag);
  const rename = afterPrefix(prefix, tagWriter(field, tag));
  if (first?.text === "-") return [];
  if (first?.text) return [{ key: prefix + first.text, place: first, rename }];
  return derived ? [{ key: prefix + derived, place: field.namePlace, rename }] : [];
}

function leavesOf(program: Program, loading: Loading, root: Class, isFatal: boolean): Leaf[] {
  let count = 0;
  const within = (struct: Class, nesting: Nesting): Leaf[] => {
    if (++count > MOST_STRUCTS || nesting.around.includes(idOf(struct))) return [];
    const around = [...nesting.around, idOf(struct)];
    return fieldsOf(struct).flatMap((field) => {
      const inner = classAt(program, field.type);
      const property = inner && field.isEmbedded ? nesting.property : [...nesting.property, field.name];
      if (!inner || hasMethod(program, inner, DECODERS)) {
        const reading = loading.read(field, nesting.prefix);
        return reading ? [{ ...nesting, around, property, field, reading }] : [];
      }
      const entered = loading.enter(field, nesting.prefix);
      if (!entered) return [];
      return within(inner, { prefix: entered.prefix, property, around, isFatal: nesting.isFatal && entered.isSure });
    });
  };
  return within(root, { prefix: loading.prefix, property: [], isFatal, around: [] });
}

/** For a call in a function that takes any struct: the outermost of those that have the library's tag. */
function taggedRoots(program: Program, { tag }: StructLibrary, loading: Loading, known: readonly Leaf[]): Class[] {
  const files = filesWith(program, GO_FILES, [`${tag}:"`]);
  const structs = files.flatMap((file) => file.outline.all("class").map((node) => ({ file, node })));
  const leaves = structs.flatMap((struct) => leavesOf(program, loading, struct, false));
  const tagged = leaves.filter(({ field }) => field.tags.has(tag));
  const taken = [...known.flatMap(({ around }) => around), ...tagged.flatMap(({ around }) => around.slice(1))];
  const outermost = tagged.map(({ around }) => around[0]);
  return structs.filter((struct) => outermost.includes(idOf(struct)) && !taken.includes(idOf(struct)));
}

function declarationsOf(program: Program, library: string, leaf: Leaf): KeyDeclaration[] {
  const { field, property, isFatal } = leaf;
  const { namings, parsing, passesOverEmpty, description, isRequired, ...details } = leaf.reading;
  const typed = validatorOfType(program, field.type, parsing ?? USUAL_PARSING);
  const validator = passesOverEmpty || !isFatal ? orEmpty(typed) : typed;
  return namings.map(({ isDoubtful, ...naming }) =>
    toDeclaration({
      ...naming,
      ...details,
      library,
      property,
      choices: namings.length > 1 ? namings.map(({ key }) => key) : undefined,
      validator: parsing && !isDoubtful ? validator : lenient(validator),
      stopsProgram: isFatal,
      isRequired: isFatal && isRequired && details.fallback === undefined && namings.length === 1,
      documentation: description ?? field.documentation,
    }),
  );
}

function find(program: Program, library: StructLibrary): Schema[] {
  const files = filesWith(program, GO_FILES, library.searchWords);
  const roots: { struct: Class; leaves: Leaf[] }[] = [];
  let ofAnyStruct: Loading | undefined;
  for (const call of library.calls instanceof RegExp ? callsNamed(files, library.calls) : library.calls(files)) {
    const loading = library.loadingOf(program, call, files);
    const struct = loading?.target && structOf(program, loading.target);
    const isFatal = errorStops(call) && !isBesideProgram(program, call.file.path);
    if (struct) roots.push({ struct, leaves: leavesOf(program, loading, struct, isFatal) });
    else ofAnyStruct ??= loading;
  }
  const known = roots.flatMap(({ leaves }) => leaves);
  if (ofAnyStruct)
    for (const struct of taggedRoots(program, library, ofAnyStruct, known))
      roots.push({ struct, leaves: leavesOf(program, ofAnyStruct, struct, false) });
  const schemas = roots.map(({ struct, leaves }) => ({
    holder: placeIn(struct.file, struct.node),
    declarations: leaves.flatMap((leaf) => declarationsOf(program, library.name, leaf)),
  }));
  return refusingSharedRenames(schemas);
}

export function structLibrary(library: StructLibrary): SchemaLibrary {
  return { searchWords: [...library.searchWords, `${library.tag}:"`], find: (program) => find(program, library) };
}
