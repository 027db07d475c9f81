// Whether a loader reads a value in a way that its author could have meant.
import { isRuntime, type Loader, type Lookup } from "../loaders/loader";
import { withLineFeeds } from "../syntax/characters";
import { contentOf, type Setting } from "../syntax/statements";
import { SYSTEM_VARIABLE } from "../values/well-known";
import type { Line } from "./line";
import {
  isModelledOperator,
  isWindowsPath,
  lookupFrom,
  meaningIf,
  meaningOf,
  render,
  textIn,
  type Meaning,
  type Segment,
} from "./meaning";
import { outcomeOf } from "./outcome";

/** `exact` is the likeliest meaning. An `idiom` is right for this loader, but others read it otherwise. */
export type Agreement = "exact" | "idiom" | undefined;

export function agreementOf(line: Line, setting: Setting, loader: Loader, read: string): Agreement {
  if (read === contentOf(setting) && !/[$\\]/.test(read)) return "exact";
  const meaning = meaningOf(line);
  const value = setting.lineBreaks > 1 ? withLineFeeds(read) : read;
  if (isRuntime(value)) return losesDollarAtRunTime(line, setting) ? undefined : "exact";
  const meant = meaning.valueIn(loader);
  if (value === meant || read === meant) return "exact";
  if (isRuntime(meant) && isFineUnexpanded(line, loader, meaning)) return "exact";
  if (meaning.references.some(({ name }) => isSetByCode(line, loader, name))) return "exact";
  for (const other of equivalents(line, setting, loader)) if (value === other) return "exact";
  for (const idiom of idioms(line, setting, loader)) if (value === idiom) return "idiom";
  if (loader.refersInParentheses && refersInParentheses(line, loader)) return "idiom";
  return loader.isShell && isShellIdiom(setting) ? "idiom" : undefined;
}

/** By a line that is no setting, such as make's `A := 1`, so what was meant is not known. */
export function isSetByCode({ file, key }: Line, loader: Loader, name: string): boolean {
  if (!loader.ownSyntax || name === key || file.document.keys.last.has(name)) return false;
  return file.readingBy(loader).values.has(name);
}

/** `$(HOST)` and `$(strip x)` are meant so. `$(pwd)` is meant for a shell, and `$HOST` beside them is still misread. */
function refersInParentheses(line: Line, loader: Loader): boolean {
  const { segments, references } = meaningOf(line);
  const isMeant = (segment: Segment): boolean => {
    const name = typeof segment === "string" ? undefined : /^\$\(([a-z]\w*)\)$/.exec(segment.source)?.[1];
    return name === undefined || line.file.readingBy(loader).values.has(name);
  };
  if (references.some(({ braced }) => !braced)) return false;
  return line.content.includes("$(") && !/\$[^({$]/.test(textIn(segments)) && segments.every(isMeant);
}

function losesDollarAtRunTime(line: Line, setting: Setting): boolean {
  const text = textIn(meaningOf(line).segments).replace(/\$\$(?!\w)/g, (pid) => (line.isSecret ? pid : ""));
  const isEscaped = contentOf(setting).includes("\\$");
  return (/\$[$(?#0-]/.test(text) && !isEscaped) || (line.isSecret && setting.quote !== "`" && text.includes("`"));
}

function hasCommand(segments: readonly Segment[]): boolean {
  return segments.some((segment) => typeof segment !== "string" && !segment.reference);
}

/** A command inside a longer text is often meant for a shell that gets the value later. */
function isFineUnexpanded(line: Line, loader: Loader, { segments, references }: Meaning): boolean {
  if (loader.isShell) return true;
  if (!hasCommand(segments)) return references.every(({ operator }) => isModelledOperator(operator));
  return segments.length > 1 && outcomeOf(line, loader).value?.includes("$(") === true;
}

/** Readings that differ from the likeliest only where nobody can tell which was meant, or where it does not matter. */
function* equivalents(line: Line, setting: Setting, loader: Loader): Generator<string> {
  const lookup = lookupFrom(line, loader);
  const isDefined = (name: string): boolean => lookup(name) !== undefined;
  // An unset `$NAME` may be plain text, and an unset `${NAME}` waits for the process environment.
  yield meaningIf(line, {
    isExpansion: (each) => {
      if (each.kind === "command") return setting.quote !== "'" && hasCommand(meaningOf(line).segments);
      if (!meaningOf(line).references.includes(each)) return false;
      if (isDefined(each.name) || each.operator !== "") return true;
      return each.braced ? loader.references === "none" : SYSTEM_VARIABLE.test(each.name);
    },
  }).valueIn(loader);
  // Where the first of two definitions wins, a reference may still see the nearer. The duplicate is the fault.
  if (loader.duplicates === "first-wins") yield render(meaningOf(line).segments, nearestFrom(line, loader));
  if (isWindowsPath(contentOf(setting))) yield meaningIf(line, { unescape: (text) => text }).valueIn(loader);
}

function nearestFrom(line: Line, loader: Loader): Lookup {
  return (name) => {
    const nearest = line.targetOf(name);
    const isAbove = nearest !== undefined && nearest.index < line.index;
    return isAbove ? (outcomeOf(nearest, loader).value ?? undefined) : lookupFrom(line, loader)(name);
  };
}

function* idioms(line: Line, setting: Setting, loader: Loader): Generator<string> {
  const lookup = lookupFrom(line, loader);
  const respelt = (pattern: RegExp, replacement: string): string =>
    render(
      meaningOf(line).segments.map((each) => (typeof each === "string" ? each.replace(pattern, replacement) : each)),
      lookup,
    );
  if (loader.escapesDollarByDoubling) yield respelt(/\$\$/g, "$");
  if (setting.quote === "'") {
    yield respelt(/\\\$/g, "$");
    const isKnown = (name: string): boolean => lookup(name) !== undefined;
    yield meaningIf(line, {
      isExpansion: (each) => each.kind === "reference" && (isKnown(each.name) || each.operator !== ""),
    }).valueIn(loader);
  }
  if (setting.quote !== '"' && !isWindowsPath(contentOf(setting))) yield respelt(/\\([^A-Za-z\d\n])/g, "$1");
  if (loader.isShell && setting.quote === '"') yield respelt(/\\\n|\\(`)/g, "$1");
}

const LONGEST_IDIOM = 2000;
const ENDS_WITH_ONLY_SEMICOLON = /^[^;]*;$/;
/** A final backslash, except in a path such as `C:\dir\`. */
const CONTINUES_BELOW = /(?<!:\\.*)\\$/;
/** As in `A=1 B=2` and `A=1; export B=2`. */
const HAS_NEXT_ASSIGNMENT = /^[^\s;]*;? +(?:export +)?[A-Z_][A-Z\d_]*=/;

function isShellIdiom(setting: Setting): boolean {
  if (setting.quote !== "") return false;
  const content = contentOf(setting).slice(0, LONGEST_IDIOM);
  const hasAnsiQuotes = content.startsWith("$'");
  return (
    hasAnsiQuotes ||
    ENDS_WITH_ONLY_SEMICOLON.test(content) ||
    CONTINUES_BELOW.test(content) ||
    HAS_NEXT_ASSIGNMENT.test(content)
  );
}
