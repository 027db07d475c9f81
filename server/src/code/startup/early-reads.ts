// The keys that a program reads while it starts, before it has loaded its env file.
import { detached } from "../../collections";
import { isInside, type Place, type Span } from "../../syntax/edits";
import { tableAt } from "../../formats/data";
import { parseJson } from "../../formats/json";
import { folderOf } from "../../workspace/paths";
import type { Code } from "../code";
import type { Program } from "../program";
import { setsKey } from "../reads/accesses";
import { textOf } from "../semantics/constants";
import { offsetsOfWord } from "../parse/text-search";
import type { Located } from "../parse/source-file";
import { nodesIn } from "../parse/tree/nodes";
import { isEsImport, isTypeScript } from "./imported";
import { type Reordering, reorderingOf } from "./reordering";
import { type Event, type Trace, traceOf } from "./walk";

export interface EarlyRead {
  readonly key: string;
  readonly read: Place;
  /** The statement that should come after the loader: the import that leads to the read, or the read's own. */
  readonly cause: Place;
  /** It is an ES import, which runs before the loader's call wherever that stands. */
  readonly isHoisted: boolean;
  /** In the file of `cause`. It mends every early read of the program. */
  readonly reordering: Reordering | undefined;
}

export interface StartUp {
  /** The first thing that may load a file. Absent if nothing does while the program starts. */
  readonly load: Place | undefined;
  readonly earlyReads: readonly EarlyRead[];
}

type KeyEvent = Event & { readonly key: string; readonly place: Place };

/** The program sets these, or takes them from the shell on purpose, to choose its files. */
const CHOOSES_FILES = /^(?:DOTENV_\w+|(?:\w+_)?ENV(?:IRONMENT)?(?:_FILE|_PATH)?)$/;

/** It holds no syntax tree. */
export function startUpOf(code: Code, entry: string): StartUp {
  const { program } = code;
  const trace = traceOf(program, entry, (path) => !isTypeScript(path) || isEsModule(program, path));
  // Some compilers move TypeScript's imports to the top and some do not, so a read must be early under both.
  const hoisted =
    isTypeScript(entry) && trace.lookups.length + trace.calls.length > 0 ? traceOf(program, entry, () => true) : trace;
  const underBoth = new Set(readsIn(code, program, hoisted).map(({ key }) => key));
  const { end } = trace;
  const reads = readsIn(code, program, trace).filter(({ key }) => underBoth.has(key));
  const earlyReads = reads.map((read): EarlyRead => {
    const depth = read.trail.findIndex(({ node }, at) => node !== end?.trail[at]?.node);
    const [cause, load] = [read.trail[depth], end?.trail[depth]];
    const first = reads.find(({ trail }) => trail[depth]?.file === cause?.file)?.trail[depth];
    // An import that reaches the loader only through further modules does much else, and should stay where it is.
    const isNear = end !== undefined && end.trail.length <= depth + 2;
    return {
      key: read.key,
      read: read.place,
      cause: cause && cause.file !== read.at.file ? placeOfImport(cause) : read.place,
      isHoisted: cause !== undefined && isEsImport(cause),
      reordering: first && load && end && isNear ? reorderingOf(first, load.node, end.at) : undefined,
    };
  });
  return { load: end && placeOf(end.at), earlyReads };
}

function isEsModule({ packages, files }: Program, path: string): boolean {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts");
  const manifest = packages.nearest(folderOf(path), "package.json");
  return manifest !== undefined && tableAt(parseJson(files.text(manifest) ?? "").data).type === "module";
}

function placeOf({ file, node }: Located): Place {
  return { path: file.path, start: node.start, end: node.end };
}

function placeOfImport({ file, node }: Located): Place {
  const modules = nodesIn(node).filter((each) => each.kind === "module");
  return placeOf({ file, node: modules.length === 1 && modules[0] ? modules[0] : node });
}

/** Without the keys for which an early read does no harm, or may be meant. */
function readsIn(code: Code, program: Program, trace: Trace): KeyEvent[] {
  const lookups = trace.lookups.flatMap(({ access, ...event }) => {
    const key = textOf(program.valueOf({ ...event.at, node: access.key }));
    const place = placeOf({ file: event.at.file, node: access.key });
    return key === undefined ? [] : [{ ...event, access, place, key: detached(key) }];
  });
  const written = lookups.filter(({ access }) => setsKey(access));
  const plain = lookups.filter(({ access }) => access.gives === "text" && access.via.endsWith("environment"));
  const reads = [...plain, ...schemaReads(code, trace)];
  const choosing = trace.end ? codeThatChooses(trace.end) : [];
  return reads.filter((read) => {
    if (CHOOSES_FILES.test(read.key) || written.some(({ key }) => key === read.key)) return false;
    const isChoosing = choosing.some(({ file, node }) => file === read.at.file && isInside(read.at.node, node));
    return !isChoosing && !isReadAgain(code, read, reads);
  });
}

/** A schema reads all its keys when it is applied: by a call in JavaScript, and by making an instance in Python. */
function schemaReads({ schemas }: Code, { calls }: Trace): KeyEvent[] {
  return calls.flatMap(({ callee, ...event }) => {
    const isPython = event.at.file.dialect.language === "python";
    const applied = isPython ? callee.kind === "class" && callee.at : event.at;
    const isApplied = (holder: Place | undefined): boolean =>
      applied !== false &&
      holder?.path === applied.file.path &&
      holder.start === applied.node.start &&
      holder.end === applied.node.end;
    const declarations = schemas.filter(({ holder }) => isApplied(holder)).flatMap((schema) => schema.declarations);
    return declarations.map(({ key, path, start, end }) => ({ ...event, key, place: { path, start, end } }));
  });
}

/** The loader's call and the tests round it, with the declarations of the variables that those use. */
function codeThatChooses({ at: { file, node } }: Event): Located[] {
  const found = new Set([node]);
  for (let parent = file.outline.parentOf(node); parent; parent = file.outline.parentOf(parent)) {
    if (parent.kind === "conditional") found.add(parent.test);
    if (parent.kind === "binary") found.add(parent.left);
  }
  for (const each of found)
    for (const name of nodesIn(each).filter((inner) => inner.kind === "name"))
      for (const { declaration } of file.scopes.definitionsAt(name)) found.add(declaration);
  return [...found].map((each) => ({ file, node: each }));
}

/** As in `cached ?? process.env.KEY`, the file may make up for an early read with a later one. */
function isReadAgain(code: Code, { key, place }: KeyEvent, early: readonly KeyEvent[]): boolean {
  if (offsetsOfWord(code.program.textOf(place.path) ?? "", key).length < 2) return false;
  const isEarly = (read: Span): boolean =>
    early.some(
      (each) => each.place.path === place.path && (isInside(read, each.place) || isInside(read, each.at.node)),
    );
  const direct = code.readsIn(place.path).filter((read) => read.key === key && read.via.endsWith("environment"));
  return direct.some((read) => !isEarly(read));
}
