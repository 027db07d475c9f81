// The reads whose key a program may not need: it recovers from a missing value, or reads it only in some set-ups.
import { doesWithoutValue, type KeyReference } from "../../references/key-reference";
import { isInside, type Span } from "../../syntax/edits";
import { nameOf } from "../../workspace/paths";
import type { Code } from "../code";
import { filesNaming, PYTHON_FILES } from "../libraries/common/program-files";
import { isInTry } from "../libraries/python/control-flow";
import type { SourceFile } from "../parse/source-file";
import { keyOf, type Node, nodesIn } from "../parse/tree/nodes";
import { nameAt } from "../semantics";
import { accessesIn } from "./accesses";
import { asksIfMain, stopsIfTrue } from "./certainty";
import { handlingOf } from "./handling";

/** In the grammars' names. */
const SWITCH = /^(?:\w+_)?(?:switch|match)_(?:statement|expression)$|^case$/;
const OTHER_MODE = /^(?:dev|development|local|test|testing)$/;
const MOST_USES = 20;

/** The tests of the `if`s that may return before the span, in a function round it. */
function earlyExitsOf({ outline }: SourceFile, span: Span): Node[] {
  return outline.all("return").flatMap((exit) => {
    if (exit.end > span.start || !isInside(span, outline.functionOf(exit))) return [];
    return outline.ancestorsInFunction(exit).flatMap((each) => (each.kind === "conditional" ? each.test : []));
  });
}

/** The expressions that decide whether the code at the span is used: the tests round it, and what it stands in for. */
function decidersOf(file: SourceFile, span: Span): Node[] {
  const { outline } = file;
  const conditionals = outline.all("conditional").filter((each) => isInside(span, each) && !isInside(span, each.test));
  const switches = outline.all("opaque").filter((each) => isInside(span, each) && SWITCH.test(each.type));
  const operators = outline
    .all("binary")
    .filter(({ operator, right }) => ["&&", "||", "??"].includes(operator) && isInside(span, right))
    // `if (!A || !B) throw` demands both.
    .filter((each) => each.operator !== "||" || !stopsIfTrue(file, each));
  const defaulted = accessesIn(file).filter(({ fallback }) => fallback && isInside(span, fallback));
  return [
    ...conditionals.map(({ test }) => test),
    ...switches.flatMap(({ children }) => children.slice(0, 1)),
    ...earlyExitsOf(file, span),
    ...operators.map(({ left }) => left),
    ...defaulted.map(({ key }) => key),
  ];
}

/** The expression, and the declarations of its variables. */
function sourcesOf({ scopes }: SourceFile, node: Node): Node[] {
  const names = nodesIn(node).filter((each) => each.kind === "name");
  const declarations = names.flatMap((name) => scopes.definitionsAt(name).map(({ declaration }) => declaration));
  return [node, ...declarations];
}

/** As in `URI || URL`, or under a test of `NODE_ENV`. */
function dependsOnOtherKey(code: Code, file: SourceFile, read: KeyReference): boolean {
  const deciders = decidersOf(file, read).flatMap((node) => sourcesOf(file, node));
  const others = deciders.length > 0 ? code.readsIn(read.path).filter(({ key }) => key !== read.key) : [];
  return others.some((other) => deciders.some((node) => isInside(other, node)));
}

/** As in Laravel's `config("mail.from", env("MAIL_FROM"))`. */
function isDefaultOfSetting(file: SourceFile, span: Span): boolean {
  return file.outline
    .all("call")
    .some(({ callee, positional: [, given] }) => given && isInside(span, given) && nameAt(file, callee) === "config");
}

/** In a table with the settings of each mode, as Knex and Sequelize have. */
function isForOtherMode({ outline }: SourceFile, span: Span): boolean {
  return outline
    .all("entry")
    .some((entry) => entry.value.kind === "object" && isInside(span, entry) && OTHER_MODE.test(keyOf(entry) ?? ""));
}

/** The failure is caught, or the variable that holds the value gets a default or is tested later. */
function recovers(file: SourceFile, span: Span): boolean {
  const site = accessesIn(file).find(({ key }) => isInside(span, key))?.site;
  if (!site) return false;
  if (file.dialect.language === "python" && site.kind === "index" && isInTry({ file, node: site })) return true;
  const variable = file.scopes.nameGiven(site);
  const uses = variable ? file.scopes.usesOf(variable).slice(0, MOST_USES) : [];
  return uses.some((use) => doesWithoutValue(handlingOf(file, { site: use, gives: "text" })));
}

/** Under `if __name__ == "__main__"`, in a module that the program imports. */
function isForRunByHand({ program }: Code, file: SourceFile, span: Span): boolean {
  if (!file.outline.all("conditional").some(({ test, then }) => isInside(span, then) && asksIfMain(test))) return false;
  const name = nameOf(file.path).replace(PYTHON_FILES, "");
  const isImport = (node: Node): boolean =>
    node.kind === "module"
      ? node.name.split(".").at(-1) === name
      : node.kind === "member" && node.object.kind === "module" && node.name === name;
  return filesNaming(program, PYTHON_FILES, [name]).some(({ root }) => nodesIn(root).some(isImport));
}

export function isOptionalRead(code: Code, read: KeyReference): boolean {
  // A switch that is not set is off.
  if (read.type === "boolean") return true;
  const file = code.program.fileAt(read.path);
  if (!file) return false;
  return (
    recovers(file, read) ||
    isForOtherMode(file, read) ||
    isForRunByHand(code, file, read) ||
    isDefaultOfSetting(file, read) ||
    dependsOnOtherKey(code, file, read)
  );
}
