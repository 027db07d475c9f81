// https://nuxt.com/docs/guide/going-further/runtime-config
import { addNew, detached } from "../../../collections";
import type { SourceFile } from "../../parse/source-file";
import { keyOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { asSetting } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { toDeclaration } from "../common/declaration";
import { filesWith } from "../common/program-files";
import type { Rename } from "../common/renames";
import { inCamelCase, placeOfEntry, type PropertyPlace, renamedProperty } from "../javascript/places";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";

const CONFIG_FILE = /\/(?:nuxt\.config|\.config\/nuxt)\.[cm]?[jt]s$/;
const DEEPEST = 8;
const TYPES = checks.table({ text: "string", number: "number", boolean: "boolean", list: "JSON" });
const NUXTS_OWN = new Set<string | undefined>(["app", "nitro"]);

/** As Nitro derives it: `public.apiURLBase` gives `NUXT_PUBLIC_API_URL_BASE`. */
function keyFor(property: readonly string[]): string {
  const words = property
    .join("_")
    .replace(/[-/.]/g, "_")
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[^_])(?=[A-Z][a-z])/g, "_");
  return `NUXT_${words.toUpperCase()}`;
}

/** The property can take another name, but cannot move to another parent. */
function renamer(parents: readonly string[], place: PropertyPlace): Rename {
  return (newKey) => {
    const name = inCamelCase(newKey.slice(keyFor([...parents, ""]).length));
    if (NUXTS_OWN.has(parents[0]) || !/^[a-z]/.test(name) || keyFor([...parents, name]) !== newKey) return undefined;
    return [renamedProperty(place, name)];
  };
}

function declarationsIn(group: Value, parents: readonly string[], seen: Set<unknown>): KeyDeclaration[] {
  if (group.kind !== "object" || parents.length > DEEPEST || !addNew(seen, group.at?.node ?? group)) return [];
  return group.parts().flatMap((entry) => {
    const place = "name" in entry && placeOfEntry(entry);
    if (!place) return [];
    const property = [...parents, detached(entry.name)];
    if (entry.value.kind === "object") return declarationsIn(entry.value, property, seen);
    return toDeclaration({
      key: keyFor(property),
      place,
      library: "Nuxt",
      property,
      validator: checks.anything(TYPES.get(entry.value.kind)),
      fallback: asSetting(entry.value) || undefined,
      documentation: detached(entry.written?.node.doc ?? ""),
      isBoundToProperty: true,
      rename: renamer(parents, place),
    });
  });
}

function schemaIn(program: Program, file: SourceFile): Schema {
  const entries = file.outline.all("entry").filter((entry) => keyOf(entry) === "runtimeConfig");
  const configs = entries.map(({ value }) => program.valueOf({ file, node: value }));
  return {
    declarations: configs.flatMap((config) => declarationsIn(config, [], new Set())),
    globals: { folder: file.path.replace(CONFIG_FILE, ""), names: ["useRuntimeConfig", "$config"] },
  };
}

export const NUXT: SchemaLibrary = {
  searchWords: ["runtimeConfig"],
  find: (program) => filesWith(program, CONFIG_FILE, ["runtimeConfig"]).map((file) => schemaIn(program, file)),
};
