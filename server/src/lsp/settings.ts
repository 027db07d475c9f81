import type { Connection } from "vscode-languageserver";
import type { Project } from "../project/project";
import { isObject, readSettings } from "../workspace/config";
import { isWithin, uriOfPath } from "../workspace/paths";

/** The `envsight` section of the editor's settings: pulled for each workspace folder, or pushed by the client. */
export class EditorSettings {
  /** Resolves once the latest settings apply. */
  loaded: Promise<void> = Promise.resolve();
  showsValueHints = false;
  showsOverrideHints = true;
  checksClosedFiles = true;
  canPull = false;
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly project: Project,
  ) {}

  /** `sent` is what came with `initialize` or `didChangeConfiguration`. */
  receive(sent: unknown): void {
    if (isObject(sent) && isObject(sent.envsight)) this.pushed = sent.envsight;
    if (!this.canPull) this.apply([], []);
  }

  reload(): Promise<void> {
    return (this.loaded = this.canPull ? this.loaded.then(() => this.pull()) : this.loaded);
  }

  private async pull(): Promise<void> {
    const folders = this.project.folders.toSorted((a, b) => b.length - a.length);
    const scopes = [
      { section: "envsight" },
      ...folders.map((folder) => ({ section: "envsight", scopeUri: uriOfPath(folder) })),
    ];
    const sections: unknown = await this.connection.workspace.getConfiguration(scopes).catch(() => []);
    this.apply(folders, Array.isArray(sections) ? sections : []);
  }

  private apply(folders: readonly string[], [pulled, ...ofFolders]: readonly unknown[]): void {
    const section = pulled ?? this.pushed;
    const general = readSettings(section);
    const specific = folders.map((folder, order) => ({ folder, settings: readSettings(ofFolders[order] ?? section) }));
    this.showsValueHints = isObject(section) && section.inlayHints === true;
    this.showsOverrideHints = !isObject(section) || section.overrideHints !== false;
    this.checksClosedFiles = !isObject(section) || section.checkClosedFiles !== false;
    this.project.configure((path) => specific.find(({ folder }) => isWithin(path, folder))?.settings ?? general);
  }
}
