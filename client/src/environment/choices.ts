import type { Memento } from "vscode";
import type { EnvironmentChoice } from "../../../server/src/environment-protocol";

interface Stored {
  readonly version: 1;
  /** By the URI of the workspace folder. */
  readonly choices: Readonly<Record<string, EnvironmentChoice>>;
}

const STORAGE_KEY = "environments";

/** The chosen environment of each workspace folder. Only names are stored, in the editor's own storage. */
export class Choices {
  constructor(private readonly storage: Pick<Memento, "get" | "update">) {}

  of(folderUri: string): EnvironmentChoice | undefined {
    return this.stored[folderUri];
  }

  set(folderUri: string, choice: EnvironmentChoice | undefined): Thenable<void> {
    const others = Object.entries(this.stored).filter(([uri]) => uri !== folderUri);
    const choices = Object.fromEntries(choice ? [...others, [folderUri, choice]] : others);
    return this.storage.update(STORAGE_KEY, { version: 1, choices } satisfies Stored);
  }

  private get stored(): Stored["choices"] {
    const stored = this.storage.get<Stored>(STORAGE_KEY);
    return stored?.version === 1 ? stored.choices : {};
  }
}
