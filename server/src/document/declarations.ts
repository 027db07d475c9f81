// What comments say about a key: its documentation and its @env-spec decorators.
import { commentedSetting } from "../syntax/scanner";
import { commentBody, contentOf, inlineComment, type Setting, type Statement } from "../syntax/statements";
import { staticText, type Decorator, type Term } from "../values/decorators";
import { isDataKey } from "../values/random-tokens";
import { continuesDecorators, decoratorsFrom, settingIn } from "./decorator-lines";
import type { EnvDocument } from "./document";
import { isOnlyHeading } from "./headings";

export interface Declaration {
  readonly document: EnvDocument;
  readonly index: number;
  readonly setting: Setting;
  readonly isCommentedOut: boolean;
  /** The first statement of the comments that belong to it; `index` if there are none. */
  readonly firstComment: number;
  readonly decorators: readonly Decorator[];
}

/** All that is declared about a key, in the file and its templates. */
export interface Spec {
  readonly type: Term | undefined;
  readonly required: boolean | undefined;
  readonly sensitive: boolean | undefined;
  /** Only by the header's `@defaultSensitive`: enough to mask a value, not to report it. */
  readonly sensitiveByDefault: boolean;
  /** The message, which may be empty. */
  readonly deprecated: string | undefined;
  readonly example: string | undefined;
  readonly links: readonly { readonly title: string | undefined; readonly url: string }[];
}

