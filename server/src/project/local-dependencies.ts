// Which of a project's own packages depend on which.
import { pushTo } from "../collections";
import { tableAt } from "../formats/data";
import { parseJson } from "../formats/json";
import { parseToml } from "../formats/toml";
import { query, QueryMap } from "../query";
import { manifestsIn, normalised, type Ecosystem, type Package } from "../readers/packages";
import type { Survey } from "../readers/survey";
import { ancestorsOf, childOf, joinPath } from "../workspace/paths";

interface Naming {
  readonly manifest: string;
  readonly nameIn: (text: string) => unknown;
  /** Each matches a dependency that is given by its folder, which is group 1. */
  readonly paths: readonly RegExp[];
}

const TOML_PATH = /\bpath *= *["']([^"'\n]+)/g;
const PIP_PATH = /^(?:-e +|--editable[ =]+)?(\.[\w./-]*)/gm;
const PYTHON_FILE_URL = /@ *file:(?:\/*\$?\{[\w:]+\}\/)?([\w./-]+)/g;

function pythonName(text: string): unknown {
  const toml = parseToml(text).data;
  return tableAt(toml, "project").name ?? tableAt(toml, "tool", "poetry").name;
}

const NAMINGS: Readonly<Record<Ecosystem, Naming>> = {
  npm: {
    manifest: "package.json",
    nameIn: (text) => parseJson(text).data.name,
    paths: [/"(?:file|link|portal|workspace):([\w./-]+)"/g],
  },
  cargo: {
    manifest: "Cargo.toml",
    nameIn: (text) => tableAt(parseToml(text).data, "package").name,
    paths: [TOML_PATH],
  },
  go: { manifest: "go.mod", nameIn: (text) => /^module +(\S+)/m.exec(text)?.[1], paths: [/=> *(\.\S*)/g] },
  python: { manifest: "pyproject.toml", nameIn: pythonName, paths: [TOML_PATH, PIP_PATH, PYTHON_FILE_URL] },
  composer: { manifest: "composer.json", nameIn: (text) => parseJson(text).data.name, paths: [] },
  bundler: { manifest: "Gemfile", nameIn: () => undefined, paths: [/\bpath: *["']([^"'\n]+)/g] },
};

class LocalDependencies {
  private readonly byFolder = new Map<string, Package[]>();
  private readonly foldersByName = new QueryMap((ecosystem) => this.namesIn(ecosystem));
  private readonly direct = new QueryMap((folder) =>
    (this.byFolder.get(folder) ?? []).flatMap((each) => [...this.named(each), ...this.givenByPath(each)]),
  );

  constructor(private readonly survey: Survey) {
    for (const each of survey.packages) pushTo(this.byFolder, each.folder, each);
  }

  /** The folders of the packages that the one round a folder depends on, directly or not. */
  of(folder: string): string[] {
    const home = ancestorsOf(folder).find((each) => this.byFolder.has(each));
    if (home === undefined || this.byFolder.size === 1) return [];
    const reached = new Set([home]);
    for (const each of reached) for (const next of this.direct.get(each)) reached.add(next);
    return [...reached].slice(1);
  }

  has(ecosystem: Ecosystem, name: string): boolean {
    return this.foldersByName.get(ecosystem).has(name);
  }

  private named({ ecosystem, dependencies }: Package): string[] {
    return [...dependencies.keys()].flatMap((name) => this.foldersByName.get(ecosystem).get(name) ?? []);
  }

  private givenByPath({ ecosystem, folder }: Package): string[] {
    const texts = manifestsIn(this.survey.files, folder).map((path) => this.survey.text(path));
    return NAMINGS[ecosystem].paths
      .flatMap((pattern) => texts.flatMap((text) => [...text.matchAll(pattern)]))
      .map(([, path = ""]) => joinPath(folder, path))
      .filter((path) => this.byFolder.has(path));
  }

  private namesIn(wanted: string): Map<string, string[]> {
    const folders = new Map<string, string[]>();
    for (const { ecosystem, folder } of this.survey.packages.filter((each) => each.ecosystem === wanted)) {
      const { manifest, nameIn } = NAMINGS[ecosystem];
      const name = nameIn(this.survey.text(childOf(folder, manifest)));
      if (typeof name === "string") pushTo(folders, normalised(ecosystem, name), folder);
    }
    return folders;
  }
}

export const localDependencies = query((survey: Survey): LocalDependencies => {
  return new LocalDependencies(survey);
});
