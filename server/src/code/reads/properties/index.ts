// Uses of the objects that hold a program's settings, as in `env.PORT` and `settings.port`.
import { detached } from "../../../collections";
import { UPPER_CASE_KEY } from "../../../values/key-names";
import type { SourceFile } from "../../parse/source-file";
import { moduleSystemOf } from "../../semantics/modules";
import type { Program } from "../../program";
import type { LocalReference, Rename } from "../../../references/key-reference";
import { handlingOf } from "../handling";
import { declares, type KeyDeclaration, type Schema } from "../../libraries/schema";
import { entriesOf, valueAt } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { hasWord } from "../../parse/text-search";
import { renamingWord } from "../literal-read";
import { type PropertyAccess, propertyAccessesIn } from "./accesses";
import { Owners } from "./owners";
import { propertiesNamed, type Property } from "./properties";

/** The files of its language that name the property under which a schema gives the key. */
export function filesNamingProperty(
  program: Program,
  { key, path, property }: KeyDeclaration,
  isWanted: (path: string) => boolean = () => true,
): readonly string[] {
  const system = moduleSystemOf(path);
  if (!system) return [];
  return program.filter.naming(property.at(-1) ?? key, (each) => moduleSystemOf(each) === system && isWanted(each));
}

/** Given a key, it finds only that one, and parses much less. */
export function propertyReadsIn(
  program: Program,
  schemas: readonly Schema[],
  path: string,
  text: string,
  key?: string,
): LocalReference[] {
  if (!moduleSystemOf(path)) return [];
  const all = schemas.flatMap((schema) => schema.declarations);
  const declarations = key === undefined ? all : all.filter((each) => declares(each, key));
  const names = new Set([key ?? [], ...declarations.map(({ property }) => property.slice(-1))].flat());
  if (key !== undefined && !program.filter.passes(text, () => [...names].some((name) => hasWord(text, name))))
    return [];
  const isWanted = (name: string): boolean => names.has(name) || (key === undefined && UPPER_CASE_KEY.test(name));
  const file = program.fileOf(path, text);
  if (!file) return [];

  const search = new Owners(program, schemas);
  const declared = new Set(declarations.filter((each) => each.path === path).map(({ start }) => start));
  const isOfEnvironment = ({ object }: PropertyAccess): boolean =>
    object !== undefined && valueAt({ file, node: object }).kind === "environment";
  // A declaration that ignores case may spell the key otherwise.
  const isAsked = (property: Property): boolean =>
    (key ?? property.key) === property.key || declarations.some((each) => each.key === property.key);
  const reads = propertyAccessesIn(file, isWanted).flatMap((access) => {
    if (declared.has(access.span.start) || isOfEnvironment(access)) return [];
    const properties = propertiesNamed(search, access.owners(search), access.name).filter(isAsked);
    return properties.map((property) => readOf(file, access, { ...property, key: key ?? detached(property.key) }));
  });
  return reads.sort((a, b) => a.start - b.start);
}

/** What could stand in place of the property at that offset, as after the dot of `env.X`. */
export function propertiesAt(
  program: Program,
  schemas: readonly Schema[],
  path: string,
  text: string,
  offset: number,
): { name: string; key: string }[] {
  const file = program.fileOf(path, text);
  const access =
    file && propertyAccessesIn(file, () => true).find(({ span }) => span.start <= offset && offset < span.end);
  if (!access) return [];
  const search = new Owners(program, schemas);
  const owners = access.owners(search);
  const names = search.withParts(owners).flatMap((owner) => {
    if (owner.kind === "parsed") return owner.schema.declarations.flatMap(({ property }) => property.slice(-1));
    if (owner.kind === "class") return declarationsIn(owner.at.node).flatMap((each) => declaredName(each) ?? []);
    const object = owner.kind === "keyed" ? owner.keys : owner;
    return object.kind === "object" ? [...entriesOf(object).keys()] : [];
  });
  return [...new Set(names)].flatMap((name) => propertiesNamed(search, owners, name).map(({ key }) => ({ name, key })));
}

function readOf(file: SourceFile, { name, span, node }: PropertyAccess, property: Property): LocalReference {
  const { key, isText, nameAfter } = property;
  const site = node.kind === "entry" && file.scopes.isPattern(node) ? node.value : node;
  const handling = handlingOf(file, { site, gives: isText ? "text" : "converted" });
  // What is done with a value that is already parsed says nothing of its type or default.
  const known = isText ? handling : { treatment: handling.treatment };
  const isShorthand = node.kind === "entry" && node.value.start === node.key.start;
  const rename = renamingProperty(renamingWord(span, isShorthand ? detached(`: ${name}`) : ""), nameAfter);
  return { key, ...span, role: "read", via: "property", ...known, rename };
}

/** It is apart from its caller so that its closure holds no node. */
function renamingProperty(rename: Rename, nameAfter: Property["nameAfter"]): Rename {
  return (newKey) => {
    const name = nameAfter(newKey);
    return name === undefined ? [] : rename(name);
  };
}
