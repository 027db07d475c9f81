// Some schemas load env files themselves, and leave the process environment alone.
import type { ClosedSchema, KeyDeclaration } from "../code/libraries/schema";
import type { Context } from "../project/context";
import { isWithin, joinPath, nameOf } from "../workspace/paths";

/** False for a schema that loads other files, if nothing puts this one into the process. */
export function mayGetFile({ envFiles }: KeyDeclaration, { selection: { readers }, family }: Context): boolean {
  if (!envFiles || readers.length === 0 || readers.some((reader) => !reader.keepsValuesToItself)) return true;
  return envFiles.some((path) => family.names.some((own) => nameOf(own) === nameOf(path)));
}

/** A relative path counts only from the folder of the schema's package. */
export function surelyLoads(schema: ClosedSchema, { selection: { readers }, path }: Context): boolean {
  // A container gets the keys through its process, and most often has no such file.
  if (readers.some(({ container }) => container?.image === "")) return false;
  const [nearest] = readers
    .filter(
      ({ keepsValuesToItself, role, folder }) =>
        keepsValuesToItself && role === "library" && isWithin(schema.path, folder),
    )
    .toSorted((a, b) => b.folder.length - a.folder.length);
  return nearest !== undefined && schema.envFiles.some((each) => joinPath(nearest.folder, each) === path);
}
