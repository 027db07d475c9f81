import { hasShownKey, labelOf, mayShowSample, shownKey, shownName, shownSample, shownValue } from "../analysis/gate";
import { declarationsToShow, docCommentOf, inferredTypeOf, schemaTypeOf, typeNameOf } from "../analysis/key-summary";
import type { AnalysedFile, Line } from "../analysis/line";
import { declaredKeys, defaultOf } from "../analysis/pairing";
import { agreedAmong } from "../analysis/requirements";
import { spellValue } from "../analysis/respelling";
import { valueOf } from "../analysis/value";
import { isWordChar, skipWhile } from "../syntax/characters";
import type { Position } from "../syntax/source";
import { contentOf, contentSpan, type Setting } from "../syntax/statements";
import { DECLARED_TYPES, membersOf } from "../values/declared-types";
import { DECORATORS } from "../values/decorators";
import { joined, say, type Shown } from "../values/shown";
import { isBoolean, namesBoolean } from "../values/types";
import { LOG_LEVELS, SYSTEM_VARIABLE, WELL_KNOWN_KEYS } from "../values/well-known";
import { nameOf } from "../workspace/paths";
import { describeDeclarations } from "./declaration-card";
import { documentationOn } from "./key-card";
import { CompletionItemKind } from "./lsp-values";
import { markdown, paragraphs, prose, visible } from "./markdown";
import type { ShownCompletion } from "./shown-items";

/** The items replace the `typed` characters before the cursor. */
interface Suggestions {
  readonly typed: number;
  /** How many they replace after the cursor. By default, the rest of the word. */
  readonly rest?: number;
  readonly items: readonly ShownCompletion[];
}

const NONE: Suggestions = { typed: 0, items: [] };
const URL_SCHEMES = ["https", "http", "postgresql", "mysql", "redis", "mongodb", "amqp", "smtp", "wss", "s3", "file"];
const KEY_BEING_TYPED = /^\s*(?:export\s+)?([\w.-]*)$/;
/** It needs no quotes. */
const PLAIN_VALUE = /^[\w.,:/@+-]+$/;
const MOST_KEYS = 2000;

function cursorIn(file: AnalysedFile, position: Position): { offset: number; line: Line; at: number; before: string } {
  const offset = Math.max(0, file.document.offsetAt(position));
  const holder = file.lineAt(offset);
  // After the last line break there is a line with no statement.
  const line = offset - holder.start > holder.statement.end ? file.line(holder.index + 1) : holder;
  const at = offset - line.start;
  return { offset, line, at, before: line.statement.text.slice(Math.max(0, at - 500), at) };
}

export function complete(file: AnalysedFile, position: Position): ShownCompletion[] {
  const { offset, line, at, before } = cursorIn(file, position);
  const { typed, rest, items } = suggest(line, at, before);
  const restOfWord = typed > 0 ? skipWhile(line.statement.text, at, isWordChar) - at : 0;
  const range = file.document.rangeOf({ start: offset - typed, end: offset + (rest ?? restOfWord) });
  return items.map(({ insertText, ...item }, order) => ({
    ...item,
    sortText: String(order).padStart(5, "0"),
    textEdit: { range, newText: insertText ?? item.label },
  }));
}

