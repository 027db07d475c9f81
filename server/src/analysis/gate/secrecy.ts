// Which keys and values are secrets as a whole.
import { settingIn } from "../../document/decorator-lines";
import type { EnvFile } from "../../document/document";
import { sensitivityOf, type Sensitivity } from "../../document/sensitivity";
import { contentOf } from "../../syntax/statements";
import { isSecret, secrecyOfName } from "../../values/secrets";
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
export function declaredSecrecy(file: AnalysedFile, key: string): boolean | undefined {
  if (file.context.config.secrets.some((pattern) => matchesKey(pattern, key))) return true;
  const marks = marksOf(file);
  if (file.code.isSecret(key) || marks.some(({ secretKeys }) => secretKeys.has(key))) return true;
  if (marks.some(({ publicKeys }) => publicKeys.has(key))) return false;
  const defaults = marks.flatMap(({ byDefault }) => (byDefault ? [byDefault(key)] : []));
  return defaults.length > 0 ? defaults.includes(true) : undefined;
}

/** By its name or by a declaration, whatever its value. */
export function isSecretKey(file: AnalysedFile, key: string): boolean {
  return declaredSecrecy(file, key) ?? secrecyOfName(key) !== undefined;
}

export function isSecretValue(file: AnalysedFile, key: string, value: string): boolean {
  return isSecret(key, value, declaredSecrecy(file, key));
}

/** Whether the line's value is hidden as a whole. Commented-out settings count. */
export function isWithheld(line: Line): boolean {
  const setting = settingIn(line.statement);
  return (
    setting !== undefined && contentOf(setting) !== "" && isSecretValue(line.file, setting.key, contentOf(setting))
  );
}
