import { declarationsOf, headerOf, type Declaration } from "../document/declarations";
import type { EnvDocument, EnvFile } from "../document/document";
import { readText } from "../loaders";
import { EMPTY_ENVIRONMENT, type Loader, type Lookup, type Reading } from "../loaders/loader";
import { type Context } from "../project/context";
import type { Project } from "../project/project";
import type { Selection, Viewpoint } from "../project/selection";
import { QueryMap } from "../query";
import { BOM } from "../syntax/characters";
import type { Edit } from "../syntax/edits";
import { isPublicKeyName } from "../values/encryption";
import { nameOf } from "../workspace/paths";
import { codeFactsOf, type CodeFacts } from "./code-facts";
import { Line, type AnalysedFile } from "./line";
import { winningIndex } from "./winners";

const SEES_NOTHING = { visible: [], overriding: [], isPreset: () => false, inherited: EMPTY_ENVIRONMENT };

/** One version of one env file, in its project. Everything is worked out on demand. */
export class Analysis implements AnalysedFile {
  readonly selection: Selection;
  readonly code: CodeFacts;
  readonly isLoaderKnown: boolean;
  readonly loaders: readonly Viewpoint[];
  readonly comparedLoaders: readonly Viewpoint[];
  private readonly readings = new Map<Loader, Reading>();
  private readonly exactReadings = new Map<Loader, Reading>();
  private readonly lines = new Map<number, Line>();

  constructor(
    readonly project: Project,
    readonly context: Context,
    readonly document: EnvDocument,
  ) {
    this.selection = project.selectionOf(context, document);
    this.code = codeFactsOf(project, context);
    const { own, standIns } = this.selection;
    this.isLoaderKnown = standIns.length === 0;
    this.loaders = [...own, ...standIns];
    const { lineBreaks } = document.keys;
    this.comparedLoaders = this.loaders.filter((loader) => !loader.misreads.some((each) => lineBreaks.has(each)));
  }

  static of(project: Project, path: string): Analysis | undefined {
    const document = project.files.document(path);
    return document && new Analysis(project, project.contextOf(path), document);
  }

  get path(): string {
    return this.context.path;
  }

  /** False while the evidence that its readers come from is still being gathered. */
  get isSettled(): boolean {
    return this.selection.isChosen || (this.context.evidence?.isSettled ?? true);
  }

  get hasBom(): boolean {
    const { stored } = this.context;
    return this.document.hasBom || (stored?.encoding === "UTF-8" && stored.hasBom);
  }

  get isEncrypted(): boolean {
    const { keys } = this.document;
    const publicKey = this.document.settingAt(keys.firstSetting);
    // dotenvx puts its public key first.
    return publicKey !== undefined && isPublicKeyName(publicKey.key);
  }

  get unmodelledTools(): string[] {
    return [...new Set(this.selection.readers.filter(({ loader }) => !loader).map(({ tool }) => tool))];
  }

  get hasDecoratorLines(): boolean {
    return this.document.keys.decorators.length > 0;
  }

  get usesEnvSpec(): boolean {
    const documents = [this.document, ...this.context.templates.map((template) => template.document)];
    return this.isReadAsEnvSpec || documents.some((each) => each.keys.decorators.length > 0);
  }

  get isReadAsEnvSpec(): boolean {
    const isSchema = ({ path }: { path: string }): boolean => nameOf(path).endsWith(".schema");
    if (isSchema(this) || this.selection.readers.some(({ readsEnvSpec }) => readsEnvSpec)) return true;
    return this.context.templates.some((each) => isSchema(each) && each.document.keys.decorators.length > 0);
  }

  /** What a finding on any line can depend on, apart from the context and the selection. */
  get signature(): string {
    const header = headerOf(this.document).map((each) => [each.name, each.value]);
    const compared = this.comparedLoaders.map((loader) => loader.id);
    // A reader that takes only some keys also takes those that they refer to.
    const partial = this.loaders.filter(({ takes }) => takes);
    const referred = partial.map((loader) =>
      [...this.document.keys.dependents.keys()].filter((name) => this.takes(loader, name)),
    );
    const { isSettled, usesEnvSpec, isEncrypted, document, project, path } = this;
    return JSON.stringify([
      isSettled,
      compared,
      referred,
      usesEnvSpec,
      isEncrypted,
      document.lineBreak,
      header,
      project.revisionRound(path),
    ]);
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
    const { last, repeated } = this.document.keys;
    const index = last.get(key);
    if (index === undefined) return undefined;
    const loader = repeated.has(key) ? this.line(index).mainLoader : undefined;
    return this.line((loader && winningIndex(this, key, loader)) ?? index);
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
    const { visible, inherited } = this.viewpointOf(loader);
    if (visible.length === 0 && !this.selection.readers.some(({ presets }) => presets)) return EMPTY_ENVIRONMENT;
    return (name) =>
      this.document.keys.last.has(name) && !this.isBeatenInReference(name, loader) ? undefined : inherited(name);
  }

  layerDefining(name: string, loader?: Loader): EnvFile | undefined {
    return this.viewpointOf(loader).visible.find((layer) => layer.document.keys.last.has(name));
  }

  layerOverriding(name: string, loader?: Loader): EnvFile | undefined {
    return this.viewpointOf(loader).overriding.find((layer) => layer.document.keys.last.has(name));
  }

  isBeatenInReference(name: string, loader?: Loader): boolean {
    return this.viewpointOf(loader).isPreset(name) || this.layerOverriding(name, loader) !== undefined;
  }

  /** A loader that is not the file's own, as in hover's comparison, sees what the main one sees. */
  private viewpointOf(
    loader: Loader | undefined,
  ): Pick<Viewpoint, "visible" | "overriding" | "isPreset" | "inherited"> {
    return this.loaders.find((each) => each === loader) ?? this.loaders[0] ?? SEES_NOTHING;
  }

  takes({ takes }: Viewpoint, key: string): boolean {
    if (!takes || takes(key)) return true;
    const { keys } = this.document;
    return keys.dependents.has(key) && [...keys.withDependents([key])].some(takes);
  }

  isSetInAnyLayer(key: string): boolean {
    return this.document.keys.last.has(key) || this.context.family.others.firstSetting(key) !== undefined;
  }

  templateDeclarations(key: string): Declaration[] {
    return this.context.templates.flatMap((template) => declarationsOf(template.document).get(key) ?? []);
  }

  private readonly siblings = new QueryMap((path) => Analysis.of(this.project, path));

  sibling(path: string): Analysis | undefined {
    return path === this.path ? this : this.siblings.get(path);
  }
}
