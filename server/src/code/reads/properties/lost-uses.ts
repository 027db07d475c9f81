// A property that takes a new name with its key may be used where it cannot be followed. A rename would break that use.
import { type KeyReference, unknownRead } from "../../../references/key-reference";
import type { Place } from "../../../syntax/edits";
import type { KeyDeclaration, Schema } from "../../libraries/schema";
import type { Program } from "../../program";
import { filesNamingProperty } from ".";
import { usesOfProperty } from "./accesses";
import { Owners } from "./owners";
import { propertiesNamed } from "./properties";

/** A property of that name on an object of unknown origin; or the declaration, if only a dependency can be using it. */
export function lostUsesOf(
  program: Program,
  schemas: readonly Schema[],
  key: string,
  isWanted: (path: string) => boolean,
): KeyReference[] {
  return schemas
    .flatMap(({ declarations }) => declarations.filter((each) => each.isBoundToProperty))
    .filter((declaration) => declaration.key === key && isWanted(declaration.path))
    .flatMap((declaration) => firstLostUse(new Owners(program, schemas), declaration, isWanted) ?? [])
    .map((place) => unknownRead(key, place, "uses lost"));
}

function firstLostUse(
  search: Owners,
  declaration: KeyDeclaration,
  isWanted: (path: string) => boolean,
): Place | undefined {
  const { program } = search;
  const name = declaration.property.at(-1) ?? "";
  let isUsed = false;
  for (const path of filesNamingProperty(program, declaration, isWanted)) {
    const file = program.fileAt(path);
    if (!file) return { path, start: 0, end: 0 };
    for (const access of usesOfProperty(file, name)) {
      const owners = access.owners(search);
      if (owners.every(({ kind }) => kind === "type")) return { path, ...access.span };
      isUsed ||= propertiesNamed(search, owners, name).some(({ key }) => key === declaration.key);
    }
  }
  return isUsed ? undefined : declaration;
}
