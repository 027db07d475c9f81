// What may be shown of a value.
import { NODE_ENV_COPY } from "../loaders/vite";
import { BOM } from "../syntax/characters";
import { declarationAt, specOf } from "../project/declarations";
import { contentOf, referencesIn } from "../syntax/statements";
import { findSecretParts, MASK, maskSecretParts, secrecyOfName } from "../values/secrets";
import { passwordOf } from "../values/url";
import type { Analysis } from "./analysis";
import { isSecretValue, type Line } from "./line";

/** `value` is any loader's reading of the key. Returns MASK, or the value with the secrets inside it masked. */
export function masked(file: Analysis, key: string, value: string): string {
  const line = file.lineOf(key === NODE_ENV_COPY ? "NODE_ENV" : key.replace(BOM, ""));
  // A key that only a loader sees comes from a broken line, which may be part of a secret.
  if (!line) return value === "" ? value : MASK;
  return maskedOn(line, value);
}

/** Loaders make keys of the lines of an unquoted PEM block. `order` keeps the masked ones apart. */
export function maskedKey(file: Analysis, key: string, order: number): string {
  const isReal = file.lineOf(key)?.label === key;
  return isReal || !/[A-Za-z\d+/]{16}|^(?=.*[a-z])(?=.*[A-Z])[A-Za-z\d+/]+$/.test(key) ? key : `${MASK}${order + 1}`;
}

export function maskedOn(line: Line, value: string): string {
  if (value === "") return value;
  const { setting, file } = line;
  if (!setting || line.isSecret || isSecretValue(line.key, value, line.spec)) return MASK;
  const runsOn = file.loaders.some((loader) => line.outcome(loader).swallows !== undefined);
  const isBroken =
    setting.flaw !== undefined && (setting.lineBreaks > 1 || /^(?:empty|invalid)-key$/.test(setting.flaw.kind));
  if (runsOn || isBroken) return MASK;

  const shown = maskSecretParts(value);
  const content = contentOf(setting);
  // A URL that is cut inside its password no longer shows where the password is.
  const lostItsShape = findSecretParts(content).length > 0 && shown === value && value !== content;
  if (lostItsShape && setting.expansions.length === 0) return MASK;
  const secrets = value === content ? [] : secretsBehind(line);
  const result = secrets.reduce((text, secret) => text.replaceAll(secret, MASK), shown);
  const isAccountedFor = secrets.every((secret) => value.includes(secret)) && (!lostItsShape || secrets.length > 0);
  return isAccountedFor || (shown !== value && passwordOf(value) !== undefined && secrets.length === 1) ? result : MASK;
}

/** The values of the secrets that a line refers to, at any depth and in any layer. */
function secretsBehind(start: Line): string[] {
  const secrets: string[] = [];
  const reached = new Set<Line>([start]);
  const { file } = start;
  const layers = [file, ...file.context.layers.flatMap((layer) => file.sibling(layer.path) ?? [])];
  const seen = new Set<string>();
  for (const line of reached) {
    for (const { name } of referencesIn(line.setting?.expansions ?? [])) {
      if (seen.size === seen.add(name).size) continue;
      const targets = layers.flatMap((layer) =>
        layer.document.keys.definitionsOf(name).map((index) => layer.line(index)),
      );
      for (const target of targets) {
        if (target.isSecret && target.setting) secrets.push(target.value || contentOf(target.setting));
        else reached.add(target);
      }
    }
  }
  return secrets;
}

/** For values that do not come from the file, such as a default in code or an `@example`. */
export function maskedSample(file: Analysis | undefined, key: string, sample: string): string {
  const own = file && declarationAt(file.document, file.document.keys.last.get(key) ?? -1);
  const spec = specOf([...(own ? [own] : []), ...(file?.templateDeclarations(key) ?? [])]);
  return isSecretValue(key, sample, spec) ? MASK : maskSecretParts(sample);
}

/** A `$name` inside a secret, or inside a URL's password, is part of the value and must not be repeated. */
export function mayNameReference(line: Line, start: number): boolean {
  const { setting } = line;
  if (!setting || line.isSecret || (secrecyOfName(line.key) && line.spec.sensitive !== false)) return false;
  const at = start - setting.valueStart - setting.quote.length;
  return !findSecretParts(contentOf(setting)).some((span) => span.start <= at && at < span.end);
}
