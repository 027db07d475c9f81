// Modules that export each key: https://svelte.dev/docs/kit/$env-static-private and
// https://docs.astro.build/en/reference/modules/astro-env/
import { SCRIPT_FILES } from "../../../packages/source-names";
import type { LocalReference } from "../../../references/key-reference";
import { insertion, type Span } from "../../../syntax/edits";
import { sourceKindOf } from "../../parse/grammars";
import type { SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import type { Node, NodeOf } from "../../parse/tree/nodes";
import { callsOf, nameAt, valueAt } from "../../semantics";
import { dottedName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import { replacing } from "../common/renames";
import { propertyReads } from "./env-objects";
import { argumentRead, parsedFramework, readOf, schemaEntries } from "./places";

const STATIC_MODULE = /^(?:\$env\/static\/(?:private|public)|astro:env\/(?:client|server))$/;
const DYNAMIC_OBJECT = /^\$env\/dynamic\/(?:private|public)\.env$/;
const GET_SECRET = "astro:env/server.getSecret";

const MARKUP_NAME = /(?<![\w$.])(?<name>[A-Za-z_]\w*)(?:\??\.(?<property>[A-Z]\w*))?/dg;
/** Where a name may be that of a property or an attribute as well: `{ KEY }`, but not `a={KEY}` or `>{KEY}`. */
const BEFORE_SHORTHAND = /(?:[^=>"$]\{|,)\s*$/;
const AFTER_SHORTHAND = /^\s*[,:}]/;
const CONTEXT = 200;

interface MarkupName extends Span {
  readonly name: string;
  readonly property: LocalReference | undefined;
  readonly mayBeShorthand: boolean;
}

/** The names between braces in a component's markup, which is not parsed. */
function namesInMarkup(path: string, text: string): MarkupName[] {
  const scripts = sourceKindOf(path)?.extract?.(text);
  if (scripts === undefined) return [];
  return [...text.matchAll(MARKUP_NAME)].flatMap(({ index: start, groups = {}, indices }) => {
    const { name = "", property } = groups;
    const end = start + name.length;
    const before = text.slice(Math.max(0, start - CONTEXT), start);
    if (scripts.startsWith(name, start) || before.lastIndexOf("{") <= before.lastIndexOf("}")) return [];
    const [from = 0, to = 0] = indices?.groups?.["property"] ?? [];
    const mayBeShorthand = BEFORE_SHORTHAND.test(before) && AFTER_SHORTHAND.test(text.slice(end, end + CONTEXT));
    return [
      { name, start, end, mayBeShorthand, property: property ? readOf(property, { start: from, end: to }) : undefined },
    ];
  });
}

/** For a name that is a variable or an export too, and must stay one. */
function keepingName(read: LocalReference): LocalReference {
  return { ...read, rename: (newKey) => [insertion(read.start, `${newKey} as `)] };
}

function isShorthand(file: SourceFile, use: Node): boolean {
  const parent = file.outline.parentOf(use);
  return parent?.kind === "export" || (parent?.kind === "entry" && parent.key.start === use.start);
}

/**
 * The import and its uses are renamed together. Where that could change or capture another name, the import gets its
 * old name as an alias instead.
 */
function importReads(file: SourceFile, local: NodeOf<"name">, markup: readonly MarkupName[]): LocalReference[] {
  const { text } = file;
  const uses = file.scopes.usesOf(local);
  const inMarkup = markup.filter(({ name }) => name === local.name);
  const isPlain = !uses.some((use) => isShorthand(file, use)) && !inMarkup.some((use) => use.mayBeShorthand);
  const isFree = (name: string): boolean => isPlain && /^\w+$/.test(name) && !hasWord(text, name);
  const imported = keepingName(readOf(local.name, local));
  return [imported, ...[...uses, ...inMarkup].map((use) => readOf(local.name, use))].map((read) => ({
    ...read,
    rename: (newKey) => (isFree(newKey) ? replacing(read)(newKey) : (read.rename?.(newKey) ?? [])),
  }));
}

function hasKeys(value: Value): boolean {
  return STATIC_MODULE.test(dottedName(value)) || DYNAMIC_OBJECT.test(dottedName(value));
}

function readsIn(file: SourceFile): LocalReference[] {
  const { outline, scopes, text } = file;
  const holdsKeys = (node: Node): boolean => hasKeys(valueAt({ file, node }));
  const markup = namesInMarkup(file.path, text);

  const specifierReads = (member: NodeOf<"member">): LocalReference[] => {
    const read = readOf(member.name, member.nameSpan);
    const parent = outline.parentOf(member);
    if (parent?.kind === "export") return [parent.end === read.end ? keepingName(read) : read];
    const local = parent?.kind === "declaration" ? parent.target : undefined;
    return local?.kind === "name" && local.start === read.start ? importReads(file, local, markup) : [read];
  };
  const specifiers = outline
    .all("member")
    .filter(
      (member) => member.object.kind === "module" && holdsKeys(member.object) && nameAt(file, member) !== GET_SECRET,
    );
  const isHolder = (name: string): boolean =>
    scopes.variableIn(file.root, name)?.definitions.some((definition) => holdsKeys(definition.name)) ?? false;

  return [
    ...specifiers.flatMap(specifierReads),
    ...propertyReads(file, hasKeys).filter(({ key }) => key !== "getSecret"),
    ...markup.flatMap(({ name, property }) => (property && isHolder(name) ? [property] : [])),
    ...callsOf(file, (callee) => callee === GET_SECRET).flatMap((call) => argumentRead(file, call)),
    ...schemaEntries(file, "astro/config.envField."),
  ];
}

export const ENV_MODULES = parsedFramework(SCRIPT_FILES, ["$env/", "astro:env/", "envField"], readsIn);
