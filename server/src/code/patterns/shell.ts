// Shell scripts, and the files that borrow their `$KEY`.
import { endOfLine } from "../../syntax/characters";
import type { Span } from "../../syntax/edits";
import type { Read } from "../read";
import { detached } from "../text-search";
import { matchesOf, outsideComments, readAt, type Format } from "./format";
import { called, HASH_COMMENT, lexer, pattern, UPPER_CASE_NAME, WHOLE_LINE_COMMENT } from "./syntax";

const r = String.raw;
const KEY = r`(?<key>${UPPER_CASE_NAME})\b`;

const UNESCAPED_DOLLAR = r`(?<![$\\])\$`;
const EXPANSION = pattern(r`${UNESCAPED_DOLLAR}\{?${KEY}`);
const DEFAULT = /^:?-([^}$\n]+)\}/;
const COMPARED_WITH_BOOLEAN = /^\}?["']?\s*(?:[!=]=|=)\s*["']?(?:true|false)\b/;
const CONTEXT = 120;

/** `KEY=1 command` sets it for that command alone. */
const NO_COMMAND_FOLLOWS = r`(?!\S* +[a-z./])`;
const UNINDENTED_ASSIGNMENT = pattern(r`^(?:export |readonly )?${KEY}=${NO_COMMAND_FOLLOWS}`);
const BOUND_BY_KEYWORD = pattern(r`\b(?:local +|for +|read +(?:-\w+ +)*)${KEY}`);
const START_OF_COMMAND = r`^[ \t]*|(?:[;&|)]|\bthen|\belse|\bexport) +`;
const ANY_ASSIGNMENT = pattern(r`(?:${START_OF_COMMAND})${KEY}=`);

export const TASKFILE_NAME = /^[Tt]askfile(?:\.dist)?\.ya?ml$/;
export const JUSTFILE_NAME = /^\.?[Jj]ustfile$/;
export const SHELL_SHEBANG = /^#!.*\b(?:ba|z|da|k|a)?sh\b/;

/** `name` is the span of the name in `$KEY` or `${KEY:-default}`. */
export function expansionAt(text: string, name: Span): Read {
  const after = text.slice(name.end, name.end + CONTEXT);
  const type = COMPARED_WITH_BOOLEAN.test(after) ? "boolean" : undefined;
  const fallback = DEFAULT.exec(after)?.[1];
  return { ...readAt(text, name), type, fallback: fallback && detached(fallback.replace(/^(["'])(.*)\1$/, "$2")) };
}

function expansionsIn(text: string): Read[] {
  return matchesOf([EXPANSION], text).map((name) => expansionAt(text, name));
}

interface Script {
  readonly comments: RegExp;
  readonly reads: (text: string) => Read[];
  readonly alwaysSets: readonly RegExp[];
  readonly maySet: readonly RegExp[];
}

/**
 * A variable that a script always sets before it reads it is the script's own. Any other is the environment's, and
 * its assignments count too, or a rename would split one variable into two.
 */
function readsOfScript({ comments, reads, alwaysSets, maySet }: Script, text: string): Read[] {
  const found = outsideComments(comments, text, reads(text));
  if (found.length === 0) return found;
  const firstRead = new Map(found.toReversed().map(({ key, start }) => [key, start]));
  const certain = outsideComments(comments, text, matchesOf(alwaysSets, text));
  const own = new Set(
    certain.filter(({ key, end }) => (firstRead.get(key) ?? 0) > endOfLine(text, end)).map(({ key }) => key),
  );
  const assigned = outsideComments(comments, text, matchesOf([...alwaysSets, ...maySet], text));
  return [...found, ...assigned].filter(({ key }) => firstRead.has(key) && !own.has(key));
}

const SHELL_SCRIPT: Script = {
  comments: lexer(HASH_COMMENT),
  reads: expansionsIn,
  alwaysSets: [UNINDENTED_ASSIGNMENT, BOUND_BY_KEYWORD],
  maySet: [ANY_ASSIGNMENT],
};

const BUILD_ARGUMENT = pattern(`^ARG +${KEY}`);
const DOCKER_SCRIPT: Script = {
  comments: lexer(WHOLE_LINE_COMMENT),
  reads: (text) => [...expansionsIn(text), ...matchesOf([BUILD_ARGUMENT], text)],
  alwaysSets: [pattern(`^ENV +${KEY}`)],
  maySet: [],
};

const MAKE_REFERENCE = pattern(r`\$(?:[({]|\$\{?)${KEY}`);
const MAKE_TARGET = r`^[ \t]*(?:export +|override +)?${KEY}[ \t]*`;
const MAKES_OWN = /^(?:MAKE\w*|CURDIR|SHELL|MFLAGS|RM|CC|CXX|AR)$/;
const INCLUDES_ENV_FILE = /^[ \t]*[-s]?include\b.*(?:\.env|ENV)/m;
const MAKE_SCRIPT: Script = {
  comments: lexer(HASH_COMMENT),
  reads: (text) => matchesOf([MAKE_REFERENCE], text).filter(({ key }) => !MAKES_OWN.test(key)),
  alwaysSets: [pattern(`${MAKE_TARGET}[:!]*=`), pattern(r`\b(?:define|foreach|eval|for) +${KEY}`)],
  maySet: [pattern(`${MAKE_TARGET}[?+]=`), pattern(r`^[ \t]*(?:ifn?def|export) +${KEY}`)],
};

const TASK_REFERENCE = pattern(r`(?:\{\{-?|[ (])\.${KEY}(?=[^{\n]{0,200}\}\})`);
const TASKS_OWN =
  /^(?:CLI_\w+|TASK(?:FILE)?(?:_\w+)?|ROOT_(?:DIR|TASKFILE)|USER_WORKING_DIR|ITEM|KEY|MATCH|CHECKSUM|TIMESTAMP|EXIT_CODE|ALIAS)$/;
const TASK_SCRIPT: Script = {
  comments: lexer(HASH_COMMENT),
  reads: (text) => [
    ...expansionsIn(text),
    ...matchesOf([TASK_REFERENCE], text).filter(({ key }) => !TASKS_OWN.test(key)),
  ],
  alwaysSets: [pattern(r`^[ \t]+${KEY}:`), BOUND_BY_KEYWORD],
  maySet: [ANY_ASSIGNMENT],
};

const JUST_CALL = called(r`\benv(?:_var(?:_or_default)?)?`);
const JUST_SCRIPT: Script = {
  ...SHELL_SCRIPT,
  reads: (text) => [...expansionsIn(text), ...matchesOf([JUST_CALL], text)],
  alwaysSets: [pattern(r`^export +${KEY} *:=(?!.*\benv)`), BOUND_BY_KEYWORD],
};

export const SHELL: Format = {
  files: /\.(?:sh|bash|zsh)$/,
  recognises: (_name, text) => text.startsWith("#!") && SHELL_SHEBANG.test(text),
  hints: ["#!"],
  readsIn: (text) => readsOfScript(SHELL_SCRIPT, text),
};

export const DOCKERFILE_NAME = /^(?:Dockerfile|Containerfile)(?:\.[\w.-]+)?$|\.[dD]ockerfile$/;
export const DOCKERFILE: Format = {
  files: DOCKERFILE_NAME,
  readsIn: (text) => readsOfScript(DOCKER_SCRIPT, text),
};

/** Unless it includes an env file, what it does not set is most likely an argument, as in `make test NAME=a`. */
export const MAKEFILE: Format = {
  files: /^(?:GNUm|M|m)akefile$|\.mk$/,
  readsIn: (text) => (INCLUDES_ENV_FILE.test(text) ? readsOfScript(MAKE_SCRIPT, text) : []),
};

export const TASKFILE: Format = {
  files: TASKFILE_NAME,
  readsIn: (text) => (/^[ \t]*dotenv:/m.test(text) ? readsOfScript(TASK_SCRIPT, text) : []),
};

export const JUSTFILE: Format = {
  files: JUSTFILE_NAME,
  readsIn: (text) => (/^set +dotenv-/m.test(text) ? readsOfScript(JUST_SCRIPT, text) : []),
};
