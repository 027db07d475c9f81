// Finds where a loader departs from what was meant, and names the cause. Each cause has a rule of the same name.
import { isRuntime, type Loader } from "../loaders/loader";
import { contentOf, inlineComment, type Setting } from "../syntax/statements";
import { mayBePlaceholder } from "../values/placeholders";
import { agreementOf } from "./agreement";
import { cyclesBehind, cycleThrough } from "./dependencies";
import { perLine, type Line } from "./line";
import { isPem, isWindowsPath, meaningOf, textIn } from "./meaning";
import { isReadVerbatim, outcomeOf, type Outcome } from "./outcome";
import { losesUnder } from "./winners";

/** Where loaders go wrong in different ways, the first cause here is reported. */
const CAUSES = [
  "reference-cycle",
  "invalid-key",
  "colon-separator",
  "rejected-line",
  "swallowed-line",
  "value-cut",
  "dollar-expanded",
  "dollar-proxy",
  "shell-character",
  "skipped-line",
  "quotes-kept",
  "comment-in-value",
  "whitespace-kept",
  "changed-escape",
  "forward-reference",
  "unsupported-operator",
  "unexpanded-reference",
  "value-differs",
] as const;

export type Cause = (typeof CAUSES)[number];

export interface Mismatch {
  readonly cause: Cause;
  /** Those that go wrong for this cause. */
  readonly loaders: readonly [Loader, ...Loader[]];
  /** The first one's. */
  readonly outcome: Outcome;
}

