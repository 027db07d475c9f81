// Uses of the objects that hold a program's settings, as in `env.PORT` and `settings.port`.
import { UPPER_CASE_KEY } from "..";
import type { Edit, Span } from "../../syntax/edits";
import { moduleSystemOf } from "../modules";
import type { Program } from "../program";
import type { Read } from "../read";
import type { KeyDeclaration, Schema } from "../schemas/schema";
import type { SourceFile } from "../source-file";
import { offsetsOfWord } from "../text-search";
import type { Node } from "../tree/nodes";
import { type Access, accessesIn } from "./accesses";
import { Flow } from "./flow";
import { ENVIRONMENTS } from "./holding";
import { propertiesNamed, type Property } from "./properties";

const LONGEST_OBJECT = 80;

/** Every file in which `propertyReadsIn` may find the key. */
export function filesThatMayUse(program: Program, schemas: readonly Schema[], key: string): string[] {
  const { index } = program;
  const paths = declarationsOf(schemas, key).flatMap(({ path, property }) => {
    const name = property.at(-1) ?? key;
    if (UPPER_CASE_KEY.test(name)) return index.filesWithWord(name);
    const system = moduleSystemOf(path);
    return system ? index.filesMentioning(name, (each) => moduleSystemOf(each) === system) : [];
  });
  return [...new Set([...index.filesWithWord(key), ...paths])].filter(moduleSystemOf);
}

/** Given a key, it finds only that one, and parses much less. */
export function propertyReadsIn(
  program: Program,
  schemas: readonly Schema[],
  path: string,
  text: string,
  key?: string,
): Read[] {
  if (!moduleSystemOf(path)) return [];
  const declarations = declarationsOf(schemas, key);
  const names = new Set([...declarations.flatMap(({ property }) => property.slice(-1)), ...(key ? [key] : [])]);
  const isWanted = (name: string): boolean => names.has(name) || (key === undefined && UPPER_CASE_KEY.test(name));
  const file = key === undefined ? program.fileOf(path, text) : enoughOf(program, path, text, [...names]);
  if (!file) return [];

  const flow = new Flow(program, schemas);
  const declared = new Set(declarations.filter((each) => each.path === path).map(({ start }) => start));
  const accesses = accessesIn(file, isWanted).filter(
    ({ span, object }) => !declared.has(span.start) && !(object && ENVIRONMENTS.has(file.names.of(object))),
  );
  const reads = accesses.flatMap((access) =>
    propertiesNamed(flow, access.owners(flow), access.name).map((property) => readOf(access, property)),
  );
  return reads
    .filter((read) => key === undefined || isSameKey(declarations, read.key, key))
    .sort((a, b) => a.start - b.start);
}

/** What can follow the dot of `env.`, where the offset is in or at the name being typed. */
export function propertiesAt(
  program: Program,
  schemas: readonly Schema[],
  path: string,
  text: string,
  offset: number,
): { name: string; key: string }[] {
  // A letter makes the half-typed code whole.
  const file = program.fileOf(path, `${text.slice(0, offset)}x${text.slice(offset)}`);
  const access = file && accessesIn(file, () => true).find(({ span }) => span.start <= offset && offset < span.end);
  if (!access) return [];
  const flow = new Flow(program, schemas);
  const owners = access.owners(flow);
  const names = flow.withParts(owners).flatMap((owner) => {
    if (owner.kind === "parsed") return owner.schema.declarations.flatMap(({ property }) => property.slice(-1));
    return "file" in owner ? accessesIn(owner.file, (name) => UPPER_CASE_KEY.test(name)).map(({ name }) => name) : [];
  });
  return [...new Set(names)].flatMap((name) => propertiesNamed(flow, owners, name).map(({ key }) => ({ name, key })));
}

function declarationsOf(schemas: readonly Schema[], key: string | undefined): KeyDeclaration[] {
  const all = schemas.flatMap(({ declarations }) => declarations);
  if (key === undefined) return all;
  return all.filter((each) => (each.ignoresCase ? each.key.toUpperCase() === key.toUpperCase() : each.key === key));
}

function isSameKey(declarations: readonly KeyDeclaration[], found: string, key: string): boolean {
  return found === key || declarations.some((each) => each.key === found);
}

/** An excerpt does where every mention is a property of something imported, as nearly all are. */
function enoughOf(program: Program, path: string, text: string, names: readonly string[]): SourceFile | undefined {
  const objects = names.flatMap((name) => objectsBefore(text, name)).filter((each) => !ENVIRONMENTS.has(each));
  if (objects.length === 0) return undefined;
  const roots = objects.flatMap((object) => object.split(".", 1)).filter(Boolean);
  const excerpt = program.excerptOf(path, text, [...new Set([...names, ...roots])]);
  if (!excerpt) return undefined;
  const isDecided = ({ object, node }: Access): boolean => {
    if (node.kind === "entry" && !excerpt.scopes.isPattern(node)) return isPlainData(node.value);
    return object !== undefined && isImportedOrGlobal(excerpt, object, roots);
  };
  return accessesIn(excerpt, (name) => names.includes(name)).every(isDecided) ? excerpt : program.fileOf(path, text);
}

/** For each mention of the name, the dotted name whose property it seems to be, or else an empty text. */
function objectsBefore(text: string, name: string): string[] {
  return offsetsOfWord(text, name).map((at) => {
    const before = text.slice(Math.max(0, at - LONGEST_OBJECT), at);
    return /\b([\w.]+)[?!]?\.$/.exec(before)?.[1] ?? "";
  });
}

function isPlainData({ kind }: Node): boolean {
  return kind === "text" || kind === "number" || kind === "boolean" || kind === "nothing";
}

function isImportedOrGlobal(file: SourceFile, object: Node, sureNames: readonly string[]): boolean {
  if (ENVIRONMENTS.has(file.names.of(object))) return true;
  const root = rootOf(object);
  if (root.kind !== "name" || !sureNames.includes(root.name)) return false;
  const definitions = file.scopes.variableOf(root)?.definitions;
  return definitions?.every(({ declaration: { value } }) => value && rootOf(value).kind === "module") ?? false;
}

function rootOf(node: Node): Node {
  return node.kind === "member" ? rootOf(node.object) : node;
}

function readOf({ name, span, node }: Access, { key, nameAfter }: Property): Read {
  const isShorthand = node.kind === "entry" && node.value.start === node.key.start;
  return {
    key,
    start: span.start,
    end: span.end,
    via: "property",
    rename: renamer(span, nameAfter, isShorthand ? `: ${name}` : ""),
  };
}

function renamer(
  { start, end }: Span,
  nameAfter: Property["nameAfter"],
  suffix: string,
): (newKey: string) => Edit[] | undefined {
  return (newKey) => {
    const name = nameAfter(newKey);
    if (name === undefined) return [];
    return /^[A-Za-z_]\w*$/.test(name) ? [{ start, end, text: name + suffix }] : undefined;
  };
}
