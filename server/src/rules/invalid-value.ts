import { isFilledElsewhere } from "../analysis/filling";
import { isWithheld, labelOf, mayShowSample, shownName, shownNote } from "../analysis/gate";
import { placementsFor } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { agreedAmong, isLeftToTestSetup, isPassedOver, isSetByLauncher, isSideProgram } from "../analysis/requirements";
import { respell } from "../analysis/respelling";
import { settledValue } from "../analysis/settled-value";
import { fileThatTreats } from "../analysis/treatment";
import type { Proposal } from "../analysis/verification";
import type { KeyDeclaration, Objection } from "../code/libraries/schema";
import { isSourceFile } from "../code/source-paths";
import { contentOf, keySpan, valueSpan } from "../syntax/statements";
import { likeliestChoice } from "../values/choices";
import { checkDeclared, membersOf } from "../values/declared-types";
import type { Term } from "../values/decorators";
import { checkInferred, checkUrl, type Doubt } from "../values/inferred-types";
import { withPercentsDoubled } from "../values/parameters";
import { mayBePlaceholder } from "../values/placeholders";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

interface Verdict extends Doubt {
  /** The program will not start, or a declared `@type` is broken. */
  readonly isError?: boolean;
  /** The values that are allowed, where they can be listed and shown. */
  readonly choices?: readonly string[];
}

type Correction = NonNullable<Doubt["correction"]>;

const HIDDEN_MEMBERS = "one of its declared values";
const BOOLEANS = ["true", "false"];
/** Each is verified on the whole file. Completion offers them all. */
const MOST_CHOICES = 30;

/** With one of these as the template's value, the inferred checks know how to correct a slip. */
const SAMPLES = new Map(Object.entries({ boolean: "true", number: "0", port: "0" }));

export function verdictOn(line: Line): Verdict | undefined {
  const value = settledValue(line);
  if (value === undefined) return undefined;
  const { file, key } = line;
  const { type } = line.spec;
  const declarations = file.code.declarationsOf(key);
  const judges = declarations.length > 0 ? declarations : castsOf(line, value);
  const declared = (type && byDecorator(line, type, value)) ?? bySchema(line, judges, value);
  if (declared || type || value === "") return declared;
  if (declarations.length > 0) {
    // A schema that takes any text hands a URL on, to a parser that it does not speak for.
    const isVouchedFor = declarations.some((each) => each.type === "URL") || mayBePlaceholder(value);
    return isVouchedFor ? undefined : checkUrl(value);
  }
  const [sample] = file.templateDeclarations(key);
  return checkInferred(key, value, sample ? contentOf(sample.setting) : "");
}

function castsOf({ file, key }: Line, value: string): readonly KeyDeclaration[] {
  const { code } = file;
  const found = code.ask((whole) => {
    const naming = new Set([...code.plainReadersOf(key), ...whole.index.filesWithWord(key).filter(isSourceFile)]);
    const paths = [...naming].filter((path) => code.gets(path, key));
    return whole.conversionsOf(key, value, paths);
  });
  return found ?? [];
}

function areHidden(line: Line, members: readonly string[]): boolean {
  return isWithheld(line) || members.some((member) => !mayShowSample(line.file, line.key, member));
}

function byDecorator(line: Line, type: Term, value: string): Verdict | undefined {
  const { file } = line;
  const isExempt =
    value === "" ||
    (file.context.isTemplate && mayBePlaceholder(value)) ||
    (type.text === "port" && isPortMapping(line, value));
  const expected = isExempt ? undefined : checkDeclared(type, value, file.project.host.testPattern);
  if (expected === undefined) return undefined;
  const members = type.text === "enum" ? (membersOf(type) ?? []) : [];
  if (type.text === "enum" && areHidden(line, members)) return { isError: true, problem: `must be ${HIDDEN_MEMBERS}` };
  return {
    isError: true,
    problem: `must be ${shownNote(file, line.key, expected)}`,
    ...remediesFor(line, value, type.text, members),
  };
}

function objectionOf(declaration: KeyDeclaration, value: string): Objection | undefined {
  return value === "" && declaration.emptyIsMissing ? undefined : declaration.judge(value);
}

function mayBeSupplied(line: Line): boolean {
  return isFilledElsewhere(line) || isSetByLauncher(line.file, line.key) || isLeftToTestSetup(line.file);
}