/** The text that will end a commented-out value which goes on in the next comment. */
export function closerOfCommentedValue(statement: Statement | undefined): string | undefined {
  if (statement?.kind !== "comment") return undefined;
  if (statement.text.includes("-----BEGIN ") && !statement.text.includes("-----END ")) return "-----END ";
  const setting = commentedSetting(statement);
  if (setting?.flaw?.kind === "unclosed-quote") return setting.quote;
  return setting && /^[[{]$/.test(contentOf(setting)) ? (contentOf(setting) === "{" ? "}" : "]") : undefined;
}

export function declarationAt(document: EnvDocument, index: number): Declaration | undefined {
  const { items } = document.source;
  const setting = settingIn(items[index]);
  if (!setting || isInCall(document, index)) return undefined;
  let firstComment = index;
  // A blank line, a divider or another setting, even a commented-out one, detaches what is above it.
  for (let above = items[index - 1]; above?.kind === "comment"; above = items[--firstComment - 1]) {
    if (above.role === "setting" && isInCall(document, firstComment - 1)) continue;
    if (above.role === "divider" || (above.role === "setting" && commentedSetting(above)?.key !== setting.key)) break;
    if (above.role === "setting" && items[index]?.kind === "comment") break;
  }
  // The comments may start with the rest of a commented-out value.
  const closer = closerOfCommentedValue(items[firstComment - 1]);
  if (closer !== undefined)
    firstComment += items.slice(firstComment, index).findIndex(({ text }) => text.includes(closer)) + 1;
  const decorators = items
    .slice(firstComment, index + 1)
    .flatMap((_, offset) => decoratorsFrom(items, firstComment + offset).decorators);
  return { document, index, setting, isCommentedOut: items[index]?.kind === "comment", firstComment, decorators };
}

export function documentationOf({ document, index, firstComment, setting }: Declaration): {
  above: string;
  beside: string;
} {
  const { source } = document;
  const lines = source.items.slice(firstComment, index).flatMap((each, offset) => {
    const at = firstComment + offset;
    if (each.kind !== "comment" || each.role !== "prose") return [];
    return isInCall(document, at) || isOnlyHeading(source, at) ? [] : [commentBody(each)];
  });
  const plain = (line: string): string => line.replace(/^#+\s*/, "");
  const inline = inlineComment(setting);
  return { above: lines.map(plain).join("\n"), beside: inline.startsWith("@") ? "" : plain(inline) };
}

function isInCall({ keys, source }: EnvDocument, index: number): boolean {
  return keys.decorators.length > 0 && continuesDecorators(source.items, index);
}

function hasRealKey({ setting }: Declaration): boolean {
  return !setting.flaw?.kind.endsWith("-key") && !isDataKey(setting.key, contentOf(setting));
}

/** Whether `declarationsOf` has the key. For a key that is set, it looks at one line only. */
export function isDeclaredIn(document: EnvDocument, key: string): boolean {
  const index = document.keys.last.get(key);
  const last = index === undefined ? undefined : declarationAt(document, index);
  return (last !== undefined && hasRealKey(last)) || declarationsOf(document).has(key);
}

const declarationCache = new WeakMap<EnvDocument, ReadonlyMap<string, Declaration>>();

/** Every key that a template declares, in its order. An active setting beats a commented-out twin. */
export function declarationsOf(document: EnvDocument): ReadonlyMap<string, Declaration> {
  const cached = declarationCache.get(document);
  if (cached) return cached;
  const declarations = new Map<string, Declaration>();
  for (let index = 0; index < document.source.items.length; index++) {
    const found = declarationAt(document, index);
    if (!found || !hasRealKey(found)) continue;
    if (!found.isCommentedOut || !declarations.has(found.setting.key)) declarations.set(found.setting.key, found);
  }
  declarationCache.set(document, declarations);
  return declarations;
}

const headerCache = new WeakMap<EnvDocument, readonly Decorator[]>();

export function headerOf(document: EnvDocument): readonly Decorator[] {
  const { decorators, firstSetting } = document.keys;
  const header =
    headerCache.get(document) ??
    decorators
      .filter((index) => index < firstSetting)
      .flatMap((index) => decoratorsFrom(document.source.items, index).decorators);
  headerCache.set(document, header);
  return header;
}

/** Where declarations disagree, the first wins. */
export function specOf(declarations: readonly Declaration[]): Spec {
  const all = declarations.flatMap((each) => each.decorators.filter(isGiven).toReversed());
  const named = (name: string): Decorator | undefined => all.find((each) => each.name === name);
  const defaults = declarations.map(defaultsOf);
  const deprecated = named("deprecated");
  const message = deprecated && (deprecated.value ? staticText(deprecated.value) : "true");
  const isConditional = all.some((each) => /^(?:required|optional)$/.test(each.name) && flagOf(each) === undefined);
  const sensitiveByDefault = defaults.find((each) => each.sensitive !== undefined)?.sensitive;
  return {
    type: named("type")?.value,
    required: isConditional
      ? false
      : (pairedFlag(all, "required", "optional") ?? defaults.find((each) => each.required !== undefined)?.required),
    sensitive: pairedFlag(all, "sensitive", "public") ?? (sensitiveByDefault === "public" ? false : undefined),
    sensitiveByDefault: sensitiveByDefault === "secret",
    deprecated: message === "false" ? undefined : message === "true" ? "" : message,
    example: staticText(named("example")?.value),
    links: all
      .filter((each) => each.name === "docs")
      .toReversed()
      .flatMap(linkOf),
  };
}

/** `@required=undefined` is as if it were not there. */
export function isGiven({ value }: Decorator): boolean {
  return value?.kind !== "word" || value.text !== "undefined";
}

/** Nothing where only varlock can tell, at run time. */
export function flagOf({ value }: Decorator): boolean | undefined {
  // `@sensitive={...}` carries options.
  if (value === undefined || value.kind === "list") return true;
  return value.text === "true" ? true : value.text === "false" ? false : undefined;
}

function pairedFlag(decorators: readonly Decorator[], yes: string, no: string): boolean | undefined {
  const found = decorators.find((each) => each.name === yes || each.name === no);
  const flag = found && flagOf(found);
  return flag === undefined ? undefined : flag === (found?.name === yes);
}

function defaultsOf(declaration: Declaration): {
  required: boolean | undefined;
  sensitive: "secret" | "public" | undefined;
} {
  const { document, setting, isCommentedOut } = declaration;
  const header = headerOf(document).filter(isGiven);
  const byDefault = header.findLast((each) => each.name === "defaultRequired");
  const required = byDefault?.value?.text === "infer" ? contentOf(setting) !== "" : byDefault && flagOf(byDefault);
  const secrecy = header.findLast((each) => each.name === "defaultSensitive");
  const prefix = secrecy?.value?.text === "inferFromPrefix" ? staticText(secrecy.value.items[0]) : undefined;
  const isPublic = prefix !== undefined && setting.key.startsWith(prefix);
  const isSecret = prefix !== undefined || (secrecy !== undefined && flagOf(secrecy));
  return { required: required && !isCommentedOut, sensitive: isPublic ? "public" : isSecret ? "secret" : undefined };
}

function linkOf({ value }: Decorator): Spec["links"] {
  const texts = (value?.kind === "list" ? value.items : [value]).map(staticText);
  const url = texts.at(-1);
  return url === undefined ? [] : [{ title: texts.length > 1 ? texts[0] : undefined, url }];
}
