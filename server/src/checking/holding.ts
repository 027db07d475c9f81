// While the evidence about a file's readers and code is still being gathered, findings that it can overturn wait.
import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import { deprecatedKey } from "../rules/deprecated-key";
import { emptyKey } from "../rules/empty-key";
import { encoding } from "../rules/encoding";
import { invalidLine } from "../rules/invalid-line";
import { invalidValue } from "../rules/invalid-value";
import { invisibleCharacter } from "../rules/invisible-character";
import { mergeConflict } from "../rules/merge-conflict";
import { missingKeys } from "../rules/missing-keys";
import { placeholderValue } from "../rules/placeholder-value";
import { requiredKey } from "../rules/required-key";
import type { EnvRule } from "../rules/rule";
import { secretInTemplate } from "../rules/secret-in-template";
import { looksLikeShellCode } from "../rules/shell-code";
import { smartQuotes } from "../rules/smart-quotes";
import { unclosedQuote } from "../rules/unclosed-quote";
import { unknownKey } from "../rules/unknown-key";
import { unusedKey } from "../rules/unused-key";

const ABOUT_TEXT: readonly EnvRule[] = [
  mergeConflict,
  emptyKey,
  unclosedQuote,
  invisibleCharacter,
  smartQuotes,
  encoding,
  deprecatedKey,
  secretInTemplate,
];

/** A schema in code can change or replace their findings. */
const ABOUT_DECLARATIONS: readonly EnvRule[] = [
  invalidValue,
  requiredKey,
  missingKeys,
  unknownKey,
  unusedKey,
  placeholderValue,
];

export function isHeldBack(file: Analysis, rule: EnvRule, index: number): boolean {
  if (!file.isSettled) return !holdsForAnyReader(rule, file.line(index));
  return ABOUT_DECLARATIONS.includes(rule) && file.code.isPending;
}

/** Whether any of its findings is shown before the file's readers are known. */
export function maySpeakEarly(rule: EnvRule): boolean {
  return rule === invalidLine || ABOUT_TEXT.includes(rule);
}

function holdsForAnyReader(rule: EnvRule, line: Line): boolean {
  const { statement } = line;
  if (rule === invalidLine)
    return statement.kind === "invalid" && statement.form !== "bare-key" && !looksLikeShellCode(line);
  return ABOUT_TEXT.includes(rule);
}
