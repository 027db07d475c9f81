// On Windows `.ENV` and `.env` are one file. Paths are compared as text, so each gets the spelling that the disk has.
import type { FolderEntry } from "./host";
import { childOf } from "./paths";

export type Listing = ReadonlyMap<string, FolderEntry>;

/** Finds an entry by its name in any letter case. The exact name wins, since a folder can opt out of that. */
class CaselessListing extends Map<string, FolderEntry> {
  private byUpperCase: Listing | undefined;

  override get(name: string): FolderEntry | undefined {
    this.byUpperCase ??= new Map([...this.values()].map((entry) => [entry.name.toUpperCase(), entry]));
    return super.get(name) ?? this.byUpperCase.get(name.toUpperCase());
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

export function listingOf(entries: readonly FolderEntry[], ignoresCase: boolean): Listing {
  const byName = entries.map((entry) => [entry.name, entry] as const);
  return ignoresCase ? new CaselessListing(byName) : new Map(byName);
}

/** A network share, a drive, or `/`. No listing has these, so they go in lower case. */
const ROOT = /^\/\/[^/]+\/[^/]+|^(?:[a-z]:)?\//i;

/** The parts that do not exist stay as they are written. */
export function spelledAsListed(path: string, list: (folder: string) => Listing): string {
  const root = ROOT.exec(path)?.[0];
  if (root === undefined) return path;
  let spelled = root.toLowerCase();
  for (const name of path.slice(root.length).split("/"))
    if (name !== "") spelled = childOf(spelled, list(spelled).get(name)?.name ?? name);
  return spelled;
}
