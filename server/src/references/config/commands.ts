// What a key's name means in a command line, or in a line of configuration that borrows the shell's spelling.
import { endOfLine } from "../../syntax/characters";
import { insertion, type Span } from "../../syntax/edits";
import { startsReaderOf } from "../outside-readers";
import { FORWARD, KEPT, MENTION, READ, SET, type Use } from "./file";

const LONGEST_LINE = 1000;

// Each of these is tested on the line up to the name.
const COMMENT = /^\s*(?:#|\/\/|;|<!--|rem\b)|^[^"']*\s#\s/i;
/** GitHub's contexts, Terraform's and Helm's variables, and Docker's build secrets. */
const IN_STORE = /\b(?:secrets|vars?|inputs|outputs)(?:\.|\[["'])$|\bid=$|\/secrets\/$|\bgh (?:secret|variable) set $/;
const EXPANDED = /\$[{(]?$/;
const SEARCHED_IN_FILE = /\b(?:grep|sed|awk)\b[^|;&]*[\s"'/^]$/;
/** `process.env.KEY` and GitHub's `env.KEY`; PowerShell's and VS Code's `env:KEY`; LiteLLM's `os.environ/KEY`. */
const PROPERTY_OF_ENVIRONMENT = /\b(?:env[:.]|environ\/)$/i;
/** In a template or a line of inline code, as `ENV.fetch("KEY")`, `{{ env "KEY" }}` and `env(KEY)`. */
const ARGUMENT_OF_LOOKUP = /env(?:iron)?(?:\.fetch|\.get)?[[( ]\\?["']$|["']env\($/i;
const PASSED_BY_NAME = /(?:^|[\s"'])(?:-e|--env|--build-arg)[ =]["']?$/;
const LISTED_BY_COMMAND = /\b(?:export|unset|printenv|PassEnv)(?: +[\w=-]+)* +$|,env=$|^\s*env +$/;
/** As in PHPUnit's `<env name="KEY">`, and in the lists of Terraform and Helm. */
const NAME_OF_ENTRY = /^\s*(?:- +|<(?:env|server) +)?name *[:=] *["']?$/;
/** tox lists the variables that its commands get, on one line or several. */
const LISTED_BY_TOX = /^pass_?env *=(?:[\w *,]|\r?\n[ \t])*(?![^])/m;
/** A query string, an option or a property has names of its own. */
const PART_OF_OTHER_NAME = /[-.?&]$/;

/** Where the name is that of a value in a store outside the project. */
export function namesStore(text: string, { start }: Span): boolean {
  return IN_STORE.test(lineBefore(text, start));
}

/** Where code that has no parser looks the name up in the environment. */
export function isLookedUp(text: string, { start }: Span): boolean {
  const before = lineBefore(text, start);
  return PROPERTY_OF_ENVIRONMENT.test(before) || ARGUMENT_OF_LOOKUP.test(before);
}

/** A generated file may be one long line, so only its last part is given. */
export function lineBefore(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - LONGEST_LINE), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** The command round an offset, with the lines that a backslash joins to it. */
function commandAt(text: string, offset: number): string {
  let start = offset - lineBefore(text, offset).length;
  while (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) start = text.lastIndexOf("\n", start - 2) + 1;
  let end = endOfLine(text, offset);
  while (text[end - 1] === "\\" && end < text.length) end = endOfLine(text, end + (text[end] === "\r" ? 2 : 1));
  const before = text
    .slice(start, offset)
    .split(/&&|\|\||;/)
    .at(-1);
  return `${before}${text.slice(offset, end).split(/&&|\|\||;/)[0]}`;
}

function isAssigned(before: string, after: string): boolean {
  if (PART_OF_OTHER_NAME.test(before)) return false;
  // INI files and their kin have spaces round the sign, and the name first on its line or in its braces.
  return /^=(?!=)/.test(after) || (/(?:^|[{,])\s*["']?$/.test(before) && /^["']? *=(?!=)/.test(after));
}

export function useInCommand(text: string, span: Span): Use {
  const key = text.slice(span.start, span.end);
  const before = lineBefore(text, span.start);
  const after = text.slice(span.end, endOfLine(text, span.end));
  if (IN_STORE.test(before)) return KEPT;
  if (COMMENT.test(before)) return MENTION;
  const isExpanded = EXPANDED.test(before) || (before.endsWith("%") && after.startsWith("%"));
  if (isExpanded || isLookedUp(text, span) || SEARCHED_IN_FILE.test(before)) return READ;
  const isForOther = (): boolean => startsReaderOf(commandAt(text, span.start), key);
  if (isAssigned(before, after)) return isForOther() || after.includes("GITHUB_OUTPUT") ? KEPT : SET;
  if (PASSED_BY_NAME.test(before))
    return isForOther() ? { ...FORWARD, rename: (newKey) => [insertion(span.end, `=$${newKey}`)] } : FORWARD;
  if (LISTED_BY_COMMAND.test(before)) return FORWARD;
  if (LISTED_BY_TOX.test(text.slice(Math.max(0, span.start - LONGEST_LINE), span.start))) return FORWARD;
  return NAME_OF_ENTRY.test(before) && /^(?:["']|\s*$)/.test(after) ? SET : MENTION;
}
