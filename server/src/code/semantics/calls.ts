// What a call gives: a built-in's result, what a function of the project returns, or an opaque value.
import { isInside } from "../../syntax/edits";
import type { SourceFile } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import { type Builtin, builtinOf, builtinsOf, recognised } from "./builtins";
import { choicesOf, combine, either, guessOf, mapChoices } from "./choices";
import type { Evaluation } from "./evaluation";
import { dottedName, nameAfter } from "./names";
import { truthOf } from "./operators";
import { withType } from "./types";
import {
  type Arguments,
  beside,
  type Expression,
  type Frame,
  isOpaque,
  NOTHING,
  TOO_COMPLEX,
  UNKNOWN,
  type Value,
  type ValueOf,
} from "./value";

type Call = Expression<NodeOf<"call">>;

const MOST_RETURNS = 100;

export function callResult(run: Evaluation, callee: Value, given: Arguments, at: Call): Value {
  return mapChoices(callee, (choice) => {
    if (choice.kind === "class") return { ...choice, isInstance: true, name: nameAfter(choice, "()") };
    const call: ValueOf<"call"> = { kind: "call", callee: choice, arguments: given, at, name: nameAfter(choice, "()") };
    if (choice.kind !== "function") return builtInResult(call, at.file) ?? opaqueResult(run, call, at);
    if (isRunning(choice.at.node, at.frame)) return call;
    const result = resultIn(run, { ...choice.at, frame: frameFor(choice, given, at.frame) });
    return mapChoices(result, (each) => returnedBy(call, each));
  });
}

function returnedBy(call: ValueOf<"call">, value: Value): Value {
  const canTell = isOpaque(value) || value.kind === "object" || value.kind === "environment";
  return canTell ? { ...value, returnedBy: [call, ...(value.returnedBy ?? [])] } : value;
}

export function frameFor({ at }: ValueOf<"function">, given: Arguments, caller?: Frame): Frame {
  return { function: at.node, arguments: given, outer: at.frame, caller };
}

export function isRunning(node: Node, frame: Frame | undefined): boolean {
  return frame !== undefined && (frame.function === node || isRunning(node, frame.caller));
}

function builtInResult(call: ValueOf<"call">, file: SourceFile): Value | undefined {
  const { callee, arguments: given } = call;
  const { functions, methods } = builtinsOf(file);
  const apply = (builtin: Builtin | undefined, ...receiver: Value[]): Value | undefined => {
    const result = builtin && combine([...receiver, ...given.positional], (chosen) => builtin(chosen, file.path));
    if (!result || !choicesOf(result).includes(UNKNOWN)) return result;
    // A path keeps its default, as in `path.resolve(process.env.FILE || ".env")`.
    const texts = choicesOf(result).filter(({ kind }) => kind === "text");
    return texts.length > 0 ? either([call, ...texts]) : undefined;
  };
  if (callee.kind === "text") return apply(builtinOf(methods, ""), callee);
  const result = apply(builtinOf(functions, dottedName(callee)));
  return result ?? (callee.kind === "member" ? apply(builtinOf(methods, callee.property), callee.object) : undefined);
}

function opaqueResult(run: Evaluation, call: ValueOf<"call">, at: Call): Value {
  const { callee, arguments: given } = call;
  const { wrappers, wrapperMethods } = builtinsOf(at.file);
  const guessOfCallee = guessOf(callee);
  let guess = guessOfCallee && ((): Value => callResult(run, guessOfCallee(), given, at));
  if (wrappers?.includes(dottedName(callee))) guess = () => either(given.positional);
  else if (callee.kind === "member" && wrapperMethods?.includes(callee.property)) guess = () => callee.object;
  return recognised(guess ? { ...call, guess: run.later(guess) } : call, at.file);
}

/** What the function may return. A branch is left out only if its test is constant. */
export function resultIn(run: Evaluation, at: Expression<NodeOf<"function">>): Value {
  const { file, node } = at;
  const returns = file.scopes.returnsOf(node);
  const results: Value[] = [];
  const add = ({ value }: NodeOf<"return">): number => results.push(value ? run.valueOf(beside(at, value)) : NOTHING);

  /** Tells whether the statement always returns. */
  const visit = (statement: Node | undefined): boolean => {
    const inside = statement ? returns.filter((each) => isInside(each, statement)) : [];
    if (!statement || inside.length === 0) return false;
    if (statement.kind === "block") return statement.body.some(visit);
    if (statement.kind !== "conditional") {
      inside.forEach(add);
      return statement.kind === "return";
    }
    const holds = truthOf(run.valueOf(beside(at, statement.test)));
    if (holds !== undefined) return visit(holds ? statement.then : statement.otherwise);
    return [visit(statement.then), visit(statement.otherwise)].every(Boolean);
  };

  if (returns.length > MOST_RETURNS) results.push(TOO_COMPLEX);
  else if (!node.body.some(visit)) results.push(NOTHING);
  return withType(run, either(results), node.returnType && { file, node: node.returnType });
}
