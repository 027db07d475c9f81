// The places in a source file that have a key's name and do not read it: they set it, mention it, or only look like it.
import { KEEP_NAME, type LocalReference } from "../../references/key-reference";
import { MENTION, READ, SET, type Use } from "../../references/config/file";
import { startsReaderOf } from "../../references/outside-readers";
import { outsideComments } from "../../references/patterns/format";
import { isInside, type Span } from "../../syntax/edits";
import { readingOf } from "../libraries/languages";
import type { SourceFile } from "../parse/source-file";
import { hasWord } from "../parse/text-search";
import { spanOf } from "../parse/tree/lowering";
import { keyOf, lastName, type Node, type NodeOf } from "../parse/tree/nodes";
import type { Program } from "../program";
import { isEnvironment } from "./accesses";
import { renamingShorthand } from "./literal-read";

/** What a rename does to the properties that have the key's name, as in `settings.KEY`. */
export type PropertyFate = "none" | "kept" | "renamed";

interface Places {
  readonly path: string;
  readonly key: string;
  /** The places of the name that are not known references. */
  readonly spans: readonly Span[];
}

interface NameSearch extends Places {
  readonly properties: PropertyFate;
  /** The file is a test whose objects with the key's name stand in for the environment or the settings. */
  readonly isStandIn: boolean;
}

/** It may stand for the key, but nothing shows that the program would miss it. */
const KEPT: Use = { role: "set", rename: KEEP_NAME };

/** As `t.Setenv`, `monkeypatch.delenv`, `withEnv` and Rust's `Command::env_remove` do. */
const SETS_ONE = /^(?:set|unset|del|put|with|add|stub|mock|remove|clear)_?env|^env_remove$/i;
/** As `withEnv({ ... })` and Ruby's `ClimateControl.modify(...)` do. */
const SETS_SEVERAL = /(?:^|\.)(?:set|with|add|stub|mock(?:ed)?|override|patch)_?env\w*$|ClimateControl\.modify$/i;
/** How `patch.dict`, `stub_const` and `replaceProperty` are told to replace the environment. */
const ENVIRONMENT_AS_TEXT = new Set(["os.environ", "ENV", "env"]);
/** The option of a child process, a test runner, a process manager or a deployment. */
const ENV_OPTION = /^(?:env|env_\w+|envVars|environment|environmentVariables)$/;
const MOST_VARIABLES_FOLLOWED = 3;

function setsOne({ callee, positional }: NodeOf<"call">): boolean {
  const name = lastName(callee) ?? "";
  // Rust's `command.env(key, value)`. With no value, such a method names a key to read.
  return SETS_ONE.test(name) || (name === "env" && callee.kind === "member" && positional.length === 2);
}

function changesEnvironment(file: SourceFile, { callee, positional }: NodeOf<"call">): boolean {
  const namesIt = (node: Node): boolean =>
    node.kind === "text" ? ENVIRONMENT_AS_TEXT.has(node.text) : isEnvironment(file, node);
  if (positional.some(namesIt) || SETS_SEVERAL.test(file.text.slice(callee.start, callee.end))) return true;
  // As in `os.environ.update(...)` and `ENV.to_hash.merge(...)`.
  let object = callee;
  while (object.kind === "member" || object.kind === "call") {
    object = object.kind === "member" ? object.object : object.callee;
    if (isEnvironment(file, object)) return true;
  }
  return false;
}

/** Whether the entries of an object, or the named arguments of a call, become variables of an environment. */
function becomesEnvironment(file: SourceFile, node: Node, takesOption: boolean, depth: number = 0): boolean {
  const { outline } = file;
  if (node.kind === "call") return changesEnvironment(file, node);
  if (node.kind === "object" && isEnvironment(file, node)) return true;
  const parent = outline.parentOf(node);
  if (parent?.kind === "call") return parent.callee !== node && changesEnvironment(file, parent);
  if (parent?.kind === "entry") return takesOption && parent.value === node && ENV_OPTION.test(keyOf(parent) ?? "");
  if (parent?.kind === "spread")
    return becomesEnvironment(file, outline.parentOf(parent) ?? outline.root, takesOption, depth);
  const target = outline.declarationOf(node)?.target;
  if (!target) return false;
  if (target.kind !== "name") return isEnvironment(file, target);
  if (depth >= MOST_VARIABLES_FOLLOWED) return false;
  return file.scopes.usesOf(target).some((use) => becomesEnvironment(file, use, takesOption, depth + 1));
}

/** As in `spawn("psql", { env: { PGPASSWORD } })`, where the name is the command's. */
function isForOtherProgram(file: SourceFile, node: Node, key: string): boolean {
  const call = file.outline.enclosing(node, ({ kind }) => kind === "call" || kind === "function");
  return call.kind === "call" && startsReaderOf(file.text.slice(call.start, call.end), key);
}

