import { byteOrderMark } from "./byte-order-mark";
import { cachedConfig } from "./cached-config";
import { caseCollision } from "./case-collision";
import { changedEscape } from "./changed-escape";
import { colonSeparator } from "./colon-separator";
import { commentInValue } from "./comment-in-value";
import { databasePassword } from "./database-password";
import { deprecatedKey } from "./deprecated-key";
import { dollarExpanded } from "./dollar-expanded";
import { dollarProxy } from "./dollar-proxy";
import { duplicateKey } from "./duplicate-key";
import { emptyKey } from "./empty-key";
import { encoding } from "./encoding";
import { extraKey } from "./extra-key";
import { fileLimit } from "./file-limit";
import { forwardReference } from "./forward-reference";
import { invalidConfig } from "./invalid-config";
import { invalidKey } from "./invalid-key";
import { invalidLine } from "./invalid-line";
import { invalidValue } from "./invalid-value";
import { invisibleCharacter } from "./invisible-character";
import { lineEnding } from "./line-ending";
import { loopbackInContainer } from "./loopback-in-container";
import { mergeConflict } from "./merge-conflict";
import { missingEnvFile } from "./missing-env-file";
import { missingInTemplate } from "./missing-in-template";
import { missingKeys } from "./missing-keys";
import { misspeltKey } from "./misspelt-key";
import { neverLoaded } from "./never-loaded";
import { notInBuild } from "./not-in-build";
import { notInTurbo } from "./not-in-turbo";
import { notInWorkflow } from "./not-in-workflow";
import { notInterpolated } from "./not-interpolated";
import { notPassed } from "./not-passed";
import { outdatedKey } from "./outdated-key";
import { overriddenKey } from "./overridden-key";
import { placeholderValue } from "./placeholder-value";
import { publicSecret } from "./public-secret";
import { quotesKept } from "./quotes-kept";
import { readBeforeLoad } from "./read-before-load";
import { referenceCycle } from "./reference-cycle";
import { rejectedLine } from "./rejected-line";
import { requiredKey } from "./required-key";
import type { Rule } from "./rule";
import { secretInImage } from "./secret-in-image";
import { secretInTemplate } from "./secret-in-template";
import { shellCharacter } from "./shell-character";
import { skippedLine } from "./skipped-line";
import { smartQuotes } from "./smart-quotes";
import { strayParameter } from "./stray-parameter";
import { strayPunctuation } from "./stray-punctuation";
import { swallowedLine } from "./swallowed-line";
import { systemKey } from "./system-key";
import { textAfterQuote } from "./text-after-quote";
import { truthyFalse } from "./truthy-false";
import { unclosedQuote } from "./unclosed-quote";
import { unclosedReference } from "./unclosed-reference";
import { undeclaredKey } from "./undeclared-key";
import { undefinedReference } from "./undefined-reference";
import { unencryptedSecret } from "./unencrypted-secret";
import { unexpandedReference } from "./unexpanded-reference";
import { unignoredSecrets } from "./unignored-secrets";
import { unknownKey } from "./unknown-key";
import { unloadedFile } from "./unloaded-file";
import { unloadedMode } from "./unloaded-mode";
import { unquotedMultiline } from "./unquoted-multiline";
import { unreachableKey } from "./unreachable-key";
import { unsetVariable } from "./unset-variable";
import { unsupportedOperator } from "./unsupported-operator";
import { unusedKey } from "./unused-key";
import { valueAsKey } from "./value-as-key";
import { valueCut } from "./value-cut";
import { valueDiffers } from "./value-differs";
import { whitespaceKept } from "./whitespace-kept";

const CHECKS: readonly Rule[] = [
  // Syntax
  mergeConflict,
  invalidLine,
  emptyKey,
  invalidKey,
  unclosedQuote,
  textAfterQuote,
  unclosedReference,
  unquotedMultiline,
  invisibleCharacter,
  smartQuotes,
  colonSeparator,
  // What the loader reads
  fileLimit,
  rejectedLine,
  swallowedLine,
  skippedLine,
  strayPunctuation,
  valueCut,
  commentInValue,
  dollarExpanded,
  dollarProxy,
  shellCharacter,
  quotesKept,
  whitespaceKept,
  changedEscape,
  unexpandedReference,
  unsupportedOperator,
  forwardReference,
  referenceCycle,
  valueDiffers,
  byteOrderMark,
  lineEnding,
  encoding,
  // The project round the file
  unloadedFile,
  unloadedMode,
  readBeforeLoad,
  neverLoaded,
  cachedConfig,
  missingEnvFile,
  notInterpolated,
  notPassed,
  notInBuild,
  notInTurbo,
  notInWorkflow,
  overriddenKey,
  unsetVariable,
  databasePassword,
  loopbackInContainer,
  systemKey,
  // Keys and references
  duplicateKey,
  caseCollision,
  undefinedReference,
  extraKey,
  outdatedKey,
  unusedKey,
  // Source code
  valueAsKey,
  misspeltKey,
  unreachableKey,
  undeclaredKey,
  // Templates and types
  missingKeys,
  missingInTemplate,
  unknownKey,
  requiredKey,
  invalidValue,
  strayParameter,
  truthyFalse,
  placeholderValue,
  deprecatedKey,
  // Secrets
  publicSecret,
  secretInTemplate,
  unignoredSecrets,
  secretInImage,
  unencryptedSecret,
];

/** Where several rules could speak of one line, the first here does. */
export const RULES: readonly Rule[] = [...CHECKS, invalidConfig(CHECKS.map((rule) => rule.name))];
