import { CONFIG_NAME } from "../workspace/config";
import { isEnvFile } from "../workspace/file-names";
import { Memo, type Files } from "../workspace/files";
import { childOf, folderOf, nameOf } from "../workspace/paths";
import { COMPOSE_FILE, composeMentions } from "./compose-files";
import { isManifest, manifestEvidence, manifestsIn, type Evidence } from "./manifests";
import { SCRIPT_FILE, scriptMentions } from "./scripts";

export type { Evidence };

/** Whether the content of such a file can change another file's context. */
export function shapesProject(path: string): boolean {
  const name = nameOf(path);
  const isScript = SCRIPT_FILE.test(name) || !name.includes(".");
  return (
    isEnvFile(path) ||
    isManifest(name) ||
    path.includes("/requirements/") ||
    isScript ||
    COMPOSE_FILE.test(name) ||
    [CONFIG_NAME, ".gitignore"].includes(name)
  );
}

/** Finds out which loaders read a file, from the files round it. */
export class Detector {
  private readonly mentions = new Memo((folder) => [
    ...[folder, ...this.composeFoldersIn(folder)].flatMap((each) => composeMentions(this.files, each)),
    ...scriptMentions(this.files, folder),
  ]);
  private readonly manifests = new Memo((folder) => manifestEvidence(this.files, folder));

  constructor(private readonly files: Files) {}

  private composeFoldersIn(folder: string): string[] {
    return ["docker", ".docker", "deploy", ".devcontainer"]
      .filter((name) => this.files.list(folder).has(name))
      .map((name) => childOf(folder, name));
  }

  evidenceFor(path: string): Evidence[] {
    const name = nameOf(path);
    if (name === ".flaskenv") return [{ loader: "python", source: path, reason: "is Flask's file" }];
    if (name.startsWith(".dev.vars")) return [];
    const folders = this.files.upFrom(folderOf(path));
    const named = folders.flatMap((folder) => this.mentions.get(folder).filter((mention) => mention.target === path));
    const packageFolder = folders.find((folder) => manifestsIn(this.files, folder).length > 0);
    if (packageFolder === undefined) return named;

    const isInPlace = packageFolder === folderOf(path) && /^\.env(?:\.|$)/.test(name);
    // A file with another name or place is a library's only if nothing else claims it, and never a framework's.
    if (!isInPlace && named.length > 0) return named;
    const fromManifests = this.manifests.get(packageFolder).filter((each) => {
      const hasFixedNames = each.loader === "next" || each.loader === "vite";
      return isInPlace || !hasFixedNames;
    });
    return [...fromManifests, ...named];
  }
}