function isMemberAt({ outline }: SourceFile, span: Span): boolean {
  return outline.all("member").some(({ nameSpan }) => isInside(span, nameSpan));
}

/** Whether a test's `mock.KEY` stands for the property that is renamed, and for nothing that the test declares. */
function mocksSettings({ outline }: SourceFile, { key, isStandIn, properties }: NameSearch): boolean {
  return isStandIn && properties === "renamed" && !outline.all("name").some(({ name }) => name === key);
}

function useOfEntry(file: SourceFile, entry: NodeOf<"entry">, search: NameSearch): Use | undefined {
  const { key, spans } = search;
  const owner = file.outline.parentOf(entry);
  if (!owner || file.scopes.isPattern(entry)) return undefined;
  const isUsedHere = spans.some((span) => isMemberAt(file, span));
  const standsIn = isUsedHere ? mocksSettings(file, search) : search.isStandIn;
  if (standsIn || becomesEnvironment(file, owner, search.properties !== "kept" && !isUsedHere)) {
    if (isForOtherProgram(file, entry, key)) return KEPT;
    return entry.value.start === entry.key.start ? { ...SET, rename: renamingShorthand(spanOf(entry.key), key) } : SET;
  }
  // `KEY: process.env.KEY` is the program's own name for the value.
  return hasWord(file.text.slice(entry.value.start, entry.value.end), key) ? undefined : KEPT;
}

function useOfText(file: SourceFile, node: NodeOf<"text">, span: Span, search: NameSearch): Use | undefined {
  const { text, outline } = file;
  const parent = outline.parentOf(node);
  const setting = (): Use => (isForOtherProgram(file, node, search.key) ? KEPT : SET);
  if (node.text === search.key) {
    if (parent?.kind === "entry" && parent.key === node) return useOfEntry(file, parent, search);
    // A list of the settings' names, for a loop that looks each up.
    if (parent?.kind === "list" && search.properties === "renamed") return READ;
    if (parent?.kind === "index") return search.isStandIn ? SET : KEPT;
    if (parent?.kind === "call" && parent.positional[0] === node && setsOne(parent)) return setting();
  }
  // Python's `patch("app.settings.KEY")`.
  if (/^[\w.]+$/.test(node.text) && node.text.endsWith(`.${search.key}`))
    return mocksSettings(file, search) ? SET : KEPT;
  // A line of an env file that the code writes, or a variable for a command that it runs.
  const startsLine = /(?:^|\n)(?:export )?$/.test(text.slice(node.content.start, span.start));
  return startsLine && text[span.end] === "=" ? setting() : MENTION;
}

/** For a language that has no parser: a comment or a text in quotes. */
function looksLikeProse(text: string, { start }: Span): boolean {
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  return /^\s*(?:\*|#\s|--|;)|\/[/*]/.test(before) || before.split('"').length % 2 === 0;
}

/** Whether the file has a variable or a property of its own with the key's name. */
export function hasNamesakeIn(program: Program, { path, key, spans }: Places): boolean {
  const file = spans.length > 0 ? program.fileAt(path) : undefined;
  if (!file) return false;
  const names = [...file.outline.all("name"), ...file.outline.all("entry").map((entry) => entry.key)];
  const isName = (span: Span): boolean =>
    names.some((node) => isInside(span, node) && (node.kind === "text" ? node.text : key) === key);
  return spans.some((span) => isName(span) || isMemberAt(file, span));
}

/** A variable, a property or a type that only has the key's name is no reference. */
export function otherReferencesIn(program: Program, search: NameSearch): LocalReference[] {
  const { path, key, spans } = search;
  if (spans.length === 0) return [];
  const text = program.textOf(path) ?? "";
  const file = program.fileAt(path);
  const comments = readingOf(path)?.unparsed.comments;
  const isNamed = (node: NodeOf<"name" | "member">): boolean => node.name === key;
  const hasNamesake = file && [...file.outline.all("name"), ...file.outline.all("member")].some(isNamed);
  const useAt = (span: Span): Use | undefined => {
    if (!file || !comments) return looksLikeProse(text, span) ? MENTION : undefined;
    const node = file.outline.all("text").find((each) => isInside(span, each));
    if (node) return useOfText(file, node, span, search);
    if (isMemberAt(file, span)) return mocksSettings(file, search) ? SET : undefined;
    // What is left is a comment, a name, or markup, which may use a name.
    return hasNamesake && outsideComments(comments, text, [span]).length > 0 ? undefined : MENTION;
  };
  return spans.flatMap((span) => {
    const use = useAt(span);
    return use ? { key, ...span, via: "environment", ...use } : [];
  });
}
