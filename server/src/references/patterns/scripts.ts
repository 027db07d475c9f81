// Reads of the environment in shell scripts, and in the files that borrow their `$KEY`.
import { detached } from "../../collections";
import { parseDockerfile } from "../../formats/dockerfile";
import { DOCKERFILE_NAME, JUSTFILE_NAME, MAKEFILE_NAME, SHELL_SHEBANG, TASKFILE_NAME } from "../../formats/file-names";
import { parseMakefile } from "../../formats/make";
import { entriesOf, nodesIn, scalarsIn } from "../../formats/nodes";
import { parseShell } from "../../formats/shell";
import {
  expansionsOutside,
  namesOutside,
  shellVariablesIn,
  shifted,
  type Binding,
  type Named,
  type Variables,
} from "../../formats/shell-variables";
import { parseYaml } from "../../formats/yaml";
import { endOfLine } from "../../syntax/characters";
import type { Span } from "../../syntax/edits";
import type { LocalReference } from "../key-reference";
import { type Format, readAt } from "./format";
import { UPPER_CASE_NAME } from "./syntax";

/** A script's other variables are its own. */
const KEY = new RegExp(`^${UPPER_CASE_NAME}$`);
const DEFAULT = /^:?-([^}$\n]+)\}/;
const COMPARED_WITH_BOOLEAN = /^\}?["']?\s*(?:[!=]=|=)\s*["']?(?:true|false)\b/;
const CONTEXT = 120;

/** `name` is the span of the name in `$KEY` or `${KEY:-default}`. */
export function expansionAt(text: string, name: Span): LocalReference {
  const after = text.slice(name.end, name.end + CONTEXT);
  const type = COMPARED_WITH_BOOLEAN.test(after) ? "boolean" : undefined;
  const fallback = DEFAULT.exec(after)?.[1];
  return { ...readAt(text, name), type, fallback: fallback && detached(fallback.replace(/^(["'])(.*)\1$/, "$2")) };
}

/**
 * A variable that a script always sets before it reads it is the script's own. Any other is the environment's, and
 * its assignments count too, or a rename would split one variable into two.
 */
function readsOf(text: string, { uses, bindings }: Variables): LocalReference[] {
  const lastFirst = uses.filter(({ name }) => KEY.test(name)).sort((a, b) => b.start - a.start);
  const firstUse = new Map(lastFirst.map(({ name, start }) => [name, start]));
  for (const { name, end, isCertain } of bindings)
    if (isCertain && (firstUse.get(name) ?? 0) > endOfLine(text, end)) firstUse.delete(name);
  const isRead = ({ name }: Named): boolean => firstUse.has(name);
  return [
    ...uses.filter(isRead).map((use) => expansionAt(text, use)),
    ...bindings.filter(isRead).map((binding) => readAt(text, binding, "set")),
  ];
}

function bound(names: readonly Named[], isCertain: boolean): Binding[] {
  return names.map((named) => ({ ...named, isCertain }));
}

export const SHELL: Format = {
  files: /\.(?:sh|bash|zsh)$/,
  recognises: (_name, text) => text.startsWith("#!") && SHELL_SHEBANG.test(text),
  hints: ["#!"],
  readsIn: ({ text, parsed }) => readsOf(text, parsed(shellVariablesIn)),
};

export const DOCKERFILE: Format = {
  files: DOCKERFILE_NAME,
  readsIn: ({ text, parsed }) => {
    const { instructions, comments } = parsed(parseDockerfile);
    const setBy = (wanted: string): Named[] =>
      instructions.flatMap(({ keyword, variables }) => (keyword === wanted ? variables : []));
    const uses = [...expansionsOutside(comments, text), ...setBy("ARG")];
    return readsOf(text, { uses, bindings: bound(setBy("ENV"), true) });
  },
};

/** `$(KEY)` and `${KEY}`, and in a recipe the shell's `$$KEY`. */
const MAKE_REFERENCE = /\$(?:[({]|\$\{?)(?<name>\w+)/g;
const MAKE_BINDING = /\b(?:foreach|eval|for) +(?<name>\w+)/g;
const MAKES_OWN = /^(?:MAKE\w*|CURDIR|SHELL|MFLAGS|RM|CC|CXX|AR)$/;

/** Unless it includes an env file, what it does not set is most likely an argument, as in `make test NAME=a`. */
export const MAKEFILE: Format = {
  files: MAKEFILE_NAME,
  readsIn: ({ text, parsed }) => {
    const { includes, comments, assignments, exported, tested } = parsed(parseMakefile);
    if (!includes.some((include) => /\.env|ENV/.test(include.text))) return [];
    const uses = namesOutside(comments, text, MAKE_REFERENCE).filter(({ name }) => !MAKES_OWN.test(name));
    const bindings = [
      ...assignments.map((each) => ({ ...each, isCertain: each.operator !== "?=" && each.operator !== "+=" })),
      ...bound(namesOutside(comments, text, MAKE_BINDING), true),
      ...bound([...exported, ...tested], false),
    ];
    return readsOf(text, { uses, bindings });
  },
};

/** A field in a template, as in `{{.KEY}}` and `{{default 1 .KEY}}`. */
const TASK_REFERENCE = /(?:\{\{-?|[ (])\.(?<name>\w+)\b(?=[^{\n]{0,200}\}\})/g;
const TASKS_OWN =
  /^(?:CLI_\w+|TASK(?:FILE)?(?:_\w+)?|ROOT_(?:DIR|TASKFILE)|USER_WORKING_DIR|ITEM|KEY|MATCH|CHECKSUM|TIMESTAMP|EXIT_CODE|ALIAS)$/;

export const TASKFILE: Format = {
  files: TASKFILE_NAME,
  readsIn: ({ text, parsed }) => {
    if (!text.includes("dotenv")) return [];
    const { documents } = parsed(parseYaml);
    const keys = nodesIn(documents).flatMap((node) => Array.from(entriesOf(node).values(), ({ key }) => key));
    if (!keys.some(({ value }) => value === "dotenv")) return [];
    const uses: Named[] = [];
    const bindings = keys.map(({ source, start, end }): Binding => ({ name: source, start, end, isCertain: true }));
    for (const { source, start } of scalarsIn(documents)) {
      const inShell = shellVariablesIn(source);
      const fields = namesOutside([], source, TASK_REFERENCE).filter(({ name }) => !TASKS_OWN.test(name));
      for (const use of [...inShell.uses, ...fields]) uses.push(shifted(use, start));
      for (const binding of inShell.bindings) bindings.push(shifted(binding, start));
    }
    return readsOf(text, { uses, bindings });
  },
};

const JUST_CALL = /\benv(?:_var(?:_or_default)?)?\s*\(\s*["'](?<name>\w+)/g;
const JUST_EXPORT = /^export +(?<name>\w+)(?= *:=(?!.*\benv))/gm;

/** Its comments and quotes are those of the shell. */
export const JUSTFILE: Format = {
  files: JUSTFILE_NAME,
  readsIn: ({ text }) => {
    if (!/^set +dotenv-/m.test(text)) return [];
    const { comments } = parseShell(text);
    const { uses, bindings } = shellVariablesIn(text);
    return readsOf(text, {
      uses: [...uses, ...namesOutside(comments, text, JUST_CALL)],
      bindings: [...bindings, ...bound(namesOutside(comments, text, JUST_EXPORT), true)],
    });
  },
};
