// Which keys and references may be repeated. What parses as one may be a piece of a secret.
import { settingIn } from "../../document/decorator-lines";
import { originalOf } from "../../loaders";
import { contentOf, referencesIn } from "../../syntax/statements";
import { isDataKey } from "../../values/random-tokens";
import { MASK } from "../../values/secrets";
import { say, vouched, type Shown } from "../../values/shown";
import type { AnalysedFile, Line } from "../line";
import { hasPrivateComments, isSecretKey, isWithheld, secretPartsOf } from "./secrecy";

function isName(key: string, value: string): boolean {
  return /^[\w.-]{1,100}$/.test(key) && !isDataKey(key, value);
}

/** Commented-out settings count, where comments may be shown. */
export function hasShownKey(line: Line): boolean {
  const setting = line.setting ?? (hasPrivateComments(line.file) ? undefined : settingIn(line.statement));
  return setting !== undefined && isName(setting.key, contentOf(setting));
}

/** What a message may call a line. */
export function labelOf(line: Line): Shown {
  return line.setting && hasShownKey(line) ? vouched(line.key) : say`this key`;
}

/** For a key of any file or of the code. Nothing if it must not be repeated. */
export function shownKey(key: string, file?: AnalysedFile): Shown | undefined {
  const holder = (file?.document.keys.last.has(key) ? file : file?.context.family.others.firstSetting(key))?.document;
  const setting = holder?.settingAt(holder.keys.last.get(key) ?? -1);
  return isName(key, setting ? contentOf(setting) : "") ? vouched(key) : undefined;
}

/** What a message may call such a key. */
export function keyLabel(key: string): Shown {
  return shownKey(key) ?? say`this key`;
}

/** Loaders make keys of the pieces of a broken value, which may be a secret. `order` keeps the masked ones apart. */
export function shownReadKey(file: AnalysedFile, key: string, order: number): Shown {
  const name = key.replace(/^\uFEFF|^export\s+/, "");
  const line = file.lineOf(originalOf(key) ?? name);
  const standsAlone = (): boolean =>
    file.document.source.items.some(
      ({ kind, text }) => kind === "invalid" && text.trim().replace(/^export\s+/, "") === name,
    );
  const isReal = line ? hasShownKey(line) : /^[A-Z][A-Z_]*\d?$/.test(name) && isName(name, "") && standsAlone();
  return isReal ? vouched(key) : say`${MASK}${order + 1}`;
}

/** The name of the reference at an offset of the line. Inside a secret, a `$name` is part of the value: nothing. */
export function shownReference(line: Line, offset: number): Shown | undefined {
  const setting = settingIn(line.statement);
  const reference = referencesIn(setting?.expansions ?? []).findLast(
    ({ start, end }) => start <= offset && offset < end,
  );
  if (!setting || !reference || !isName(reference.name, "")) return undefined;
  if (line.file.project.masksAllValues || isWithheld(line) || isSecretKey(line.file, setting.key)) return undefined;
  const at = offset - setting.valueStart - setting.quote.length;
  const isInSecret = secretPartsOf(line.file, setting.key, contentOf(setting)).some(
    ({ start, end }) => start <= at && at < end,
  );
  return isInSecret ? undefined : vouched(reference.name);
}
