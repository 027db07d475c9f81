// What may be shown of a value: MASK, or the value with the secrets inside it masked.
import { originalOf } from "../../loaders";
import { BOM } from "../../syntax/characters";
import { referencesIn } from "../../syntax/statements";
import { findRandomTokens } from "../../values/random-tokens";
import { findSecretParts, withMasks } from "../../values/secret-parts";
import { MASK } from "../../values/secrets";
import { vouched, type Shown } from "../../values/shown";
import type { AnalysedFile, Line } from "../line";
import { lookupFrom, meaningOf, render } from "../meaning";
import { isReadVerbatim, outcomeOf } from "../outcome";
import { hasShownKey } from "./names";
import { isSecretKey, isSecretValue, isWithheld, secretPartsOf } from "./secrecy";

/** For values that do not come from the key's line, such as a default in code, an `@example` or an enum member. */
export function shownSample(file: AnalysedFile, key: string, sample: string): Shown {
  if (file.project.masksAllValues && sample !== "") return MASK;
  return isSecretValue(file, key, sample) ? MASK : vouched(withMasks(sample, secretPartsOf(file, key, sample)));
}

export function mayShowSample(file: AnalysedFile, key: string, sample: string): boolean {
  return shownSample(file, key, sample) === sample;
}

/** `value` is any loader's reading of the key. */
export function shownReading(file: AnalysedFile, key: string, value: string): Shown {
  const line = file.lineOf(originalOf(key) ?? key.replace(BOM, ""));
  // A key that only a loader sees comes from a broken line, which may be part of a secret.
  if (!line) return value === "" ? value : MASK;
  return shownValue(line, value);
}

/** `value` is any loader's reading of the line. */
export function shownValue(line: Line, value: string): Shown {
  if (value === "") return value;
  const { setting, content, file, key } = line;
  if (file.project.masksAllValues || !setting || mayHoldAnything(line) || isSecretValue(file, key, value)) return MASK;
  if (value === content) return shownSample(file, key, value);

  const secretNames = new Set(
    referencesIn(setting.expansions)
      .map(({ name }) => name)
      .filter((name) => leadsToSecret(file, name)),
  );
  const ownParts = secretPartsOf(file, key, content);
  if (secretNames.size === 0 && ownParts.length === 0) return shownSample(file, key, value);
  // Where a loader has cut or changed the value, nobody can tell which part of it is the secret.
  const loader = file.loaders.find((each) => meaningOf(line).valueIn(each) === value);
  const isTokenCut = findRandomTokens(content).some(({ start, end }) => content.slice(start, end).includes("$"));
  if (!loader || isTokenCut) return MASK;
  const lookup = lookupFrom(line, loader);
  const rendered = render(meaningOf(line).segments, (name) => (secretNames.has(name) ? MASK : lookup(name)));
  return shownSample(file, key, rendered);
}

/** A broken line, or one that a loader runs on from, may have any other line's secret in its value. */
function mayHoldAnything(line: Line): boolean {
  const { flaw, lineBreaks = 0 } = line.setting ?? {};
  const isBroken = flaw !== undefined && (lineBreaks > 1 || findSecretParts(line.statement.text).length > 0);
  if (isBroken || !hasShownKey(line) || isWithheld(line)) return true;
  return line.file.loaders.some((loader) => !isReadVerbatim(line, loader) && outcomeOf(line, loader).runsOn);
}

const verdicts = new WeakMap<AnalysedFile, Map<string, boolean>>();

/** Whether a key holds a secret or is built from one, at any depth and in any layer. */
function leadsToSecret(file: AnalysedFile, start: string): boolean {
  const known = verdicts.get(file) ?? new Map<string, boolean>();
  verdicts.set(file, known);
  const names = new Set([start]);
  for (const name of names) {
    if (known.get(name) === false) continue;
    const setters = file.context.layers.filter(({ document }) => document.keys.last.has(name));
    const layers = [file, ...setters.flatMap((layer) => file.sibling(layer.path) ?? [])];
    const lines = layers.flatMap((layer) => layer.document.keys.definitionsOf(name).map((index) => layer.line(index)));
    const isSecret =
      lines.length === 0
        ? isSecretKey(file, name)
        : lines.some((line) => mayHoldAnything(line) || secretPartsOf(line.file, name, line.content).length > 0);
    const presets = file.selection.readers.flatMap((reader) => reader.presets?.variables.get(name) ?? []);
    if (isSecret || presets.some(({ written }) => !mayShowSample(file, name, written)) || known.get(name)) {
      known.set(start, true);
      return true;
    }
    for (const { references } of presets) for (const reference of references) names.add(reference);
    for (const line of lines)
      for (const reference of referencesIn(line.setting?.expansions ?? [])) names.add(reference.name);
  }
  for (const name of names) known.set(name, false);
  return false;
}
