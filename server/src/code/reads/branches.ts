// The reads that a program may never come to, depending on how it is set up.
import type { KeyReference } from "../../references/key-reference";
import { isInside, type Span } from "../../syntax/edits";
import type { Code } from "../code";
import type { SourceFile } from "../parse/source-file";
import { type Node, nodesIn } from "../parse/tree/nodes";
import { nameAt } from "../semantics";
import { accessesIn } from "./accesses";
import { stopsIfTrue } from "./certainty";

/** The expressions that decide whether the code at the span is used: the tests round it, and what it stands in for. */
function decidersOf(file: SourceFile, span: Span): Node[] {
  const { outline } = file;
  const conditionals = outline.all("conditional").filter((each) => isInside(span, each) && !isInside(span, each.test));
  const operators = outline
    .all("binary")
    .filter(({ operator, right }) => ["&&", "||", "??"].includes(operator) && isInside(span, right))
    // `if (!A || !B) throw` demands both.
    .filter((each) => each.operator !== "||" || !stopsIfTrue(file, each));
  const defaulted = accessesIn(file).filter(({ fallback }) => fallback && isInside(span, fallback));
  return [
    ...conditionals.map(({ test }) => test),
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

/** As in Laravel's `config("mail.from", env("MAIL_FROM"))`. */
function isDefaultOfSetting(file: SourceFile, span: Span): boolean {
  return file.outline
    .all("call")
    .some(({ callee, positional: [, given] }) => given && isInside(span, given) && nameAt(file, callee) === "config");
}

/** Whether another setting decides if the read counts, as in `URI || URL` or under a test of `NODE_ENV`. */
export function dependsOnOtherSetting(code: Code, read: KeyReference): boolean {
  const file = code.program.fileAt(read.path);
  if (!file) return false;
  const deciders = decidersOf(file, read).flatMap((node) => sourcesOf(file, node));
  const others = deciders.length > 0 ? code.readsIn(read.path).filter(({ key }) => key !== read.key) : [];
  return others.some((other) => deciders.some((node) => isInside(other, node))) || isDefaultOfSetting(file, read);
}
