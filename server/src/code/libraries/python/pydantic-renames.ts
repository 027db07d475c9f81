// Naming a field's key without changing the field, which the rest of the program uses.
import { type Edit, insertion } from "../../../syntax/edits";
import { entryNamed, type NodeOf } from "../../parse/tree/nodes";
import { nameAt } from "../../semantics";
import { HOLE } from "../../semantics/value";
import type { Rename } from "../common/renames";
import type { Field } from "./pydantic-models";

/** How the file can spell pydantic's `Field`, and the import that this needs. */
function fieldFunction({ file, node }: Field): { name: string; edits: Edit[] } | undefined {
  const { text } = file;
  const own = file.scopes.variableIn(file.root, "Field")?.definitions[0]?.declaration.value;
  if (own) return /^pydantic\b.*\.Field$/.test(nameAt(file, own)) ? { name: "Field", edits: [] } : undefined;
  if (file.scopes.variableIn(file.root, "pydantic") && !file.imports.includes("pydantic.v1"))
    return { name: "pydantic.Field", edits: [] };
  const modules = file.outline.all("module").filter(({ name }) => name !== "__future__");
  const lineStartOf = (at: number): number => text.lastIndexOf("\n", at) + 1;
  const unindented = modules.filter(({ start }) => start < node.start && !/\s/.test(text.charAt(lineStartOf(start))));
  const neighbour = unindented.find(({ name }) => name.startsWith("pydantic")) ?? unindented[0];
  if (!neighbour) return undefined;
  const source = file.imports.includes("pydantic.v1") ? "pydantic.v1" : "pydantic";
  const line = `from ${source} import Field${text.includes("\r\n") ? "\r\n" : "\n"}`;
  return { name: "Field", edits: [insertion(lineStartOf(neighbour.start), line)] };
}

/** The edits that give the field an alias. A `HOLE` stands for it, so that they hold no syntax tree while they wait. */
function aliasEdits(field: Field, keyword: string): Edit[] | undefined {
  const { file, node } = field;
  const { end, value } = node;
  const argument = `${keyword}="${HOLE}"`;
  // A `Field` in a type alias serves other fields too.
  const call = field.calls.find((each) => each.file === file && each.node.start > node.start && each.node.end <= end);
  if (call) return addedTo(call.node, file.text, argument);
  const wrapper = fieldFunction(field);
  if (!wrapper) return undefined;
  const { name, edits } = wrapper;
  if (!value) return [...edits, insertion(end, ` = ${name}(${argument})`)];
  return [...edits, insertion(value.start, `${name}(default=`), insertion(value.end, `, ${argument})`)];
}

function addedTo({ positional, named, end }: NodeOf<"call">, text: string, argument: string): Edit[] {
  // Version 2 ignores `env`, which would go on showing the old key.
  const ignored = entryNamed(named, "env");
  const stale = ignored?.kind === "text" ? [{ ...ignored.content, text: HOLE }] : [];
  if (named[0]) return [insertion(named[0].start, `${argument}, `), ...stale];
  const last = positional.at(-1);
  const needsComma = last !== undefined && !text.slice(last.end, end).includes(",");
  return [insertion(end - 1, needsComma ? `, ${argument}` : argument)];
}

export function aliasAdder(field: Field, keyword: string): Rename {
  const edits = aliasEdits(field, keyword);
  return (alias) => edits?.map((edit) => ({ ...edit, text: edit.text.replace(HOLE, () => alias) }));
}
