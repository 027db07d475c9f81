// What may be shown of a value.
import { originalOf } from "../loaders";
import { BOM } from "../syntax/characters";
import { declarationAt, sensitiveKeysOf, settingIn, specOf } from "../document/declarations";
import { contentOf, referencesIn } from "../syntax/statements";
import { findSecretParts, MASK, maskSecretParts, secrecyOfName } from "../values/secrets";
import { isSecretValue, type AnalysedFile, type Line } from "./line";
import { lookupFrom, meaningOf, render } from "./meaning";
import { outcomeOf } from "./outcome";

/** `value` is any loader's reading of the key. Returns MASK, or the value with the secrets inside it masked. */
export function masked(file: AnalysedFile, key: string, value: string): string {
  const line = file.lineOf(originalOf(key) ?? key.replace(BOM, ""));
  // A key that only a loader sees comes from a broken line, which may be part of a secret.
  if (!line) return value === "" ? value : MASK;
  return maskedOn(line, value);
}

/** Loaders make keys of the pieces of a broken value, which may be a secret. `order` keeps the masked ones apart. */
export function maskedKey(file: AnalysedFile, key: string, order: number): string {
  const name = key.replace(/^\uFEFF|^export\s+/, "");
  const line = file.lineOf(name);
  const standsAlone = (): boolean =>
    file.document.source.items.some(
      ({ kind, text }) => kind === "invalid" && text.trim().replace(/^export\s+/, "") === name,
    );
  const isReal = line
    ? line.label === name
    : originalOf(key) !== undefined || (/^[A-Z][A-Z_]*\d?$/.test(name) && standsAlone());
  return isReal ? key : `${MASK}${order + 1}`;
}

export function maskedOn(line: Line, value: string): string {
  if (value === "") return value;
  const { setting, content, file } = line;
  if (!setting || isHidden(line) || isSecretValue(line.key, value, line.spec)) return MASK;
  if (value === content) return maskSecretParts(value);

  const secretNames = new Set(
    referencesIn(setting.expansions)
      .map(({ name }) => name)
      .filter((name) => leadsToSecret(file, name)),
  );
  if (secretNames.size === 0 && findSecretParts(content).length === 0) return maskSecretParts(value);
  // Where a loader has cut or changed the value, nobody can tell which part of it is the secret.
  const loader = file.loaders.find((each) => meaningOf(line).valueIn(each) === value);
  if (!loader) return MASK;
  const lookup = lookupFrom(line, loader);
  return maskSecretParts(render(meaningOf(line).segments, (name) => (secretNames.has(name) ? MASK : lookup(name))));
}

/** A secret by its own line, or by what any definition in any layer says of its key. Commented-out settings count. */
export function isMasked(line: Line): boolean {
  const setting = settingIn(line.statement);
  if (!setting || contentOf(setting) === "") return false;
  const family = [line.file, ...line.file.context.layers];
  return (
    isSecretValue(setting.key, contentOf(setting), line.spec) ||
    line.file.code.isSecret(setting.key) ||
    family.some(({ document }) => sensitiveKeysOf(document).has(setting.key))
  );
}

/** A broken line, or one that a loader runs on from, may have any other line's secret in its value. */
function isHidden(line: Line): boolean {
  const { flaw, lineBreaks = 0 } = line.setting ?? {};
  const isBroken =
    flaw !== undefined &&
    (lineBreaks > 1 || flaw.kind.endsWith("-key") || findSecretParts(line.statement.text).length > 0);
  return isBroken || isMasked(line) || line.file.loaders.some((loader) => outcomeOf(line, loader).runsOn);
}

const verdicts = new WeakMap<AnalysedFile, Map<string, boolean>>();

/** Whether a key holds a secret or is built from one, at any depth and in any layer. */
function leadsToSecret(file: AnalysedFile, start: string): boolean {
  const known = verdicts.get(file) ?? new Map<string, boolean>();
  verdicts.set(file, known);
  const layers = [file, ...file.context.layers.flatMap((layer) => file.sibling(layer.path) ?? [])];
  const names = new Set([start]);
  for (const name of names) {
    if (known.get(name) === false) continue;
    const lines = layers.flatMap((layer) => layer.document.keys.definitionsOf(name).map((index) => layer.line(index)));
    const isSecret =
      lines.length === 0
        ? secrecyOfName(name) !== undefined
        : lines.some((line) => isHidden(line) || findSecretParts(line.content).length > 0);
    if (isSecret || known.get(name)) {
      known.set(start, true);
      return true;
    }
    for (const line of lines)
      for (const reference of referencesIn(line.setting?.expansions ?? [])) names.add(reference.name);
  }
  for (const name of names) known.set(name, false);
  return false;
}

/** For values that do not come from the file, such as a default in code or an `@example`. */
export function maskedSample(file: AnalysedFile, key: string, sample: string): string {
  const own = declarationAt(file.document, file.document.keys.last.get(key) ?? -1);
  const spec = specOf([...(own ? [own] : []), ...file.templateDeclarations(key)]);
  return isSecretValue(key, sample, spec) || file.code.isSecret(key) ? MASK : maskSecretParts(sample);
}

/** A `$name` inside a secret, or inside a URL's password, is part of the value and must not be repeated. */
export function mayNameReference(line: Line, start: number): boolean {
  const { setting } = line;
  if (!setting || line.isSecret || line.file.code.isSecret(line.key)) return false;
  if (secrecyOfName(line.key) && line.spec.sensitive !== false) return false;
  const at = start - setting.valueStart - setting.quote.length;
  return !findSecretParts(contentOf(setting)).some((span) => span.start <= at && at < span.end);
}
