// Searches for a way to write a setting that the loaders read as meant.
import { LIMITS } from "../limits";
import { scanText } from "../loaders";
import { isRuntime, type Chunk, type Loader } from "../loaders/loader";
import type { Viewpoint } from "../project/selection";
import { withLineFeeds } from "../syntax/characters";
import { scanStatement } from "../syntax/scanner";
import type { Setting } from "../syntax/statements";
import type { Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { shownName } from "./gate";
import type { Line } from "./line";
import {
  isWindowsPath,
  lookupFrom,
  meaningOf,
  textIn,
  unexpanded,
  withSegments,
  type Meaning,
  type Segment,
} from "./meaning";
import { causeOf, mismatchOf } from "./mismatch";
import type { Proposal } from "./verification";

/** What the setting should say. */
export interface Intent {
  readonly segments: readonly Segment[];
  /** With its `#`. By default, the one that the line has. */
  readonly comment?: string;
  /** By default, it is made from what changes. */
  readonly title?: string;
  /** Loaders that cannot expand references fail, where otherwise they may leave them as written. */
  readonly mustExpand?: boolean;
}

interface Spelling {
  /** The statement from its first character to its last. */
  readonly text: string;
  readonly steps: readonly string[];
}

const SENTINEL = "ENVSIGHT_NEXT_LINE";
const QUOTE_STEPS: Readonly<Record<string, string>> = {
  '"': "put the value in double quotes",
  "'": "put the value in single quotes",
  "`": "put the value in backticks",
  "": "remove the quotes",
};

/** Two versions of one library `among` those that are compared are told apart by their numbers. */
export function namesOf(loaders: readonly Loader[], among: readonly Loader[] = []): Shown {
  const hasNamesake = (loader: Loader): boolean =>
    among.some(({ id, name }) => name === loader.name && id !== loader.id);
  return shownName(listOf([...new Set(loaders.map((loader) => (hasNamesake(loader) ? loader.version : loader.name)))]));
}

/** One proposal that serves every loader, or else one for each group of loaders that some spelling serves. */
export function respell(line: Line, intent: Intent): Proposal[] {
  const { setting, loaders } = line;
  if (!setting || setting.text.length > LIMITS.respeltLength) return [];
  // The value goes on below a final backslash, so this line is not all of it.
  if (setting.quote === "" && line.content.endsWith("\\") && !isWindowsPath(line.content)) return [];
  const meaning = withSegments(line, intent.segments);
  const best = new Map<Loader, { spelling: Spelling; served: Viewpoint[] }>();
  const propose = (spelling: Spelling, served?: readonly Viewpoint[]): Proposal => ({
    title: shownName((intent.title ?? sentence(spelling.steps)) + (served ? ` (for ${namesOf(served, loaders)})` : "")),
    edits: [line.replace(setting, spelling.text)],
    corrects: setting.key,
    loaders: served,
    isAlternative: served !== undefined,
  });
  for (const spelling of spellingsOf(line, setting, intent)) {
    const served = loaders.filter((loader) => reads(line, loader, spelling.text, meaning, intent));
    if (served.length === loaders.length) return [propose(spelling)];
    if (spelling.text === setting.text.slice(setting.start, setting.end)) continue;
    for (const loader of served)
      if (served.length > (best.get(loader)?.served.length ?? 0)) best.set(loader, { spelling, served });
  }
  const groups = new Map([...best.values()].map(({ spelling, served }) => [spelling, served]));
  const needsFix = (loader: Loader): boolean =>
    mismatchOf(line) === undefined || causeOf(line, loader, false) !== undefined;
  return [...groups]
    .filter(([, served]) => served.some(needsFix))
    .map(([spelling, served]) => propose(spelling, served));
}

/** How to write a text as the setting's value, quotes included, so that every loader reads it. */
export function spellValue(line: Line, value: string): string | undefined {
  const { setting, key, loaders } = line;
  if (!setting) return undefined;
  const intent = { segments: [value] };
  const meaning = withSegments(line, intent.segments);
  const isRead = (text: string): boolean =>
    isWellFormed(line, text, intent) && loaders.every((loader) => reads(line, loader, text, meaning, intent));
  const spellings = valueSpellings(setting, intent, line.file.document.lineBreak, false);
  return spellings.find(({ text }) => isRead(`${key}=${text}`))?.text;
}

function sentence(steps: readonly string[]): string {
  const text = listOf(steps) || "rewrite the line";
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Reads the candidate alone, after the keys that it refers to and before a line that it must leave intact. */
function reads(line: Line, loader: Loader, text: string, meaning: Meaning, intent: Intent): boolean {
  const lookup = lookupFrom(line, loader);
  const assignments = meaning.references.flatMap(({ name }) => {
    const value = lookup(name);
    return value === undefined ? [] : [{ key: name, keyStart: 0, valueStart: 0, valueEnd: 0, value }];
  });
  const known = new Map(assignments.map(({ key, value }) => [key, value]));
  const above: Chunk = { text: "", lookAhead: 0, assignments, rejection: undefined };
  const { lineBreak } = line.file.document;
  const chunks = scanText(loader, `${text}${lineBreak}${SENTINEL}=1${lineBreak}`);
  const { values, failures } = loader.evaluate([above, ...chunks], (name) => known.get(name));
  const value = values.get(line.key);
  if (failures.size > 0 || values.get(SENTINEL) !== "1" || typeof value !== "string") return false;
  const keepsReferences = loader.references === "none" && !intent.mustExpand;
  const expected = keepsReferences ? unexpanded(meaning.segments) : meaning.valueIn(loader);
  return value === expected || withLineFeeds(value) === expected || (isRuntime(expected) && isRuntime(value));
}

/** The smallest changes come first. */
function* spellingsOf(line: Line, setting: Setting, intent: Intent): Generator<Spelling> {
  const { text, key } = setting;
  const { lineBreak } = line.file.document;
  const exported = setting.keyStart > setting.start;
  const tightened = text[setting.separator] === ":" ? "write `=` for `:`" : "remove the spaces around `=`";
  const heads = distinct([
    { text: text.slice(setting.start, setting.valueStart), steps: [] },
    { text: `${exported ? "export " : ""}${key}=`, steps: [tightened] },
    { text: `${key}=`, steps: ["remove `export`"] },
  ]).filter((head) => !head.text.includes(":", head.text.indexOf(key) + key.length));
  const comment = intent.comment ?? text.slice(setting.commentStart, setting.end).trimEnd();
  const keepsTail = intent.comment === undefined && !setting.flaw;
  const tails = distinct([
    ...(keepsTail ? [{ text: text.slice(setting.valueEnd, setting.end), steps: [] }] : []),
    {
      text: comment && ` ${comment}`,
      steps: [comment ? "put a space before the comment" : "remove the trailing space"],
    },
  ]);
  const values = valueSpellings(setting, intent, lineBreak, intent.segments === meaningOf(line).segments);
  for (const value of values) {
    for (const head of heads) {
      const steps = [...head.steps, ...value.steps];
      const candidates = tails.map((tail) => ({
        text: head.text + value.text + tail.text,
        steps: [...steps, ...tail.steps],
      }));
      if (comment) {
        const moved = comment + lineBreak + text.slice(0, setting.start) + head.text + value.text;
        candidates.push({ text: moved, steps: [...steps, "move the comment above the line"] });
      }
      if (isWellFormed(line, head.text + value.text, intent)) yield* candidates;
    }
  }
}

/** Also for a person: an escaped `$` must not come to look like a reference. */
function isWellFormed(line: Line, text: string, { segments }: Intent): boolean {
  const statement = scanStatement(text, 0);
  if (statement.kind !== "setting" || statement.flaw || statement.valueEnd !== text.length) return false;
  const meant = segments.filter((segment) => typeof segment !== "string").length;
  return (
    statement.quote === "'" || statement.expansions.length <= Math.max(meant, line.setting?.expansions.length ?? 0)
  );
}

function valueSpellings(setting: Setting, { segments }: Intent, lineBreak: string, keepsMeaning: boolean): Spelling[] {
  const literal = textIn(segments);
  const prefersSingle = /["$\\]/.test(literal) && segments.every((segment) => typeof segment === "string");
  const own = setting.quote.length === 1 ? [setting.quote] : [];
  const bare = setting.quote === "" && /^[\w.,:/@%+=-]*$/.test(literal) ? [""] : [];
  const quotes = new Set([
    ...bare,
    ...(literal.includes("\\") ? [] : own),
    ...(prefersSingle ? ["'", '"'] : ['"', "'"]),
    "",
    "`",
  ]);
  const written = setting.text.slice(setting.valueStart, setting.valueEnd);
  const spellings: Spelling[] = keepsMeaning && !setting.flaw ? [{ text: written, steps: [] }] : [];
  for (const dollar of literal.includes("$") ? ["$", "\\$", "$$"] : ["$"]) {
    // Single quotes keep a backslash in most loaders, so an escape belongs in double quotes.
    for (const quote of dollar === "$" ? quotes : ['"', "", "'"]) {
      for (const backslash of ["\\", "\\\\"]) {
        for (const newline of quote === "" ? ["\\n"] : [lineBreak, "\\n"]) {
          const escapes: Record<string, string> = { $: dollar, "\\": backslash, "\n": newline, [quote]: `\\${quote}` };
          const body = segments.map((segment) => spellSegment(segment, escapes)).join("");
          const steps = [
            ...(quote === setting.quote ? [] : [QUOTE_STEPS[quote] ?? ""]),
            ...(dollar === "$" ? [] : [`write \`$\` as \`${dollar}\``]),
            ...(backslash === "\\" ? [] : ["double the backslashes"]),
            ...(quote === setting.quote &&
            body.split("\\").length < written.split("\\").length &&
            !literal.includes("\n")
              ? ["remove the escapes"]
              : []),
            ...(newline === lineBreak && literal.includes("\n") && !/[\r\n]/.test(written)
              ? ["use real line breaks"]
              : []),
            ...(segments.some((each) => typeof each !== "string" && each.reference?.braced === false)
              ? ["put the references in braces"]
              : []),
          ];
          spellings.push({ text: quote + body + quote, steps });
        }
      }
    }
  }
  return distinct(spellings);
}

function spellSegment(segment: Segment, escapes: Readonly<Record<string, string>>): string {
  if (typeof segment === "string") return segment.replace(/[$\\\n"'`]/g, (char) => escapes[char] ?? char);
  return segment.reference?.braced === false ? `\${${segment.reference.name}}` : segment.source;
}

function distinct(spellings: readonly Spelling[]): Spelling[] {
  return spellings.filter((each, index) => spellings.findIndex((other) => other.text === each.text) === index);
}
