// What can be told of a function from its form alone.
import { isInside } from "../../../syntax/edits";
import type { SourceFile } from "../../source-file";
import type { Node, NodeOf } from "../../tree/nodes";
import { formulaOf } from "./formulas";
import { NUMBER_PARSERS } from "./operations";
import type { Place, Term } from "./terms";

export function placeOf(path: string, entry: NodeOf<"entry">, name: string): Place {
  const { start, end } = entry.key.kind === "text" ? entry.key.content : entry.key;
  return { path, name, start, end, isShorthand: entry.value.start === entry.key.start };
}

/** What it returns, if all that it does before is to declare variables. */
export function resultOf({ body }: NodeOf<"function">): Node | undefined {
  const last = body.at(-1);
  const isPlain = body.slice(0, -1).every((each) => each.kind === "declaration" && each.reach !== "existing");
  return isPlain && last?.kind === "return" ? last.value : undefined;
}

/** `(text) => Number(text)` is `Number`. */
export function functionTerm(file: SourceFile, node: NodeOf<"function">): Term {
  const [parameter] = node.parameters;
  const target = parameter?.kind === "declaration" ? parameter.target : undefined;
  const isParameter = (each: Node | undefined): boolean =>
    each?.kind === "name" && target?.kind === "name" && each.name === target.name;
  const result = resultOf(node);
  if (result?.kind === "call" && isParameter(result.positional[0])) {
    const name = file.names.of(result.callee);
    const second = result.positional[1];
    const isDecimal = !second || (second.kind === "number" && second.number === 10);
    if ((NUMBER_PARSERS.has(name) && isDecimal) || (name === "JSON.parse" && !second))
      return { kind: "external", name, path: file.path };
  }
  const mentions = file.outline
    .all("member")
    .filter((member) => isInside(member, node) && isParameter(member.object))
    .map(({ name, nameSpan: { start, end } }): Place => ({ path: file.path, name, start, end, isShorthand: false }));
  for (const entry of target?.kind === "object" ? target.entries : [])
    if (entry.kind === "entry" && entry.key.kind === "text") mentions.push(placeOf(file.path, entry, entry.key.text));
  return {
    kind: "function",
    mentions,
    onlyReplacesBlank: onlyReplacesBlank(result, isParameter),
    formula: formulaOf(file, node),
  };
}

type Test = (node: Node | undefined) => boolean;

/** As in `text || undefined` and `text === "" ? undefined : text`. */
function onlyReplacesBlank(result: Node | undefined, isParameter: Test): boolean {
  if (result?.kind === "binary") return ["||", "??"].includes(result.operator) && isParameter(result.left);
  if (result?.kind !== "conditional") return false;
  const holds = holdsForText(result.test, isParameter);
  return holds !== undefined && isParameter(holds ? result.then : result.otherwise);
}

/** What a test gives for any text that is not blank, if it is always the same. */
function holdsForText(test: Node, isParameter: Test): boolean | undefined {
  const isText = (node: Node): boolean =>
    node.kind === "call" && node.callee.kind === "member"
      ? node.callee.name === "trim" && isParameter(node.callee.object)
      : isParameter(node);
  if (isText(test)) return true;
  if (test.kind === "unary") return test.operator === "!" && isText(test.operand) ? false : undefined;
  if (test.kind !== "binary") return undefined;
  const { operator, left, right } = test;
  if (operator === "&&" || operator === "||") {
    const first = holdsForText(left, isParameter);
    return first === (operator === "&&") ? holdsForText(right, isParameter) : first;
  }
  if (!/^[=!]==?$/.test(operator)) return undefined;
  const isEquality = operator.startsWith("=");
  const written = right.kind === "text" ? right.text : undefined;
  if (isText(left) && (written === "" || right.kind === "nothing")) return !isEquality;
  const isTypeOf = left.kind === "unary" && left.operator === "typeof" && isParameter(left.operand);
  return isTypeOf && written === "string" ? isEquality : undefined;
}
