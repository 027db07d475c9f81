// What is left to fill in. The editor, the table and the command line all count from here.
import type { Analysis } from "../../analysis/analysis";
import { isFilledElsewhere } from "../../analysis/filling";
import { isSecretKey, shownKey, shownName } from "../../analysis/gate";
import type { Line } from "../../analysis/line";
import { pairingOf } from "../../analysis/pairing";
import { agreedAmong, isSideProgram, neededByTools, requirementOf } from "../../analysis/requirements";
import type { Finding } from "../../checking/checker";
import { Levels } from "../../checking/levels";
import { isSopsFile } from "../../document/sops";
import { doesWithoutValue } from "../../references/key-reference";
import { invalidValue } from "../../rules/invalid-value";
import { templateNameOf } from "../../rules/missing-keys";
import { placeholderValue } from "../../rules/placeholder-value";
import { contentOf } from "../../syntax/statements";
import { isPlaceholder } from "../../values/placeholders";
import { say, type Shown } from "../../values/shown";
import { notesOn } from "./documentation";
import { holdsPlaceholder, secretFormFor } from "./values";

/** The program stops without a `required` value. It is meant to have a `wanted` one, but may start without. */
export type Urgency = "required" | "wanted" | "optional";

interface Need {
  readonly urgency: Urgency;
  /** A phrase, such as "required by src/env.ts:4". */
  readonly reason: Shown;
}

export interface Todo extends Need {
  readonly key: Shown;
  /** Absent if the file lacks the key. */
  readonly line: Line | undefined;
  /** It is to be hidden as it is typed. */
  readonly isSecret: boolean;
  readonly canGenerate: boolean;
}

const OPTIONAL: Need = { urgency: "optional", reason: say`optional` };
const SAYS_OPTIONAL = /\boptional\b|\b(?:not|only) (?:required|needed)\b|\bleave (?:\w+ )?(?:empty|blank)\b/i;
/** Not "Required for Google sign-in", which holds only for those who want that. */
const SAYS_REQUIRED = /(?:^|[([])required\b(?! +(?:if|when|for|only|to|by|with|in|on|unless)\b)/im;

/** The address of a database, a queue or a webhook. Only the value shows whether it has a password, which is too late. */
const MAY_HOLD_CREDENTIALS =
  /(?:DATABASE|DB|POSTGRES|SQL|MONGO|REDIS|AMQP|BROKER|SMTP|WEBHOOK|PROXY|^DIRECT)\w*_UR[LI]|DSN$|CONNECTION_STRING/i;

function requiredBy(source: string): Need {
  return { urgency: "required", reason: say`required by ${shownName(source)}` };
}

function requirementFor({ file, key, spec }: Line): Need | undefined {
  if (spec.required) return { urgency: "required", reason: say`required` };
  const declaration = requirementOf(file, key);
  if (declaration) return requiredBy(file.code.placeOf(declaration));
  const need = neededByTools(file, (each) => each === key).get(key);
  return need && !need.mayBeEmpty ? requiredBy(need.by) : undefined;
}

function needOfEmpty(line: Line): Need {
  const { file, key, spec } = line;
  const notes = notesOn(file, key);
  if (spec.required === false || spec.deprecated !== undefined || SAYS_OPTIONAL.test(notes)) return OPTIONAL;
  if (SAYS_REQUIRED.test(notes)) return { urgency: "wanted", reason: say`its comment says that it is required` };
  const declarations = file.code.declarationsOf(key);
  const insisting = agreedAmong(
    declarations,
    (each) => each.isRequired || !!each.hasNoDefault || (!each.emptyIsMissing && !!each.judge("")),
  );
  if (insisting) return { urgency: "wanted", reason: say`${shownName(file.code.placeOf(insisting))} needs a value` };
  if (declarations.length > 0) return OPTIONAL;
  // Configuration files only hand a value on, and do not show whether an empty one will do.
  const reads = [...(file.code.readsOf(key)?.values() ?? [])]
    .flat()
    .filter(({ role, via, path }) => role === "read" && via !== "pattern" && !isSideProgram(file, path));
  const [first] = reads;
  if (first && !reads.some(doesWithoutValue))
    return { urgency: "wanted", reason: say`${shownName(file.code.placeOf(first))} reads it with no default` };
  if (file.templateDeclarations(key).some(({ setting }) => isPlaceholder(contentOf(setting))))
    return { urgency: "wanted", reason: say`${templateNameOf(file)} has a placeholder for it` };
  return secretFormFor(file, key) ? { urgency: "wanted", reason: say`needs a secret` } : OPTIONAL;
}

function needOf(line: Line, levels: Levels, fault: Finding | undefined): Need | undefined {
  if (line.content === "") {
    if (isFilledElsewhere(line)) return undefined;
    return (
      requirementFor(line) ??
      (fault ? { urgency: "required", reason: say`must have a value, or else be deleted` } : needOfEmpty(line))
    );
  }
  if (!holdsPlaceholder(line)) return fault && { urgency: "required", reason: say`has a value that is not valid` };
  const isAccepted = levels.of(placeholderValue) === "off" || levels.ignores(placeholderValue, line.index);
  if (isAccepted || isFilledElsewhere(line)) return undefined;
  const requirement = requirementFor(line);
  if (requirement) return { urgency: "required", reason: say`placeholder, ${requirement.reason}` };
  return { urgency: "wanted", reason: say`placeholder` };
}

function missingIn(file: Analysis): [string, Need][] {
  const { missingRequired, missingInCode, missingForTools, unknown } = pairingOf(file);
  const misspelt = [...new Set(unknown.values())].flatMap((key) =>
    key === undefined ? [] : (requirementOf(file, key) ?? []),
  );
  return [
    ...missingRequired.map((each): [string, Need] => [each.setting.key, requiredBy(templateNameOf(file, each))]),
    ...[...missingInCode, ...misspelt].map((each): [string, Need] => [each.key, requiredBy(file.code.placeOf(each))]),
    ...[...missingForTools].map(([key, { by }]): [string, Need] => [key, requiredBy(by)]),
  ];
}

/** In the order of the file, and then the keys that it lacks. `findings` are the file's. */
export function todosOf(file: Analysis, findings: readonly Finding[]): Todo[] {
  const { context, document } = file;
  if (context.isTemplate || context.config.isExcluded || isSopsFile(document)) return [];
  const levels = new Levels(file);
  const invalid = findings.filter(({ rule, severity }) => rule === invalidValue && severity === "error");
  const faults = new Map(invalid.map((finding) => [finding.index, finding]));
  const lines = [...document.keys.last.keys()]
    .flatMap((key) => file.lineOf(key) ?? [])
    .sort((a, b) => a.index - b.index);
  const needs = lines.map((line): [string, Need | undefined] => [
    line.key,
    needOf(line, levels, faults.get(line.index)),
  ]);
  return [...needs, ...missingIn(file)].flatMap(([name, need]) => {
    const key = need && shownKey(name, file);
    if (!need || !key) return [];
    const canGenerate = secretFormFor(file, key) !== undefined;
    const isSecret = canGenerate || isSecretKey(file, key) || MAY_HOLD_CREDENTIALS.test(key);
    return { ...need, key, line: file.lineOf(key), isSecret, canGenerate };
  });
}

export function isLeftToDo({ urgency }: Todo): boolean {
  return urgency !== "optional";
}
