// Uses of the objects that hold a program's settings, as in `env.PORT` and `settings.port`.
import { detached } from "../../../collections";
import type { Edit, Span } from "../../../syntax/edits";
import { UPPER_CASE_KEY } from "../../parse/code-index";
import { moduleSystemOf } from "../../semantics/modules";
import type { Program } from "../../program";
import type { LocalReference } from "../../../references/key-reference";
import { type Handling, handlingOf } from "../handling";
import { declares, type KeyDeclaration, type Schema } from "../../libraries/schema";
import { entriesOf, valueAt } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { hasWord } from "../../parse/text-search";
import { type Access, accessesIn } from "./accesses";
import { accessesInMarkup } from "./markup";
import { Owners } from "./owners";
import { propertiesNamed, type Property } from "./properties";

/** The files that name the property under which a schema gives the key. */
export function filesThatMayUse(program: Program, schemas: readonly Schema[], key: string): string[] {
  const properties = declarationsOf(schemas, key).flatMap(({ path, property }) => {
    const system = moduleSystemOf(path);
    return system ? program.filter.naming(property.at(-1) ?? key, (each) => moduleSystemOf(each) === system) : [];
  });
  return [...new Set(properties)];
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
  const declarations = declarationsOf(schemas, key);
  const names = new Set(namesFor(declarations, key));
  if (key !== undefined && !program.filter.passes(text, () => [...names].some((name) => hasWord(text, name))))
    return [];
  const isWanted = (name: string): boolean => names.has(name) || (key === undefined && UPPER_CASE_KEY.test(name));
  const file = program.fileOf(path, text);
  if (!file) return [];

  const search = new Owners(program, schemas);
  const declared = new Set(declarations.filter((each) => each.path === path).map(({ start }) => start));
  const accesses = [...accessesIn(file, isWanted), ...accessesInMarkup(file, text, isWanted)].filter(
    ({ span, object }) =>
      !declared.has(span.start) && !(object && valueAt({ file, node: object }).kind === "environment"),
  );
  const reads = accesses.flatMap((access) =>
    propertiesNamed(search, access.owners(search), access.name).flatMap((property) => {
      if (key !== undefined && !isSameKey(declarations, property.key, key)) return [];
      const { node } = access;
      const site = node.kind === "entry" && file.scopes.isPattern(node) ? node.value : node;
      const handling = handlingOf(file, { site, gives: property.isText ? "text" : "converted" });
      // What is done with a value that is already parsed says nothing of its type or default.
      const known = property.isText ? handling : { treatment: handling.treatment };
      return readOf(access, { ...property, key: key ?? detached(property.key) }, known);
    }),
  );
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
  const access = file && accessesIn(file, () => true).find(({ span }) => span.start <= offset && offset < span.end);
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

function declarationsOf(schemas: readonly Schema[], key: string | undefined): KeyDeclaration[] {
  return schemas.flatMap(({ declarations }) =>
    key === undefined ? declarations : declarations.filter((each) => declares(each, key)),
  );
}

function isSameKey(declarations: readonly KeyDeclaration[], found: string, key: string): boolean {
  return found === key || declarations.some((each) => each.key === found);
}

function namesFor(declarations: readonly KeyDeclaration[], key: string | undefined): string[] {
  const properties = declarations.flatMap(({ property }) => property.slice(-1));
  return [...new Set(key === undefined ? properties : [key, ...properties])];
}

function readOf({ name, span, node }: Access, { key, nameAfter }: Property, handling: Handling): LocalReference {
  const isShorthand = node.kind === "entry" && node.value.start === node.key.start;
  return {
    key,
    start: span.start,
    end: span.end,
    role: "read",
    via: "property",
    ...handling,
    rename: renamer(span, nameAfter, isShorthand ? detached(`: ${name}`) : ""),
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
