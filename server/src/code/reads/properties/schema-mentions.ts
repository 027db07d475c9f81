// Places where JavaScript names a schema or repeats its keys, and means the object that it gives.
import { UPPER_CASE_KEY } from "../../../values/key-names";
import type { Program } from "../../program";
import type { Parsed, Schema } from "../../libraries/schema";
import type { Located, SourceFile } from "../../parse/source-file";
import { keyOf, lastName, type Node, type NodeOf } from "../../parse/tree/nodes";
import { TYPE_DECLARATIONS } from "../../semantics/modules/javascript";
import { propertiesOfType } from "../../semantics/types";

const CALLBACK_TAKERS = new Set(["refine", "superRefine", "transform", "check", "partialCheck", "custom"]);

/** What the schemas give that have a key declared in that expression. */
export function parsedBy(program: Program, schemas: readonly Schema[], mention: Located): Parsed[] {
  const { file, node } = program.follow(mention);
  return schemas.flatMap((schema): Parsed[] => {
    const own = schema.declarations.find(
      ({ path, start }) => path === file.path && node.start <= start && start < node.end,
    );
    return own ? [{ kind: "parsed", schema, steps: own.property.slice(0, -1) }] : [];
  });
}

/** The schema whose object a callback is given: by zod's `refine`, valibot's `pipe`, `requiredWhen` or `@ValidateIf`. */
export function schemaCalling({ outline }: SourceFile, callback: Node): Node | undefined {
  const parent = outline.parentOf(callback);
  if (parent?.kind === "entry" && keyOf(parent) === "requiredWhen") {
    const validator = outline.enclosing(parent, ({ kind }) => kind === "call");
    return outline.enclosing(validator, ({ kind }) => kind === "object");
  }
  if (parent?.kind === "call" && lastName(parent) === "ValidateIf")
    return outline.enclosing(parent, ({ kind }) => kind === "class");
  if (parent?.kind !== "call" || !CALLBACK_TAKERS.has(lastName(parent) ?? "")) return undefined;
  const around = outline.parentOf(parent);
  if (around?.kind === "call" && lastName(around) === "pipe") return around.positional[0];
  let first: Node = parent;
  while (first.kind === "call" && first.callee.kind === "member" && CALLBACK_TAKERS.has(first.callee.name))
    first = first.callee.object;
  return first;
}

/** The names in the braces of `interface Env {}` or `type Env = {}`, or of one of their properties. */
export function entriesOfType({ outline }: SourceFile, body: Node): NodeOf<"text">[] {
  const parent = outline.parentOf(body);
  const isDeclared =
    parent?.kind === "opaque" && (TYPE_DECLARATIONS.has(parent.type) || parent.type === "property_signature");
  return isDeclared ? propertiesOfType(body).map(({ key }) => key) : [];
}

/** The schemas that a type stands for. Most of its names must be the schema's, and most of the schema's its own. */
export function mirroredBy(schemas: readonly Schema[], file: SourceFile, body: Node): Parsed[] {
  const names = new Set(entriesOfType(file, body).map(({ text }) => text));
  if (names.size === 0) return [];
  return schemas.flatMap((schema): Parsed[] => {
    const shared = schema.declarations.filter(
      ({ key, property }) => names.has(key) && property.at(-1) === key && UPPER_CASE_KEY.test(key),
    );
    const isMirror = shared.length * 2 > Math.max(names.size, schema.declarations.length);
    return isMirror ? [{ kind: "parsed", schema, steps: shared[0]?.property.slice(0, -1) ?? [] }] : [];
  });
}
