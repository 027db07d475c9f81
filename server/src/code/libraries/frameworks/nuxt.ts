// https://nuxt.com/docs/guide/going-further/runtime-config
import { detached } from "../../../collections";
import type { Edit, Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import type { KeyDeclaration, SchemaLibrary } from "../schema";
import { valueAt } from "../../semantics";
import { HOLE, type Value } from "../../semantics/value";
import type { Located } from "../../parse/source-file";
import { keyOf, type NodeOf } from "../../parse/tree/nodes";

const CONFIG_FILE = /\/(?:nuxt\.config|\.config\/nuxt)\.[cm]?[jt]s$/;
const DEEPEST = 8;
const NUXTS_OWN = new Set<string | undefined>(["app", "nitro"]);

/** As Nitro derives it: `public.apiURLBase` gives `NUXT_PUBLIC_API_URL_BASE`. */
function keyFor(property: readonly string[]): string {
  const words = property
    .join("_")
    .replace(/[-/.]/g, "_")
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[^_])(?=[A-Z][a-z])/g, "_");
  return `NUXT_${words.toUpperCase()}`;
}

function describe(value: Value): Pick<KeyDeclaration, "type" | "fallback"> {
  switch (value.kind) {
    case "text":
      return {
        type: "string",
        fallback: value.text === "" || value.text.includes(HOLE) ? undefined : detached(value.text),
      };
    case "number":
      return { type: "number", fallback: String(value.number) };
    case "boolean":
      return { type: "boolean", fallback: String(value.boolean) };
    case "list":
      return { type: "JSON" };
    default:
      return { type: undefined };
  }
}

function declarationOf({ file, node }: Located<NodeOf<"entry">>, property: readonly string[]): KeyDeclaration {
  const { start, end } = node.key.kind === "text" ? node.key.content : node.key;
  return {
    key: keyFor(property),
    start,
    end,
    path: file.path,
    library: "Nuxt",
    property,
    ...describe(valueAt({ file, node: node.value })),
    limits: [],
    isRequired: false,
    documentation: detached(node.doc ?? ""),
    judge: acceptsAll,
    isBoundToProperty: true,
    rename: renamer(property, { start, end }, node.value.start === node.key.start),
  };
}

const acceptsAll = (): undefined => undefined;

/** The property can take another name, but cannot move to another parent. */
function renamer(property: readonly string[], span: Span, isShorthand: boolean): (key: string) => Edit[] | undefined {
  const parents = property.slice(0, -1);
  return (newKey) => {
    const words = newKey.slice(keyFor([...parents, ""]).length).toLowerCase();
    const name = words.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (NUXTS_OWN.has(parents[0]) || !/^[a-z]/.test(name) || keyFor([...parents, name]) !== newKey) return undefined;
    return [{ ...span, text: isShorthand ? `${name}: ${property.at(-1)}` : name }];
  };
}

function declarationsIn(
  program: Program,
  object: Located,
  parents: readonly string[],
  seen: Set<unknown>,
): KeyDeclaration[] {
  const { file, node } = program.follow(object);
  if (node.kind !== "object" || parents.length > DEEPEST || seen.has(node)) return [];
  seen.add(node);
  return node.entries.flatMap((entry) => {
    if (entry.kind === "spread") return declarationsIn(program, { file, node: entry.value }, parents, seen);
    const name = entry.kind === "entry" ? keyOf(entry) : undefined;
    if (entry.kind !== "entry" || name === undefined) return [];
    const property = [...parents, detached(name)];
    const value = program.follow({ file, node: entry.value });
    if (value.node.kind === "object") return declarationsIn(program, value, property, seen);
    return [declarationOf({ file, node: entry }, property)];
  });
}

export const NUXT: SchemaLibrary = {
  searchWords: ["runtimeConfig"],
  find: (program) =>
    program
      .filesWith("runtimeConfig")
      .filter((path) => CONFIG_FILE.test(path))
      .flatMap((path) => program.fileAt(path) ?? [])
      .map((file) => {
        const configs = file.outline.all("entry").filter((entry) => keyOf(entry) === "runtimeConfig");
        return {
          declarations: configs.flatMap(({ value }) => declarationsIn(program, { file, node: value }, [], new Set())),
          globals: { folder: file.path.replace(CONFIG_FILE, ""), names: ["useRuntimeConfig", "$config"] },
        };
      }),
};
