// TypeScript interfaces that repeat the keys of a schema, and so stand for what it gives.
import { UPPER_CASE_KEY } from "../../parse/code-index";
import { TYPE_DECLARATIONS } from "../../semantics/modules/javascript";
import type { Parsed, Schema } from "../../libraries/schema";
import type { SourceFile } from "../../parse/source-file";
import type { Node, NodeOf } from "../../parse/tree/nodes";

/** The names in the braces of `interface Env {}` or `type Env = {}`, or of one of their properties. */
export function entriesOfType({ outline }: SourceFile, body: Node): NodeOf<"text">[] {
  const parent = body.kind === "opaque" ? outline.parentOf(body) : undefined;
  if (body.kind !== "opaque" || parent?.kind !== "opaque") return [];
  if (!TYPE_DECLARATIONS.has(parent.type) && parent.type !== "property_signature") return [];
  return body.children.flatMap((entry) => {
    const name = entry.kind === "opaque" && entry.type === "property_signature" ? entry.children[0] : undefined;
    return name?.kind === "text" ? name : [];
  });
}

/** Most of the type's names must be the schema's, and most of the schema's the type's. */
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
