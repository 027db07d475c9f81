// The function that a call runs.
import { readingIn, readingOf } from "../libraries/languages";
import { nameOf } from "../../workspace/paths";
import type { Program } from "../program";
import { choicesOf, possibleValues } from "../semantics/choices";
import { moduleSystemOf } from "../semantics/modules";
import type { Expression, Value, ValueOf } from "../semantics/value";
import type { Located, SourceFile } from "../parse/source-file";
import { hasWord } from "../parse/text-search";
import { lastName, type Node, type NodeOf } from "../parse/tree/nodes";

type Callee = Located<NodeOf<"function">>;

export const SAYS_ENV = /env(?!elop)/i;

/** Where imports and types do not lead to one, it is the only function of that name in the files that handle the environment. */
export function calleesOf(program: Program, called: Expression): ValueOf<"function">[] {
  const { file } = called;
  // Go gives type arguments as an index.
  const node = called.node.kind === "index" && file.dialect.language === "go" ? called.node.object : called.node;
  const followed = functionsIn(program.valueOf({ ...called, node }));
  if (followed.length > 0) return followed;
  const name = lastName(node);
  // In a language with no imports to follow, a name that the file does not declare may be any other file's.
  const isGlobal = node.kind === "name" && !file.scopes.variableOf(node) && !moduleSystemOf(file.path);
  if (!name || (node.kind === "name" && !isGlobal && !SAYS_ENV.test(name))) return [];

  const owners = node.kind === "member" && !SAYS_ENV.test(name) ? ownersOf(file, node.object) : undefined;
  const paths = indirectReadersLike(program, file);
  const mayHoldIt = (path: string, text: string): boolean =>
    hasWord(text, name) && (!owners || mayDeclare(path, text, owners));
  const found = [...new Set([file.path, ...paths])].flatMap((path) => {
    const other = path === file.path ? file : program.fileIf(path, (text) => mayHoldIt(path, text));
    return other ? functionsNamed(other, name).filter((each) => !owners || isOwnedBy(each, owners)) : [];
  });
  return found.length === 1 && found[0] ? functionsIn(program.valueOf(found[0])) : [];
}

/** The files in the same language that read the environment by names which they do not spell. */
export function indirectReadersLike(program: Program, file: SourceFile): string[] {
  return program.filter.usingEnvIndirectly().filter((path) => readingOf(path) === readingIn(file));
}

export function functionsIn(value: Value): ValueOf<"function">[] {
  // A getter is guessed to be its result too, so guesses count only where no choice is a function.
  const certain = choicesOf(value).filter((each) => each.kind === "function");
  return certain.length > 0 ? certain : possibleValues(value).filter((each) => each.kind === "function");
}

function simplified(name: string): string {
  return name.replace(/[^a-z\d]/gi, "").toLowerCase();
}

/** What the receiver is called, and its declared type: `this.config.get` may be a method of `Config`. */
function ownersOf(file: SourceFile, receiver: Node): string[] {
  const name = lastName(receiver);
  const types = file.outline
    .all("declaration")
    .flatMap(({ target, type }) => (type && lastName(target)?.replace("$", "") === name?.replace("$", "") ? type : []));
  return [name, ...types.map(lastName)].flatMap((each) => (each ? simplified(each) : []));
}

function mayDeclare(path: string, text: string, owners: readonly string[]): boolean {
  const declared = Array.from(text.matchAll(/\b(?:class|module)\s+(\w+)/g), ([, name = ""]) => simplified(name));
  return [stemOf(path), ...declared].some((name) => owners.includes(name));
}

function stemOf(path: string): string {
  return simplified(nameOf(path).replace(/\.\w+$/, ""));
}

function isOwnedBy({ file, node }: Callee, owners: readonly string[]): boolean {
  const owner = file.outline.enclosing(node, ({ kind }) => kind === "class");
  const name = lastName(file.outline.declarationOf(owner)?.target);
  return owners.includes(name === undefined ? stemOf(file.path) : simplified(name));
}

function functionsNamed(file: SourceFile, name: string): Callee[] {
  return file.outline
    .all("declaration")
    .flatMap(({ target, value }) =>
      value?.kind === "function" && lastName(target) === name ? { file, node: value } : [],
    );
}
