// Naming a field's key without changing the field, which the rest of the program uses.
import { type Edit, insertion } from "../../../syntax/edits";
import type { SourceFile } from "../../source-file";
import { entryNamed } from "../common/constants";
import type { Field } from "./pydantic-models";

/** How the file can spell pydantic's `Field`, and the import that this needs. */
function fieldFunction(file: SourceFile, text: string, field: Field): { name: string; edits: Edit[] } | undefined {
  const own = file.scopes.variableIn(file.root, "Field")?.definitions[0]?.declaration.value;
  if (own) return /^pydantic\b.*\.Field$/.test(file.names.of(own)) ? { name: "Field", edits: [] } : undefined;
  if (file.scopes.variableIn(file.root, "pydantic") && !file.facts.imports.includes("pydantic.v1"))
    return { name: "pydantic.Field", edits: [] };
  const modules = file.outline.all("module").filter(({ name }) => name !== "__future__");
  const lineStartOf = (at: number): number => text.lastIndexOf("\n", at) + 1;
  const unindented = modules.filter(
    ({ start }) => start < field.node.start && !/\s/.test(text.charAt(lineStartOf(start))),
  );
  const neighbour = unindented.find(({ name }) => name.startsWith("pydantic")) ?? unindented[0];
  if (!neighbour) return undefined;
  const source = file.facts.imports.includes("pydantic.v1") ? "pydantic.v1" : "pydantic";
  const line = `from ${source} import Field${text.includes("\r\n") ? "\r\n" : "\n"}`;
  return { name: "Field", edits: [insertion(lineStartOf(neighbour.start), line)] };
}

/** A function from the alias to the edits that give it. It keeps no node. */
export function aliasAdder(field: Field, text: string, keyword: string): (alias: string) => Edit[] | undefined {
  const { file, node } = field;
  const { end, value } = node;
  const argument = (alias: string): string => `${keyword}="${alias}"`;
  // A `Field` in a type alias serves other fields too.
  const call = field.calls.find((each) => each.file === file && each.node.start > node.start && each.node.end <= end);
  if (call) {
    const given = [...call.node.positional, ...call.node.named];
    const firstNamed = call.node.named[0]?.start;
    // Version 2 ignores `env`, which would go on showing the old key.
    const ignored = entryNamed(call.node.named, "env");
    const stale = ignored?.kind === "text" ? [ignored.content] : [];
    if (firstNamed !== undefined) return editsOf(firstNamed, (alias) => `${argument(alias)}, `, stale);
    const hasComma = text
      .slice(0, call.node.end - 1)
      .trimEnd()
      .endsWith(",");
    const separator = given.length === 0 || hasComma ? "" : ", ";
    return editsOf(call.node.end - 1, (alias) => separator + argument(alias), []);
  }
  const wrapper = fieldFunction(file, text, field);
  if (!wrapper) return () => undefined;
  const { name, edits } = wrapper;
  if (!value) return (alias) => [...edits, insertion(end, ` = ${name}(${argument(alias)})`)];
  const { start: valueStart, end: valueEnd } = value;
  return (alias) => [...edits, insertion(valueStart, `${name}(default=`), insertion(valueEnd, `, ${argument(alias)})`)];
}

function editsOf(
  at: number,
  inserted: (alias: string) => string,
  replaced: readonly Omit<Edit, "text">[],
): (alias: string) => Edit[] {
  return (alias) => [
    insertion(at, inserted(alias)),
    ...replaced.map(({ start, end }) => ({ start, end, text: alias })),
  ];
}
