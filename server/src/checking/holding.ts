// While the evidence about a file's readers is still being gathered, only findings that no reader can overturn are shown.
import type { Line } from "../analysis/line";
import { deprecatedKey } from "../rules/deprecated-key";
import { emptyKey } from "../rules/empty-key";
import { encoding } from "../rules/encoding";
import { invalidLine } from "../rules/invalid-line";
import { invisibleCharacter } from "../rules/invisible-character";
import { mergeConflict } from "../rules/merge-conflict";
import type { EnvRule } from "../rules/rule";
import { secretInTemplate } from "../rules/secret-in-template";
import { looksLikeShellCode } from "../rules/shell-code";
import { smartQuotes } from "../rules/smart-quotes";
import { unclosedQuote } from "../rules/unclosed-quote";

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

export function holdsForAnyReader(rule: EnvRule, line: Line): boolean {
  const { statement } = line;
  if (rule === invalidLine)
    return statement.kind === "invalid" && statement.form !== "bare-key" && !looksLikeShellCode(line);
  return ABOUT_TEXT.includes(rule);
}