function suggest(line: Line, at: number, before: string): Suggestions {
  const { statement, setting } = line;
  const commentStart = statement.kind === "comment" ? statement.start : (setting?.commentStart ?? before.indexOf("#"));
  if (commentStart !== -1 && at > commentStart) return decorators(statement.text.slice(commentStart + 1, at));
  const key = statement.kind === "comment" ? undefined : KEY_BEING_TYPED.exec(before)?.[1];
  if (key !== undefined && at <= (setting?.separator ?? at)) return { typed: key.length, items: keys(line) };
  if (!setting || at <= setting.separator) return NONE;
  const reference = /(?<![\\$])\$(\{?)(\w*)$/.exec(before);
  if (reference) return references(line, reference[1] ?? "", reference[2] ?? "", statement.text.slice(at));
  const members = membersDeclared(line);
  return members ? wholeValues(line, setting, at, members) : values(line, setting, at);
}

function keys({ file, setting }: Line): ShownCompletion[] {
  const items = new Map<string, ShownCompletion>();
  const add = (key: string, value: string, describe: () => Partial<ShownCompletion>): void => {
    if (items.has(key) || items.size >= MOST_KEYS || file.document.keys.last.has(key)) return;
    const label = shownKey(key, file);
    if (label === undefined) return;
    items.set(key, {
      label,
      kind: CompletionItemKind.Variable,
      insertText: setting ? key : `${key}=${mayShowSample(file, key, value) ? value : ""}`,
      ...describe(),
    });
  };
  for (const [key, declaration] of declaredKeys(file)) {
    const template = file.context.templates.find(({ document }) => document === declaration.document);
    const line = template && file.sibling(template.path)?.line(declaration.index);
    if (!line) continue;
    add(key, defaultOf(declaration), () => ({
      detail: joined(
        [typeNameOf(line), say`${declaration.isCommentedOut ? "optional in " : ""}${shownName(nameOf(template.path))}`],
        " · ",
      ),
      documentation: markdown(documentationOn(line)),
    }));
  }
  const inCode = file.code.declarationsWhere(({ key }) => !items.has(key) && !file.document.keys.last.has(key));
  for (const { key } of inCode.sort((a, b) => Number(b.isRequired) - Number(a.isRequired)))
    add(key, "", () => describeDeclared(file, key));
  for (const { path, document } of file.context.layers)
    for (const key of document.keys.last.keys()) add(key, "", () => ({ detail: shownName(nameOf(path)) }));
  for (const key of file.code.likelyKeys.keys()) {
    const [path] = file.isSetInAnyLayer(key) || SYSTEM_VARIABLE.test(key) ? [] : file.code.likelyReaders(key);
    if (path !== undefined)
      add(key, "", () => ({
        detail: say`read in ${shownName(nameOf(path))}`,
        documentation: shownName(WELL_KNOWN_KEYS.get(key)?.documentation) ?? "",
      }));
  }
  for (const [key, { documentation }] of WELL_KNOWN_KEYS)
    add(key, "", () => ({ documentation: shownName(documentation) }));
  return [...items.values()];
}

function describeDeclared(file: AnalysedFile, key: string): Partial<ShownCompletion> {
  const declarations = declarationsToShow(file, key);
  const [main] = declarations;
  if (!main) return {};
  const value = paragraphs([prose(docCommentOf(file, main)), describeDeclarations(file, declarations)]);
  return {
    detail: joined([shownName(main.type), main.isRequired && say`required`, shownName(nameOf(main.path))], " · "),
    documentation: markdown(value),
  };
}

function references(line: Line, brace: string, typed: string, after: string): Suggestions {
  const { file } = line;
  const inLayers = file.context.layers
    .flatMap(({ document }) => [...document.keys.last.keys()])
    .filter((key) => file.layerDefining(key));
  const names = [...new Set([...file.document.keys.last.keys(), ...inLayers])].filter(
    (key) => key !== line.key && /^\w+$/.test(key),
  );
  const needsBraces = !brace && file.selection.own.some((loader) => loader.needsBraces);
  const [opening, closing] = [needsBraces ? "{" : "", needsBraces || (brace && !/^\w*[:}-]/.test(after)) ? "}" : ""];
  const items = names.slice(0, MOST_KEYS).flatMap((name): ShownCompletion[] => {
    const target = file.lineOf(name) ?? file.sibling(file.layerDefining(name)?.path ?? "")?.lineOf(name);
    if (!target || !hasShownKey(target)) return [];
    const value = valueOf(target);
    const described = value === undefined ? typeNameOf(target) : visible(shownValue(target, value));
    return [
      {
        label: labelOf(target),
        kind: CompletionItemKind.Variable,
        detail: described,
        insertText: opening + name + closing,
      },
    ];
  });
  return { typed: typed.length, items };
}

function values(line: Line, setting: Setting, at: number): Suggestions {
  const typed = setting.text.slice(Math.min(at, contentSpan(setting).start), at);
  if (!/^[\w.:/-]*$/.test(typed)) return NONE;
  const [declared] = line.file.templateDeclarations(line.key);
  const sample = declared && defaultOf(declared) ? contentOf(declared.setting) : "";
  const given = PLAIN_VALUE.test(sample) && mayShowSample(line.file, line.key, sample) ? [sample] : [];
  const labels = new Set([...valuesByType(line), ...given]);
  const labelOfValue = (value: string): Shown =>
    given.includes(value) ? shownSample(line.file, line.key, value) : shownName(value);
  return {
    typed: typed.length,
    items: [...labels]
      .filter((each) => each.endsWith("://") || isAccepted(line, each))
      .map((each) => ({ label: labelOfValue(each), kind: CompletionItemKind.Value })),
  };
}

function isAccepted({ file, key }: Line, value: string): boolean {
  return !agreedAmong(file.code.declarationsOf(key), (each) => each.judge(value) !== undefined);
}