/** Plain ASCII with no `=`. A tool that drops only lines which start with `#` sees the quotes in an indented one. */
const HARMLESS_COMMENT = /^(?![\t ].*["'])[\t -<>-~]{0,1000}\r?\n?$/;
export const SHELL_CHARACTER = /[ \t;&|<>()"'`]/;

/** The one difference to report between what was meant and what is read. */
export const mismatchOf = perLine(findMismatch);

function findMismatch(line: Line): Mismatch | undefined {
  const { file, statement, setting, loaders } = line;
  const isMalformed = setting?.flaw !== undefined || statement.kind === "invalid" || statement.kind === "conflict";
  if (isMalformed || line.isCall || (!setting && HARMLESS_COMMENT.test(statement.text))) return undefined;
  if (loaders.every((loader) => isReadVerbatim(line, loader))) return undefined;
  let causes = loaders.map((loader) => causeOf(line, loader, true));
  // A spelling that suits one loader is a fault where the file has several, and they disagree.
  if (line.isLoaderKnown && loaders.length > 1 && causes.every((cause) => !cause)) {
    const agree = new Set(loaders.map((loader) => outcomeOf(line, loader).value)).size === 1;
    if (!agree) causes = loaders.map((loader) => causeOf(line, loader, false));
  }
  if (causes.every((cause) => !cause)) return undefined;
  if (file.context.isTemplate && setting && mayBePlaceholder(contentOf(setting))) return undefined;
  const cause = CAUSES.find((each) => causes.includes(each) && (line.isLoaderKnown || losesDataSilently(line, each)));
  const [first, ...others] = loaders.filter((_, index) => causes[index] === cause);
  return cause && first && { cause, loaders: [first, ...others], outcome: outcomeOf(line, first) };
}

function losesDataSilently({ setting, file }: Line, cause: Cause): boolean {
  // A tool that has no model may well honour single quotes.
  if (cause === "dollar-expanded" && setting?.quote === "'" && file.unmodelledTools.length > 0) return false;
  if (cause === "changed-escape") return setting !== undefined && isWindowsPath(contentOf(setting));
  return /^(?:reference-cycle|colon-separator|swallowed-line|value-cut|dollar-expanded|skipped-line|forward-reference)$/.test(
    cause,
  );
}

/** Why one loader does not read the line as meant, if it does not. */
export function causeOf(line: Line, loader: Loader, allowsIdioms: boolean = true): Cause | undefined {
  const { setting } = line;
  const outcome = outcomeOf(line, loader);
  const { failure } = outcome;
  // The fault is on the line above, or the limit is ours, or the process environment will decide.
  if (outcome.isSwallowed || failure?.kind === "exceeds-limit" || failure?.kind === "needs-variable") return undefined;
  if (!setting) return failure ? "rejected-line" : outcome.swallows === undefined ? undefined : "swallowed-line";
  const cause = whyNotAsMeant(line, setting, loader, allowsIdioms);
  if (setting.expansions.length === 0 || loader.references === "none") return cause;
  // A cycle can read as meant, since nothing was meant. Its first line looks down the file, and reports for all.
  const cycle =
    cause || meaningOf(line).references.some(({ name }) => isForward(line, name)) ? cycleThrough(line) : undefined;
  if (cycle && (cycle.length > 1 || failure))
    return cycle.every((member) => member.index >= line.index) ? "reference-cycle" : undefined;
  const isVictim =
    failure && failure.kind !== "rejects" && cyclesBehind(line).some((member) => outcomeOf(member, loader).failure);
  return isVictim ? undefined : cause;
}

function whyNotAsMeant(line: Line, setting: Setting, loader: Loader, allowsIdioms: boolean): Cause | undefined {
  const outcome = outcomeOf(line, loader);
  const { value, failure } = outcome;
  if (failure || value === undefined) {
    if (setting.text[setting.separator] === ":") return "colon-separator";
    if (!outcome.taken && !takesKey(loader, setting.key)) return "invalid-key";
  }
  if (failure) return "rejected-line";
  if (outcome.swallows !== undefined) return "swallowed-line";
  // Some loaders leave out an empty value, or a key that only serves references, on purpose.
  const isLeftOut = value === undefined && outcome.taken !== undefined && !loader.isShell;
  const isHelper = line.key.startsWith("_") && line.file.document.keys.dependents.has(line.key);
  if (isLeftOut && (isHelper || meaningOf(line).valueIn(loader) === "")) return undefined;
  // A branch of its own language that is not taken.
  if (isLeftOut && loader.ownSyntax && /^\w+$/.test(line.key)) return undefined;
  if (value === undefined || value === null) return whyUnset(setting, loader);
  // Loaders that read the whole file first never expand a definition that is overridden.
  if (losesUnder(line.file, line.key, line.index, loader) && setting.text.includes("$")) return undefined;
  if (loader.takesLeadingDollarForName && value.startsWith("$") && !value.startsWith("${")) {
    const [whole] = meaningOf(line).references;
    return whole && value === `$${whole.name}` ? undefined : "dollar-proxy";
  }
  const agreement = agreementOf(line, setting, loader, value);
  if (agreement === "exact" || (agreement === "idiom" && allowsIdioms)) return undefined;
  return whyDifferent(line, setting, loader, value);
}

function takesKey(loader: Loader, key: string): boolean {
  return key === "__proto__" || loader.scan(`${key}=x\n`, 0, false).assignments[0]?.key === key;
}

function whyUnset(setting: Setting, loader: Loader): Cause | undefined {
  // An ordinary key, which the JavaScript loaders cannot store; warning of it would help nobody.
  if (setting.key === "__proto__") return undefined;
  if (!loader.isShell || setting.valueStart > setting.keyStart + setting.key.length + 1) return "skipped-line";
  const content = contentOf(setting);
  if (setting.quote === "" && /^\(.*\)$/s.test(content)) return undefined;
  return setting.quote === "" && SHELL_CHARACTER.test(content) ? "shell-character" : "skipped-line";
}

function whyDifferent(line: Line, setting: Setting, loader: Loader, read: string): Cause {
  const { segments, references } = meaningOf(line);
  const { quote, text } = setting;
  const content = contentOf(setting);
  const literal = textIn(segments);
  const takenEnd = outcomeOf(line, loader).taken?.end ?? 0;
  const count = (subject: string, char: string): number => subject.split(char).length;
  if (takenEnd < setting.valueEnd && /^\s*#/.test(text.slice(takenEnd))) return "value-cut";
  if (quote !== "" && read.trimStart().startsWith(quote) && !content.trimStart().startsWith(quote))
    return "quotes-kept";
  if (takenEnd > setting.commentStart && (inlineComment(setting) !== "" || read.includes("#")))
    return "comment-in-value";
  if (read.trim() === meaningOf(line).valueIn(loader)) return "whitespace-kept";
  if (literal.includes("$") && (isRuntime(read) || count(read, "$") < count(literal, "$"))) return "dollar-expanded";
  if (loader.isShell && (isRuntime(read) || (quote === "" && SHELL_CHARACTER.test(literal)))) return "shell-character";
  const isLeftAsWritten = (source: string): boolean => read.includes(source);
  const expansions = segments.flatMap((segment) => (typeof segment === "string" ? [] : [segment]));
  const expandsPlainly = loader.references !== "none" && quote !== "`";
  if (expandsPlainly && references.some((each) => each.operator !== "" && !isForward(line, each.name)))
    return "unsupported-operator";
  if (
    expansions.some(
      (each) =>
        isLeftAsWritten(each.source) &&
        !(each.reference?.braced && expandsPlainly && isForward(line, each.reference.name)),
    )
  ) {
    return "unexpanded-reference";
  }
  if (loader.references === "above" && references.some((each) => isForward(line, each.name)))
    return "forward-reference";
  if (references.some((each) => each.name === line.key)) return "reference-cycle";
  if (loader.needsUpperCaseReferences && references.some((each) => /[a-z]/.test(each.name)))
    return "unexpanded-reference";
  return content.includes("\\") || (isPem(content) && read.includes("\\")) ? "changed-escape" : "value-differs";
}

export function isForward(line: Line, name: string): boolean {
  return (line.targetOf(name)?.index ?? -1) > line.index;
}
