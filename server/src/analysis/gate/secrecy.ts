// Which keys and values are secrets, as a whole or in part.
import { declarationsOf, specOf } from "../../document/declarations";
import { settingIn } from "../../document/decorator-lines";
import type { EnvFile } from "../../document/document";
import { sensitivityOf, type Sensitivity } from "../../document/sensitivity";
import type { Span } from "../../syntax/edits";
import { contentOf } from "../../syntax/statements";
import { membersOf } from "../../values/declared-types";
import { isPublicKeyName } from "../../values/encryption";
import { isMaskedWhole, kindOfLabel } from "../../values/labels";
import { merged, suspectsInValue } from "../../values/secret-parts";
import { matchesKey } from "../../workspace/key-patterns";
import type { AnalysedFile, Line } from "../line";

function hasMarks({ document }: EnvFile): boolean {
  const { secretKeys, publicKeys, byDefault } = sensitivityOf(document);
  return secretKeys.size + publicKeys.size > 0 || Boolean(byDefault);
}

function marksOf(file: AnalysedFile): readonly Sensitivity[] {
  return [file, ...file.context.relatives.where(hasMarks)].map(({ document }) => sensitivityOf(document));
}

/** What envsight.json, the code and the decorators of the whole family say of a key. One mark as a secret beats any other. */
function declaredSecrecy(file: AnalysedFile, key: string): boolean | undefined {
  if (file.context.config.secrets.some((pattern) => matchesKey(pattern, key))) return true;
  const marks = marksOf(file);
  if (file.code.isSecret(key) || marks.some(({ secretKeys }) => secretKeys.has(key))) return true;
  if (marks.some(({ publicKeys }) => publicKeys.has(key))) return false;
  const defaults = marks.flatMap(({ byDefault }) => (byDefault ? [byDefault(key)] : []));
  return defaults.length > 0 ? defaults.includes(true) : undefined;
}

/** Whether nothing may be repeated from the file's comments. */
export function hasPrivateComments({ project, context }: AnalysedFile): boolean {
  return project.masksOwnComments && !context.isTemplate;
}

/** By its name or by a declaration, whatever its value. */
export function isSecretKey(file: AnalysedFile, key: string): boolean {
  return declaredSecrecy(file, key) ?? kindOfLabel(key) === "secret";
}

export function isSecretValue(file: AnalysedFile, key: string, value: string): boolean {
  return isMaskedWhole(key, value, declaredSecrecy(file, key));
}

/** Whether the line's value is hidden as a whole. Commented-out settings count. */
export function isWithheld(line: Line): boolean {
  const setting = settingIn(line.statement);
  return (
    setting !== undefined && contentOf(setting) !== "" && isSecretValue(line.file, setting.key, contentOf(setting))
  );
}

/** Those of the enums that the family's decorators or the code declare for a key. */
export function membersGivenFor(file: AnalysedFile, key: string): string[] {
  const inFiles = [file, ...file.context.relatives.all].flatMap(({ document }) => {
    const declaration = declarationsOf(document).get(key);
    const type = declaration && specOf([declaration]).type;
    return type?.text === "enum" ? (membersOf(type) ?? []) : [];
  });
  return [...inFiles, ...file.code.declarationsOf(key).flatMap(({ members = [] }) => members)];
}

/**
 * What to mask in a value that is no secret as a whole. `@public` vouches for how a value looks, but not for a password
 * or a vendor's token in it.
 */
export function secretPartsOf(
  file: AnalysedFile,
  key: string,
  value: string,
  hidesFreeText: boolean = file.project.masking !== "off",
): Span[] {
  const { named, random, chosen, freeText } = suspectsInValue(key, value);
  const guessed = hidesFreeText ? [...chosen, ...freeText] : chosen;
  if (random.length + guessed.length === 0 || isPublicKeyName(key) || declaredSecrecy(file, key) === false)
    return merged(named);
  const isMember = guessed.length > 0 && membersGivenFor(file, key).includes(value);
  return merged([...named, ...random, ...(isMember ? [] : guessed)]);
}
