import { FALLBACK_LOADERS, readText } from "../loaders";
import { EMPTY_ENVIRONMENT, type Loader, type Lookup, type Reading } from "../loaders/loader";
import { chosen, loadersInComments, type Context, type Selection } from "../project/context";
import { declarationsOf, headerOf, type Declaration } from "../document/declarations";
import type { EnvDocument } from "../document/document";
import { Memo } from "../workspace/files";
import { layersVisibleFrom, outranks, readStack, type EnvFile } from "../readers/layers";
import { nameOf } from "../workspace/paths";
import type { Project } from "../project/project";
import { BOM } from "../syntax/characters";
import type { Edit } from "../syntax/edits";
import { Line, type AnalysedFile } from "./line";

const inheritedCache = new WeakMap<Context, Map<string, Map<string, string | null>>>();

/** One version of one env file, in its project. Everything is worked out on demand. */
export class Analysis implements AnalysedFile {
  readonly selection: Selection;
  readonly isLoaderKnown: boolean;
  readonly loaders: readonly Loader[];
  readonly comparedLoaders: readonly Loader[];
  private readonly readings = new Map<Loader, Reading>();
  private readonly exactReadings = new Map<Loader, Reading>();
  private readonly lines = new Map<number, Line>();
  private readonly visibleLayers: readonly EnvFile[];

  constructor(
    readonly project: Project,
    readonly context: Context,
    readonly document: EnvDocument,
  ) {
    const { framework } = context.selection;
    this.selection =
      chosen(project.forcedLoaders, "set by --loader", framework) ??
      chosen(loadersInComments(document), "set by a comment in the file", framework) ??
      context.selection;
    this.isLoaderKnown = this.selection.loaders.length > 0;
    this.loaders = this.isLoaderKnown ? this.selection.loaders : FALLBACK_LOADERS;
    const { lineBreaks } = document.keys;
    this.comparedLoaders = this.loaders.filter((loader) => !loader.misreads.some((each) => lineBreaks.has(each)));
    this.visibleLayers = layersVisibleFrom(context.path, this.selection.framework, context.layers);
  }

  static of(project: Project, path: string): Analysis | undefined {
    const document = project.files.document(path);
    return document && new Analysis(project, project.contextOf(path), document);
  }

  get path(): string {
    return this.context.path;
  }

  get hasBom(): boolean {
    const { stored } = this.context;
    return this.document.hasBom || (stored?.encoding === "UTF-8" && stored.hasBom);
  }

  get hasDecoratorLines(): boolean {
    return this.document.keys.decorators.length > 0;
  }

  get usesEnvSpec(): boolean {
    const documents = [this.document, ...this.context.templates.map((template) => template.document)];
    return nameOf(this.path).endsWith(".schema") || documents.some((each) => each.keys.decorators.length > 0);
  }

  /** What a finding on any line can depend on, apart from the context. */
  get signature(): string {
    const header = headerOf(this.document).map((each) => [each.name, each.value]);
    const ids = [this.loaders, this.comparedLoaders].map((list) => list.map((loader) => loader.id));
    return JSON.stringify([ids, this.selection.reasons, this.usesEnvSpec, this.document.lineBreak, header]);
  }

  withEdits(edits: readonly Edit[]): Analysis {
    return new Analysis(this.project, this.context, this.document.withEdits(edits));
  }

  line(index: number): Line {
    const line = this.lines.get(index) ?? new Line(this, index);
    this.lines.set(index, line);
    return line;
  }

  /** For a pass over the whole file: the line is remembered only if references may lead back to it. */
  passingLine(index: number): Line {
    return this.document.settingAt(index)?.expansions.length ? this.line(index) : new Line(this, index);
  }

  lineAt(offset: number): Line {
    return this.line(this.document.source.indexAt(offset));
  }

  lineOf(key: string): Line | undefined {
    const index = this.document.keys.last.get(key);
    return index === undefined ? undefined : this.line(index);
  }

  readingBy(loader: Loader): Reading {
    let reading = this.readings.get(loader);
    if (!reading)
      this.readings.set(
        loader,
        (reading = loader.evaluate(this.document.scanBy(loader).items, this.inheritedBy(loader))),
      );
    return reading;
  }

  /** Takes a reading that is kept up to date elsewhere, until `forgetReadings`. */
  useReading(loader: Loader, reading: Reading): void {
    this.readings.set(loader, reading);
  }

  forgetReadings(): void {
    this.readings.clear();
  }

  exactReadingBy(loader: Loader): Reading {
    const environment = this.inheritedBy(loader);
    const reading =
      this.exactReadings.get(loader) ??
      (this.hasBom && !loader.skipsBom
        ? readText(loader, BOM + this.document.body, environment)
        : loader.evaluate(this.document.scanBy(loader).items, environment));
    this.exactReadings.set(loader, reading);
    return reading;
  }

  inheritedBy(loader: Loader): Lookup {
    if (this.visibleLayers.length === 0) return EMPTY_ENVIRONMENT;
    const { framework = "vite" } = this.selection;
    const cache = inheritedCache.get(this.context) ?? new Map<string, Map<string, string | null>>();
    inheritedCache.set(this.context, cache);
    const id = `${loader.id} ${this.selection.framework}`;
    return (name) => {
      if (this.document.keys.last.has(name) && !this.layerOverriding(name)) return undefined;
      const values = cache.get(id) ?? readStack(framework, loader, this.visibleLayers);
      cache.set(id, values);
      return values.get(name) ?? undefined;
    };
  }

  layerDefining(name: string): EnvFile | undefined {
    return this.visibleLayers.find((layer) => layer.document.keys.last.has(name));
  }

  layerOverriding(name: string): EnvFile | undefined {
    const layer = this.layerDefining(name);
    return layer && outranks(layer.path, this.path, this.selection.framework) ? layer : undefined;
  }

  isSetInAnyLayer(key: string): boolean {
    return this.document.keys.last.has(key) || this.context.layers.some((layer) => layer.document.keys.last.has(key));
  }

  templateDeclarations(key: string): Declaration[] {
    return this.context.templates.flatMap((template) => declarationsOf(template.document).get(key) ?? []);
  }

  private readonly siblings = new Memo((path) => Analysis.of(this.project, path));

  sibling(path: string): Analysis | undefined {
    return path === this.path ? this : this.siblings.get(path);
  }
}