/** False where the value is only a sample, or the program gets another. */
function counts(line: Line, value: string, declaration: KeyDeclaration, { about }: Objection): boolean {
  const { file, key } = line;
  if (mayBePlaceholder(value) || isPassedOver(file, declaration)) return false;
  if (file.context.isTemplate) return value !== "" && about !== "other";
  if (value === "") return !isSideProgram(file, declaration.path) && !mayBeSupplied(line);
  const [main] = placementsFor(file, key);
  return !main?.higher.some(({ document }) => document.keys.last.has(key));
}

function bySchema(line: Line, declarations: readonly KeyDeclaration[], value: string): Verdict | undefined {
  const declaration = agreedAmong(declarations, (each) => objectionOf(each, value) !== undefined);
  const objection = declaration && objectionOf(declaration, value);
  if (!objection || !counts(line, value, declaration, objection)) return undefined;
  const hidesMembers = objection.about === "member" && areHidden(line, declaration.members ?? []);
  const expected = hidesMembers ? HIDDEN_MEMBERS : shownNote(line.file, line.key, objection.expected);
  const verdict = {
    isError: objection.stopsProgram,
    problem: `${value === "" ? "is empty, but " : ""}must be ${expected}, as ${line.file.code.placeOf(declaration)} declares`,
  };
  if (hidesMembers) return verdict;
  const usual = remediesFor(line, value, objection.about, declaration.members ?? []);
  const correction = value === "" ? undefined : (objection.correction ?? usual.correction);
  return {
    ...verdict,
    correction: correction && !declaration.judge(correction.value) ? correction : undefined,
    choices: usual.choices.filter((choice) => !declaration.judge(choice)),
  };
}

function remediesFor(
  line: Line,
  value: string,
  type: string,
  members: readonly string[],
): { correction: Correction | undefined; choices: readonly string[] } {
  const allowed = members.length === 0 && type === "boolean" ? BOOLEANS : members.filter(Boolean);
  const choices = areHidden(line, allowed) ? [] : allowed;
  const likeliest = likeliestChoice(value, choices);
  if (likeliest !== undefined) return { correction: changeTo(likeliest), choices };
  return { correction: checkInferred(line.key, value, SAMPLES.get(type) ?? "")?.correction, choices };
}

function changeTo(value: string): Correction {
  return { title: `Change to ${value}`, value };
}

function isPortMapping({ file }: Line, value: string): boolean {
  return file.selection.own.some((loader) => loader.takesPortMappings) && /^[\d.:[\]]+:\d+$/.test(value);
}

function proposalsOf(line: Line, { title, value }: Correction): Proposal[] {
  if (!value.includes("%")) return respell(line, { segments: [value], title });
  if (!line.file.code.readsOf(line.key)) return [];
  const isResolved = fileThatTreats(line, "resolves-parameters") !== undefined;
  return respell(line, { segments: [isResolved ? withPercentsDoubled(value) : value], title });
}

export const invalidValue: EnvRule = {
  kind: "setting",
  name: "invalid-value",
  severity: "error",
  docs: {
    what: "The value that the loader reads breaks its declared `@type`, or the [schema in the program's code](schemas.md) refuses it; that is only a warning if the program would still run. With no declared type, it is a warning for a port above 65535, a letter in a number, a misspelt boolean, broken JSON, or a URL whose password needs percent-encoding.",
    fix: "Offers each member of an enum (up to 30, the likeliest first), `true` for `yes` where a boolean is strict, the right spelling, the password percent-encoded, or the form that the schema's library wants.",
    example: { env: "# @type=enum(development, production)\nAPP_ENV=prodution\n" },
  },
  checkLine: (line) => {
    const verdict = verdictOn(line);
    if (!verdict || !line.setting) return undefined;
    return {
      span: line.content === "" ? keySpan(line.setting) : valueSpan(line.setting),
      severity: verdict.isError ? undefined : "warning",
      message: say`${capitalised(labelOf(line))} ${shownName(verdict.problem)}.`,
    };
  },
  fixes: (line) => {
    // Writing the result out would copy what the references stand for.
    if (meaningOf(line).references.length > 0) return [];
    const { correction, choices = [] } = verdictOn(line) ?? {};
    const others = choices.slice(0, MOST_CHOICES).filter((choice) => choice !== correction?.value);
    const guesses = others.flatMap((choice) => proposalsOf(line, changeTo(choice)));
    return [
      ...(correction ? proposalsOf(line, correction) : []),
      ...guesses.map((proposal) => ({ ...proposal, isAlternative: true })),
    ];
  },
};
