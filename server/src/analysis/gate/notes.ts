// What may be shown of comments, decorators and other text that is no value.
import { declarationAt, declarationsOf, documentationOf, specOf, type Declaration } from "../../document/declarations";
import { contentOf } from "../../syntax/statements";
import { printTerm, type Term } from "../../values/decorators";
import { mayBePlaceholder } from "../../values/placeholders";
import { findRandomTokens } from "../../values/random-tokens";
import { findSecretParts, withMasks } from "../../values/secret-parts";
import { MASK } from "../../values/secrets";
import { vouched, type Shown } from "../../values/shown";
import { isBoolean } from "../../values/types";
import type { AnalysedFile, Line } from "../line";
import { hasPrivateComments, isSecretKey, isSecretValue, membersGivenFor } from "./secrecy";
import { mayShowSample } from "./values";

const SHORTEST_REPEATED = 4;
/** The value in a comment such as `### KEY=value`. */
const ASSIGNED = /(?<=\w=)[^=\s].*/g;

/** For text that is about no key. */
export function shownText(text: string): Shown {
  return vouched(withMasks(text, findSecretParts(text)));
}

/** For a comment that heads a section, but may be a setting that was commented out. */
export function shownHeading(text: string): Shown {
  return shownText(text.replace(ASSIGNED, MASK));
}

/** For what is not from an env file: the name of a file, a tool or a type, or wording from a table. */
export function shownName(name: string): Shown;
export function shownName(name: string | undefined): Shown | undefined;
export function shownName(name: string | undefined): Shown | undefined {
  return name === undefined ? name : vouched(withMasks(name, findRandomTokens(name)));
}

/** Every value that the family's files or the code give for a key. */
function valuesGivenFor(file: AnalysedFile, key: string): string[] {
  const inFiles = [file, ...file.context.relatives.all].flatMap(({ document }) => {
    const declaration = declarationsOf(document).get(key);
    if (!declaration) return [];
    const { example } = specOf([declaration]);
    const settings = document.keys.definitionsOf(key).flatMap((index) => document.settingAt(index) ?? []);
    return [...[declaration.setting, ...settings].map(contentOf), example ?? ""];
  });
  return [
    ...inFiles,
    ...membersGivenFor(file, key),
    ...file.code.declarationsOf(key).map(({ fallback = "" }) => fallback),
  ];
}

function valuesRepeatedIn(file: AnalysedFile, key: string, text: string): string[] {
  return valuesGivenFor(file, key).filter((value) => value.length >= SHORTEST_REPEATED && text.includes(value));
}

function withoutSecrets(file: AnalysedFile, key: string, text: string): Shown {
  const repeated = valuesRepeatedIn(file, key, text)
    .filter((value) => isSecretValue(file, key, value))
    .sort((a, b) => b.length - a.length);
  return shownText(repeated.reduce((rest, value) => rest.replaceAll(value, MASK), text));
}

/** Whole lines go, since a gap in "smtp or resend" would tell which is set. "true or false" tells nothing. */
function withoutValues(file: AnalysedFile, key: string, text: string): string {
  const repeated = valuesRepeatedIn(file, key, text).filter((value) => !isBoolean(value));
  return text.replace(/.+/g, (row) => (repeated.some((value) => row.includes(value)) ? MASK : row));
}

/** Then text about the key may come from one of them. */
function hasPrivateDecorators(file: AnalysedFile, key: string): boolean {
  if (!hasPrivateComments(file)) return false;
  const { document } = file;
  return document.keys.definitionsOf(key).some((index) => declarationAt(document, index)?.decorators.length);
}

/** For text about a key, which may repeat its value. */
export function shownNote(file: AnalysedFile, key: string, text: string): Shown {
  if (text === "") return text;
  if (hasPrivateDecorators(file, key)) return MASK;
  return withoutSecrets(file, key, file.project.masking === "all" ? withoutValues(file, key, text) : text);
}

/** For what a schema in code says of a key. */
export function shownCodeComment(file: AnalysedFile, key: string, text: string): Shown {
  return file.project.masksOwnComments ? "" : shownNote(file, key, text);
}

/** For text about a key that is to be copied to a file, where masking has no say. */
export function holdsSecret(file: AnalysedFile, key: string, text: string): boolean {
  return withoutSecrets(file, key, text) !== text;
}

/** The comments on a line or, failing those, in its templates. */
export function shownDocumentation({ file, declarations }: Line): Shown {
  const describe = (declaration: Declaration): Shown => {
    const { key } = declaration.setting;
    const content = contentOf(declaration.setting);
    const { above, beside } = documentationOf(declaration);
    // A note beside a secret is often an older one.
    const isBesideSecret = isSecretValue(file, key, content) && !mayBePlaceholder(content);
    const text = (isBesideSecret ? above : `${above}\n${beside}`).trim();
    if (file.project.masksOwnComments) return withoutSecrets(file, key, text);
    return shownNote(file, key, file.project.masksAllValues ? text.replace(ASSIGNED, MASK) : text);
  };
  const shown = declarations.filter(({ document }) => document !== file.document || !hasPrivateComments(file));
  return shown.map(describe).find(Boolean) ?? "";
}

/** A `@type`, without its arguments where they are a secret's values. */
export function shownType(file: AnalysedFile, key: string, type: Term): Shown {
  const members = type.text === "enum" ? type.items.map(({ text }) => text) : [];
  const hasPattern = type.options.has("matches") && isSecretKey(file, key);
  const isTelling = hasPattern || members.some((member) => !mayShowSample(file, key, member));
  return shownNote(file, key, isTelling ? type.text : printTerm(type));
}