/** Nothing if the key is no enum. */
function membersDeclared({ file, key, spec }: Line): readonly string[] | undefined {
  if (spec.type?.text === "enum") return membersOf(spec.type);
  const members = declarationsToShow(file, key)[0]?.members;
  return members?.length ? members : undefined;
}

/** Each item replaces the value and its quotes, since a member may need other quotes. */
function wholeValues(line: Line, setting: Setting, at: number, members: readonly string[]): Suggestions {
  const { file, key, content } = line;
  const { quote, valueStart, valueEnd, expansions } = setting;
  const isAfterValue = content !== "" && at > valueEnd && (quote !== "" || setting.commentStart < setting.end);
  if (isAfterValue || expansions.length > 0 || /[\r\n]/.test(content)) return NONE;
  const offered = members.filter((each) => each !== "" && mayShowSample(file, key, each) && isAccepted(line, each));
  const items = offered.flatMap((member): ShownCompletion[] => {
    const insertText = PLAIN_VALUE.test(member) ? quote + member + quote : spellValue(line, member);
    if (insertText === undefined) return [];
    const label = shownSample(file, key, member);
    return [{ label, kind: CompletionItemKind.Value, insertText, filterText: quote + member }];
  });
  const isBlank = valueStart === valueEnd;
  return { typed: Math.max(0, at - valueStart), rest: isBlank ? 0 : Math.max(0, valueEnd - at), items };
}

function valuesByType(line: Line): readonly string[] {
  const { key, spec, file } = line;
  if (spec.type?.text === "enum") return [];
  const samples = line.declarations.map(({ setting }) => contentOf(setting));
  const type = spec.type?.text ?? schemaTypeOf(line) ?? (samples.some(isBoolean) ? "boolean" : inferredTypeOf(line));
  const known = WELL_KNOWN_KEYS.get(key)?.values ?? [];
  if (known.length > 0 && !known.every(isBoolean)) return known;
  if (type === "boolean" || known.length > 0 || (!spec.type && namesBoolean(key))) return booleansOf(file, line);
  if (/LOG(?:GING)?_?LEVEL$/i.test(key)) return LOG_LEVELS;
  return /^url$/i.test(type) || /(?:URL|URI|DSN|ENDPOINT)$/i.test(key)
    ? URL_SCHEMES.map((scheme) => `${scheme}://`)
    : [];
}

/** In the spelling that the file uses most. */
function booleansOf(file: AnalysedFile, current: Line): readonly string[] {
  const words = [
    ["true", "false"],
    ["yes", "no"],
    ["on", "off"],
  ];
  const spellings = [
    ...words.flatMap((pair) => [
      pair,
      pair.map((word) => word.charAt(0).toUpperCase() + word.slice(1)),
      pair.map((word) => word.toUpperCase()),
    ]),
    ["1", "0"],
  ];
  const used = file.document.source.items.flatMap((each) => {
    const content = each.kind === "setting" && each !== current.statement ? contentOf(each) : "";
    return isBoolean(content) || (/^[01]$/.test(content) && each.kind === "setting" && namesBoolean(each.key))
      ? [content]
      : [];
  });
  const uses = (pair: readonly string[]): number => used.filter((word) => pair.includes(word)).length;
  return spellings.reduce((best, pair) => (uses(pair) > uses(best) ? pair : best));
}

/** Only in a comment that starts with `@`; other comments get nothing. */
function decorators(comment: string): Suggestions {
  if (!/^\s*@/.test(comment) || /\s#/.test(comment)) return NONE;
  const kind = CompletionItemKind.Keyword;
  const name = /(?:^|\s)(@\w*)$/.exec(comment)?.[1];
  if (name !== undefined) {
    return {
      typed: name.length,
      items: DECORATORS.map((each) => ({
        label: say`@${shownName(each.name)}`,
        kind,
        documentation: shownName(each.documentation),
        insertText: `@${each.name}${each.suffix}`,
      })),
    };
  }
  const type = /@type=(\w*)$/.exec(comment)?.[1];
  if (type !== undefined)
    return {
      typed: type.length,
      items: [...DECLARED_TYPES].map(([name, { documentation }]) => ({
        label: shownName(name),
        kind,
        documentation: shownName(documentation),
      })),
    };
  const [, owner = "", option = ""] = /@type=(\w+)\((?:[^)]*,)?\s*(\w*)$/.exec(comment) ?? [];
  return {
    typed: option.length,
    items: (DECLARED_TYPES.get(owner)?.options ?? []).map((name) => ({
      label: shownName(name),
      kind,
      insertText: `${name}=`,
    })),
  };
}
