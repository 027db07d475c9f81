// `${...}` in a Compose file. https://docs.docker.com/reference/compose-file/interpolation/
import { interpolate } from "../../loaders/compose-interpolation";
import { isRuntime, LoadError, runtimeValue, type Lookup } from "../../loaders/loader";
import { isOnDisk, joinPath } from "../../workspace/paths";
import { entriesOf, nodeAt, scalarsIn, type ConfigNode, type Scalar } from "../nodes";
import type { Place } from "../../syntax/edits";
import type { Reference, Variable } from "./model";

const TOKEN = /\$\$|\$\{(?<braced>[A-Za-z_]\w*)(?<operator>:?[-+?])?|\$(?<plain>[A-Za-z_]\w*)|[{}]/g;

/** `$KEY`, `${KEY}`, `${KEY:-}` or `${KEY:?message}`, and nothing else. */
const WHOLE_VARIABLE = /^\$(?:(\w+)|\{(\w+)(?::?-|:?\?[^}]*)?\})$/;

/** `text` stands at `offset` in the file. */
export function referencesIn(text: string, path: string = "", offset: number = 0): Reference[] {
  if (!text.includes("$")) return [];
  const references: Reference[] = [];
  let depth = 0;
  for (const { 0: token, groups: { braced, plain, operator = "" } = {}, index } of text.matchAll(TOKEN)) {
    const name = braced ?? plain;
    if (name !== undefined) {
      const start = offset + index + (braced ? "${" : "$").length;
      const end = start + name.length;
      references.push({ path, start, end, name, operator: operator as Reference["operator"], isNested: depth > 0 });
    }
    if (braced || (token === "{" && depth > 0)) depth++;
    if (token === "}" && depth > 0) depth--;
  }
  return references;
}

/** The place of a name at the start of a scalar, without the quotes round it. */
export function placeOfName(name: string, { source, start, end }: Scalar, path: string): Place {
  const at = source.indexOf(name);
  return at < 0 ? { path, start, end } : { path, start: start + at, end: start + at + name.length };
}

export function bareReference(name: string, place: Place): Reference {
  return { ...place, name, operator: undefined, isNested: false };
}

/** In the values below a node. Compose fills nothing into keys. */
export function referencesUnder(node: ConfigNode, path: string): Reference[] {
  return scalarsIn([node]).flatMap(({ source, start }) => referencesIn(source, path, start));
}

/** With the variables from which secrets and configs take their content. */
export function referencesInDocument(document: ConfigNode, path: string): Reference[] {
  const stores = ["secrets", "configs"].flatMap((section) => [...entriesOf(nodeAt(document, section)).values()]);
  const named = stores.flatMap(({ value }) => {
    const node = nodeAt(value, "environment");
    if (node?.kind !== "scalar" || typeof node.value !== "string" || node.value.includes("$")) return [];
    return bareReference(node.value, placeOfName(node.value, node, path));
  });
  return [...referencesUnder(document, path), ...named];
}

function hasNoDefault({ operator }: Reference): boolean {
  return operator === "" || operator === "?" || operator === ":?";
}

/** Whether Compose warns or stops if the variable is not set. */
export function isNeeded(reference: Reference): boolean {
  return hasNoDefault(reference) && !reference.isNested;
}

/** Whether it passes on the project's variable of its own name, as `KEY` and `KEY=${KEY}` do. */
export function handsOn({ name, value }: Variable): boolean {
  if (!value) return true;
  const [, plain, braced] = WHOLE_VARIABLE.exec(value.text) ?? [];
  return (plain ?? braced) === name;
}

/** A variable with no value and no default may come from the shell, so it becomes a `runtimeValue`. */
export function filledIn(text: string, variables: Lookup): string {
  if (!text.includes("$")) return text;
  const withoutDefault = new Set(referencesIn(text).flatMap((each) => (hasNoDefault(each) ? each.name : [])));
  try {
    return interpolate(text, (name) => variables(name) ?? (withoutDefault.has(name) ? runtimeValue(name) : undefined));
  } catch (error) {
    if (error instanceof LoadError) return runtimeValue("");
    throw error;
  }
}

/** Other references stay as they are written. */
export function withDefaults(text: string): string {
  return text.replace(/\$\{\w+:?-([^{}]*)\}/g, "$1");
}

/** For a path that has been filled in. Nothing if it is remote, in the home folder, or known only at run time. */
export function localPath(folder: string, filled: string): string | undefined {
  const path = filled.replace(runtimeValue("PWD"), ".").replaceAll("\\", "/");
  if (path === "" || isRuntime(path) || /:|^~/.test(path)) return undefined;
  return isOnDisk(path) ? path : joinPath(folder, path);
}
