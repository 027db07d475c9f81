// How a file's keys compare with its templates'.
import type { KeyDeclaration } from "../code/libraries/schema";
import { declarationsOf, specOf, type Declaration } from "../document/declarations";
import type { EnvFile } from "../document/document";
import type { Context } from "../project/context";
import type { Selection } from "../project/selection";
import { Query } from "../query";
import { contentOf } from "../syntax/statements";
import { isPublicKeyName } from "../values/encryption";
import { isPlaceholder } from "../values/placeholders";
import { nearMiss } from "../values/spelling";
import { isUndecoded } from "../workspace/encoding";
import { isVariant, layerOf } from "../workspace/file-names";
import { nameOf } from "../workspace/paths";
import { isSupplied } from "./layering";
import type { NeededKey } from "../readers/reader";
import type { AnalysedFile } from "./line";
import { neededByTools, unmetRequirements } from "./requirements";

export interface Pairing {
  /** Declared, not optional, and in none of the files of this one's mode. A key that was only misspelt is not among them. */
  readonly missing: readonly Declaration[];
  readonly missingRequired: readonly Declaration[];
  /** Those that a schema in code requires, and that are in neither list above. */
  readonly missingInCode: readonly KeyDeclaration[];
  /** The other keys without which a tool stops, such as those in Compose's `${KEY:?}`. */
  readonly missingForTools: ReadonlyMap<string, NeededKey>;
  /** Each undeclared key, with the declared one that it is a near miss of. */
  readonly unknown: ReadonlyMap<string, string | undefined>;
}

/** Comparisons of an unknown key with an unset one. Past this many, the files have little in common anyway. */
const MOST_COMPARISONS = 200_000;

/** Caches what depends only on a file's keys, context, readers and code, all of which outlive most keystrokes. */
export function perKeySet<T>(compute: (file: AnalysedFile) => T): (file: AnalysedFile) => T {
  const cache = new WeakMap<object, { selection: Selection; revision: number; result: Query<T> }>();
  return (file) => {
    const { selection, document } = file;
    // `compute` may use what the file's lines have cached, and a query cannot see what that rests on.
    const revision = file.project.revisionRound(file.path);
    let cached = cache.get(document.keys.state);
    if (cached?.selection !== selection || cached.revision !== revision)
      cache.set(document.keys.state, (cached = { selection, revision, result: new Query(() => compute(file)) }));
    return cached.result.get();
  };
}

const declaredCache = new WeakMap<Context, ReadonlyMap<string, Declaration>>();

/** The keys of all the file's templates, in their order. */
export function declaredKeys({ context }: AnalysedFile): ReadonlyMap<string, Declaration> {
  const cached = declaredCache.get(context);
  if (cached) return cached;
  const declared = new Map<string, Declaration>();
  for (const { document } of context.templates) {
    for (const [key, declaration] of declarationsOf(document)) if (!declared.has(key)) declared.set(key, declaration);
  }
  declaredCache.set(context, declared);
  return declared;
}

export const pairingOf = perKeySet((file): Pairing => {
  const declared = declaredKeys(file);
  const unset: string[] = [];
  for (const key of declared.keys()) if (!isSupplied(file, key)) unset.push(key);
  const unmet = new Map(unmetRequirements(file).map((each) => [each.key, each]));
  const missingForTools = neededByTools(file, (key) => !isSupplied(file, key));
  const unknown = unknownKeys(file, [...new Set([...unset, ...unmet.keys()])]);
  const misspelt = new Set(unknown.values());
  const missing: Declaration[] = [];
  const missingRequired: Declaration[] = [];
  const answersForAll = answersForLayers(file);
  for (const key of unset.filter((each) => answersForAll || file.isSetInAnyLayer(each))) {
    const declaration = declared.get(key);
    const { required, deprecated } = specOf(file.templateDeclarations(key));
    if (!declaration || !isExpected(file, key) || misspelt.has(key)) continue;
    if (required) missingRequired.push(declaration);
    else if (required === undefined && deprecated === undefined && !unmet.has(key) && !missingForTools.has(key))
      missing.push(declaration);
  }
  for (const { setting } of missingRequired) unmet.delete(setting.key);
  const reported = [...missingRequired.map(({ setting }) => setting.key), ...unmet.keys(), ...misspelt];
  for (const key of reported) if (key !== undefined) missingForTools.delete(key);
  const missingInCode = [...unmet.values()].filter(({ key }) => !misspelt.has(key));
  return { missing, missingRequired, missingInCode, missingForTools, unknown };
});

/** With no template, only the near misses count. */
function unknownKeys(file: AnalysedFile, unset: readonly string[]): Pairing["unknown"] {
  const declared = declaredKeys(file);
  const unknown = new Map<string, string | undefined>();
  let comparisons = 0;
  for (const key of declared.size + unset.length > 0 ? file.document.keys.last.keys() : []) {
    if (declared.has(key) || isPublicKeyName(key)) continue;
    const near = comparisons < MOST_COMPARISONS ? nearMiss(key, unset) : undefined;
    comparisons += unset.length;
    const likely = near !== undefined && file.code.declarationsOf(key).length === 0 ? near : undefined;
    if (declared.size > 0 || likely !== undefined) unknown.set(key, likely);
  }
  return unknown;
}

/** A second template is another way of setting the project up, so its own keys are not missing. */
export function isExpected({ context }: AnalysedFile, key: string): boolean {
  const sets = ({ document }: EnvFile): boolean => declarationsOf(document).get(key)?.isCommentedOut === false;
  const [main, ...others] = context.templates;
  if (!main || isVariant(main.path)) return context.templates.every(sets);
  return sets(main) || others.some((each) => each.path.endsWith(".schema") && sets(each));
}

/** The keys that no layer sets are reported once, on `.env`, unless a file has a template of its own or replaces it. */
function answersForLayers({ project, path, context, selection }: AnalysedFile): boolean {
  const hasOwnTemplate = context.templates.some((template) =>
    project.files.isAmong(path, project.files.targetsOf(template.path)),
  );
  const main = selection.placements.find(({ reader }) => !reader.isOrderAssumed);
  const companions = main ? [...main.higher, ...main.lower] : context.layers;
  const hasBase = companions.some((layer) => /^\.env(?:\.local)?$/i.test(nameOf(layer.path)));
  return hasOwnTemplate || layerOf(path)?.mode === undefined || !hasBase;
}

/** The template's value as it is written, or nothing where that is a placeholder or could not be decoded. */
export function defaultOf({ setting }: Declaration): string {
  const isUsable = !setting.flaw && !isPlaceholder(contentOf(setting)) && !isUndecoded(contentOf(setting));
  return isUsable ? setting.text.slice(setting.valueStart, setting.valueEnd) : "";
}

/** The lines that set a declared key, after its comments. */
export function linesToSet(declaration: Declaration): string[] {
  const { document, firstComment, index, setting } = declaration;
  const comments = document.source.items
    .slice(firstComment, index)
    .filter((each) => each.kind === "comment" && each.role !== "directive" && !/@default[RS]/.test(each.text));
  const value = defaultOf(declaration);
  const inline = setting.text.slice(setting.commentStart, setting.end).trimEnd();
  // After an empty value, some loaders would take the comment for the value.
  const [above, after] =
    value === "" ? [inline, ""] : ["", inline && setting.text.slice(setting.valueEnd, setting.end).trimEnd()];
  const lines = [...comments.map((each) => each.text.slice(0, each.end)), ...(above ? [above] : [])];
  return [...lines, ...`${setting.text.slice(setting.start, setting.separator + 1)}${value}${after}`.split(/\r\n?|\n/)];
}
