import { declarationAt, declarationsOf, specOf, type Declaration, type Spec } from "../document/declarations";
import { settingIn } from "../document/decorator-lines";
import type { Loader } from "../loaders/loader";
import type { Viewpoint } from "../project/selection";
import type { Edit, Span } from "../syntax/edits";
import { contentOf, type Setting, type Statement } from "../syntax/statements";
import { isSecret } from "../values/secrets";
import { isCallOrFenced, isLiteral } from "./env-spec";
import type { FileOf } from "./file";
import { losesUnder } from "./winners";

export type AnalysedFile = FileOf<Line>;

const NO_SPEC = specOf([]);
const NOTHING: Statement = { kind: "blank", text: "", lookAhead: 1, lineBreaks: 0, start: 0, end: 0 };

let memoSlots = 0;

/** Caches a function of a line on the line itself, which is quicker than a WeakMap. */
export function perLine<T>(compute: (line: Line) => T): (line: Line) => T {
  const slot = memoSlots++;
  return (line) => (line.memo[slot] ??= { result: compute(line) }).result as T;
}

/** A statement in its place. What was meant by it, and what each loader makes of it, are functions of a line. */
export class Line {
  readonly statement: Statement;
  readonly setting: Setting | undefined;
  /** Empty, like `content`, for a statement that is no setting. */
  readonly key: string;
  /** The value as written, without its quotes. */
  readonly content: string;
  /** Its offset in the document. */
  readonly start: number;
  /** Only for `perLine`. */
  readonly memo = new Array<{ readonly result: unknown } | undefined>(memoSlots);
  private cachedSpec: Spec | undefined;
  private cachedJudges: readonly Viewpoint[] | undefined;
  private cachedLoaders: readonly Viewpoint[] | undefined;

  constructor(
    readonly file: AnalysedFile,
    readonly index: number,
  ) {
    this.statement = file.document.source.items[index] ?? NOTHING;
    this.setting = this.statement.kind === "setting" ? this.statement : undefined;
    this.key = this.setting?.key ?? "";
    this.content = this.setting ? contentOf(this.setting) : "";
    this.start = file.document.source.startOf(index);
  }

  /** One-based. */
  get number(): number {
    return this.file.document.source.lineOf(this.index) + 1;
  }

  /** Another definition in the file wins, for every loader. */
  get isOverridden(): boolean {
    const { file, key, index } = this;
    return file.document.keys.repeated.has(key) && this.judges.every((loader) => losesUnder(file, key, index, loader));
  }

  /** Its own first, then its templates'. A commented-out setting has them too. */
  get declarations(): Declaration[] {
    const own = declarationAt(this.file.document, this.index);
    return own ? [own, ...this.file.templateDeclarations(own.setting.key)] : [];
  }

  get spec(): Spec {
    return (this.cachedSpec ??= this.mayHaveDecorators ? specOf(this.declarations) : NO_SPEC);
  }

  private get mayHaveDecorators(): boolean {
    const { file, statement } = this;
    if (file.hasDecoratorLines || statement.text.includes("@")) return true;
    const key = settingIn(statement)?.key ?? "";
    return file.context.templates.some(
      ({ document }) => document.keys.decorators.length > 0 || declarationsOf(document).get(key)?.decorators.length,
    );
  }

  /** An @env-spec function call or literal, whose value only varlock knows. */
  get isCall(): boolean {
    const { setting, file } = this;
    if (!setting) return false;
    if (isCallOrFenced(setting)) return file.usesEnvSpec || (this.declarations[0]?.decorators.length ?? 0) > 0;
    // Decorators alone do not tell: to any other loader, a literal is plain text or a broken line.
    if (isLiteral(setting) && file.isReadAsEnvSpec) return true;
    return setting.flaw?.kind === "unquoted-multiline" && /^(?:array|record)$/.test(this.spec.type?.text ?? "");
  }

  /** For telling what the author meant. What may be shown is for the gate to say. */
  get isSecret(): boolean {
    const { sensitive, sensitiveByDefault } = this.spec;
    return (
      this.setting !== undefined && isSecret(this.key, this.content, sensitive ?? (sensitiveByDefault || undefined))
    );
  }

  /** The loaders to which this line matters. */
  get loaders(): readonly Viewpoint[] {
    return (this.cachedLoaders ??= this.judges.filter((loader) => this.file.comparedLoaders.includes(loader)));
  }

  /** False where the stand-ins judge it. */
  get isLoaderKnown(): boolean {
    return this.file.isLoaderKnown || this.judges !== this.file.selection.standIns;
  }

  /** The loader that stands for the line where one value must be shown or checked. */
  get mainLoader(): Viewpoint | undefined {
    if (!this.isLoaderKnown) return this.loaders.find((loader) => loader.references === "all");
    return this.loaders.find((loader) => this.file.takes(loader, this.key)) ?? this.judges[0];
  }

  /** The readers that take its key or trip on it, and the stand-ins if there are none. */
  private get judges(): readonly Viewpoint[] {
    return (this.cachedJudges ??= this.findJudges());
  }

  private findJudges(): readonly Viewpoint[] {
    const { file } = this;
    const { own, standIns } = file.selection;
    if (own.length > 0 && own.every(({ takes }) => !takes)) return own;
    const minding = own.filter((loader) => file.takes(loader, this.key) || this.trips(loader));
    return minding.length > 0 ? minding : standIns;
  }

  /** It makes the loader give up, or run on into the lines below. */
  private trips(loader: Viewpoint): boolean {
    const scan = this.file.document.scanBy(loader);
    const end = this.start + this.statement.text.length;
    for (
      let index = scan.indexAt(this.start), chunk;
      (chunk = scan.items[index]) && scan.startOf(index) < end;
      index++
    ) {
      const runsOn = chunk.text.slice(end - scan.startOf(index)).includes("=");
      if (scan.startOf(index) >= this.start && (runsOn || this.file.readingBy(loader).failures.has(chunk))) return true;
    }
    return false;
  }

  /** The definition in this file that a reference here means: the nearest above, or else the one that wins below. */
  targetOf(name: string, loader?: Loader): Line | undefined {
    const all = this.file.document.keys.definitionsOf(name);
    const definitions = loader?.duplicates === "first-wins" ? all.slice(0, 1) : all;
    let [low, high] = [0, definitions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((definitions[middle] ?? 0) < this.index) low = middle + 1;
      else high = middle;
    }
    const index = definitions[low - 1] ?? (name === this.key ? undefined : definitions.at(-1));
    return index === undefined ? undefined : this.file.line(index);
  }

  replace(span: Span, text: string): Edit {
    return { start: this.start + span.start, end: this.start + span.end, text };
  }

  /** Removes the statement and its line break. */
  removal(): Edit {
    return this.replace({ start: 0, end: this.statement.text.length }, "");
  }
}
