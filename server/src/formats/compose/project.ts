// Loads a set of Compose files, with all their documents and all that they extend and include.
import { addNew } from "../../collections";
import type { Lookup } from "../../loaders/loader";
import { childOf, folderOf } from "../../workspace/paths";
import { entriesOf, itemsOf, nodeAt, type ConfigNode } from "../nodes";
import type { Included, Invocation, Project, Reference, Service } from "./model";
import { isReset, partAt, pathOf, placeOf, valueOf, type Part } from "./parts";
import { bareReference, placeOfName, referencesInDocument, referencesUnder } from "./references";
import { serviceOf, type Definition } from "./service";

export interface ComposeInputs {
  /** None if the file is missing or broken. */
  readonly documentsOf: (path: string) => readonly ConfigNode[];
  readonly exists: (path: string) => boolean;
  /** What these env files set, the winner first. */
  readonly variablesOf: (envFiles: readonly string[]) => Lookup;
}

function bareReferencesOf({ environment, build }: Service): Reference[] {
  const variables = [...environment.values(), ...(build?.args.values() ?? [])];
  return variables.flatMap(({ name, place, value }) => (value ? [] : bareReference(name, place)));
}

function pathsIn(part: Part | undefined): string[] {
  return part ? itemsOf(part.node).flatMap((node) => pathOf({ ...part, node }) ?? []) : [];
}

class ProjectLoader {
  readonly documents: Part[] = [];
  readonly definitions = new Map<string, Definition>();
  private readonly included: Included[] = [];
  private readonly references: Reference[] = [];
  private readonly sources: Set<string>;

  /** `loaded` has the sets of files that this project and those round it have taken in. */
  constructor(
    private readonly invocation: Invocation,
    private readonly inputs: ComposeInputs,
    private readonly loaded: Set<string>,
  ) {
    this.sources = new Set(invocation.files);
  }

  load(): Project {
    const { files, folder, envFiles } = this.invocation;
    const variables = this.inputs.variablesOf(envFiles);
    for (const file of files)
      for (const node of this.inputs.documentsOf(file)) this.addDocument({ file, folder, variables, node });
    const services = [...this.definitions.values()].map((definition) => serviceOf(definition, this));
    const bare = services.flatMap(bareReferencesOf).filter(({ path }) => this.sources.has(path));
    const references = [...this.references, ...bare];
    return { files, folder, envFiles, services, references, sources: [...this.sources], included: this.included };
  }

  private addDocument(document: Part): void {
    const { file, folder } = document;
    this.documents.push(document);
    for (const each of referencesInDocument(document.node, file)) this.references.push(each);
    for (const node of itemsOf(nodeAt(document.node, "include"))) this.include({ ...document, node });
    const services = nodeAt(document.node, "services");
    if (services?.tag === "!override" || (services && isReset(services))) this.definitions.clear();
    for (const [name, { key, value }] of entriesOf(services)) {
      if (isReset(value) || value.tag === "!override") this.definitions.delete(name);
      if (isReset(value)) continue;
      const parts = this.withBases({ ...document, node: value });
      this.define({ name, place: placeOfName(name, key, file), folder, parts });
    }
  }

  private define(definition: Definition): void {
    const before = this.definitions.get(definition.name);
    const merged = before && { ...before, parts: [...before.parts, ...definition.parts] };
    this.definitions.set(definition.name, merged ?? definition);
  }

  /** The services that it extends come first. */
  private withBases(own: Part): Part[] {
    const parts: Part[] = [];
    const seen = new Set<ConfigNode>();
    for (let part: Part | undefined = own; part && addNew(seen, part.node); part = this.baseOf(part)) {
      parts.push(part);
      if (part.file === own.file) continue;
      for (const each of referencesUnder(part.node, part.file)) this.references.push(each);
    }
    const [deepest, ...others] = parts.reverse();
    return deepest && partAt(deepest, "extends") ? [{ ...deepest, lacksBase: true }, ...others] : parts;
  }

  private baseOf(part: Part): Part | undefined {
    const written = partAt(part, "extends");
    if (!written) return undefined;
    const name = valueOf(partAt(written, "service") ?? written);
    const otherFile = partAt(written, "file");
    const file = otherFile ? pathOf(otherFile) : part.file;
    if (name === undefined || file === undefined) return undefined;
    this.sources.add(file);
    const candidates = this.inputs.documentsOf(file).map((document) => nodeAt(document, "services", name));
    const node = candidates.find((each) => each && each !== part.node);
    return node && { ...part, file, folder: otherFile ? folderOf(file) : part.folder, node };
  }

  /** An included project has env files of its own, which those of the including one beat. */
  private include(entry: Part): void {
    const files = pathsIn(partAt(entry, "path") ?? entry).filter(this.inputs.exists);
    if (files[0] === undefined || !addNew(this.loaded, files.join())) return;
    const folder = pathOf(partAt(entry, "project_directory")) ?? folderOf(files[0]);
    const named = partAt(entry, "env_file");
    const own = named ? pathsIn(named).reverse() : [childOf(folder, ".env")];
    const envFiles = [...new Set([...this.invocation.envFiles, ...own])];
    const loader = new ProjectLoader({ files, folder, envFiles }, this.inputs, this.loaded);
    const project = loader.load();
    this.included.push({ ...project, place: placeOf(entry) }, ...project.included);
    this.documents.push(...loader.documents);
    for (const definition of loader.definitions.values()) this.define(definition);
  }
}

export function loadProject(invocation: Invocation, inputs: ComposeInputs): Project {
  return new ProjectLoader(invocation, inputs, new Set([invocation.files.join()])).load();
}
