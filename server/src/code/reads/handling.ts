// What the code round a read does with its value.
import { detached } from "../../collections";
import type { ValueType } from "../../values/types";
import type { LocalReference } from "../../references/key-reference";
import { readingIn } from "../libraries/languages";
import { nameAt, valueAt } from "../semantics";
import type { SourceFile } from "../parse/source-file";
import { methodCalledBy, type Node, type NodeOf } from "../parse/tree/nodes";
import type { Access } from "./accesses";
import { mayStop } from "./certainty";

export type Handling = Pick<LocalReference, "type" | "fallback" | "computesFallback" | "keepsEmpty" | "treatment">;

/** What is applied to a value: an operator, a function, or a method with a dot in front. */
interface Step {
  readonly name: string;
  readonly result: Node;
  readonly others: readonly Node[];
}

const DEFAULTS = /^(?:\|\||\?\?|\.unwrap_or|\.unwrap_or_else|\.orElse)$/;
const KEEPS_TEXT = /^\.(?:trim|strip|toString|to_s|presence|ok|unwrap|expect|unwrap_or_default)$|^(?:String|str|trim)$/;
const CHANGES_CASE = /^\.(?:toLowerCase|lower|downcase|to_lowercase)$/;
const COMPARES = /^(?:[!=]==?|is|is not)$/;
const REPLACES =
  /^\.(?:replace|replaceAll|gsub|split)$|^(?:str_replace|preg_replace|strings\.Replace(?:All)?|re\.sub)$/;
/** A value is followed through this many variables. */
const MOST_VARIABLES = 2;
const MOST_USES = 20;

export function handlingOf(file: SourceFile, access: Pick<Access, "site" | "gives" | "type" | "fallback">): Handling {
  if (access.gives === "nothing") return {};
  const { site, gives } = access;
  const { conversions, isZeroFalse = false } = readingIn(file);
  let { type } = access;
  const defaults = gives === "presence" ? [] : [access.fallback];
  let replacesEmpty = gives !== "text";
  for (let step = stepFrom(file, site); step; step = stepFrom(file, step.result)) {
    const { name, others } = step;
    replacesEmpty ||= name === "||" || name === ".presence";
    const isBinary = step.result.kind === "binary";
    const converted = !isBinary && Object.hasOwn(conversions, name) && conversions[name];
    if (DEFAULTS.test(name)) defaults.push(others[0]);
    else if (converted) type ??= converted;
    else if (!KEEPS_TEXT.test(name) && !CHANGES_CASE.test(name)) {
      type ??= typeCompared(step);
      break;
    }
  }
  const handling = { type, ...fallbackAmong(file, defaults) };
  if (isUnescaped(file, site, MOST_VARIABLES)) return { ...handling, treatment: { kind: "unescapes" } };
  if (gives === "converted" || !isTested(file, site, MOST_VARIABLES))
    return handling.fallback && !replacesEmpty ? { ...handling, keepsEmpty: true } : handling;
  return { ...handling, treatment: { kind: "truthiness", isZeroFalse } };
}

function fallbackAmong(file: SourceFile, defaults: readonly (Node | undefined)[]): Handling {
  const fallback = defaults.map((each) => literalText(file, each)).find((text) => text !== undefined);
  const givesValue = (node: Node | undefined): boolean =>
    node !== undefined && node.kind !== "nothing" && !mayStop(node);
  return fallback === undefined && defaults.some(givesValue) ? { computesFallback: true } : { fallback };
}

/** As an env file would have it. */
function literalText(file: SourceFile, node: Node | undefined): string | undefined {
  switch (node?.kind) {
    case "text":
      return detached(node.text);
    case "number":
    case "boolean":
      return detached(file.text.slice(node.start, node.end));
    case "unary":
      return node.operator === "-" && node.operand.kind === "number" ? `-${node.operand.number}` : undefined;
    case "function":
      return node.body.length === 1 && node.body[0]?.kind === "return"
        ? literalText(file, node.body[0].value)
        : undefined;
    case "call":
      return literalText(file, wrappedText(node));
    default:
      return undefined;
  }
}

function stepFrom(file: SourceFile, node: Node): Step | undefined {
  const parent = file.outline.parentOf(node);
  if (parent?.kind === "unary") return { name: parent.operator, result: parent, others: [] };
  if (parent?.kind === "binary") {
    const isLeft = parent.left === node;
    if (!isLeft && !COMPARES.test(parent.operator) && !DEFAULTS.test(parent.operator)) return undefined;
    const others = isLeft ? [parent.right] : [parent.left];
    return { name: parent.operator, result: parent, others: !isLeft && DEFAULTS.test(parent.operator) ? [] : others };
  }
  if (parent?.kind === "call" && parent.callee !== node) {
    const others = parent.positional.filter((each) => each !== node);
    return { name: nameAt(file, parent.callee), result: parent, others };
  }
  const call = parent?.kind === "member" ? file.outline.callOf(parent) : undefined;
  return call && { name: `.${methodCalledBy(call)}`, result: call, others: call.positional };
}

function isUnescaped(file: SourceFile, site: Node, variables: number): boolean {
  let node = site;
  for (let step = stepFrom(file, node); step; step = stepFrom(file, node)) {
    if (REPLACES.test(step.name) && step.others.some((each) => isEscapedBreak(file, each))) return true;
    if (!REPLACES.test(step.name) && !DEFAULTS.test(step.name) && !KEEPS_TEXT.test(step.name)) return false;
    node = step.result;
  }
  return variables > 0 && usesOf(file, node).some((use) => isUnescaped(file, use, variables - 1));
}

function isEscapedBreak(file: SourceFile, node: Node): boolean {
  const value = valueAt({ file, node });
  if (value.kind === "pattern") return value.source.startsWith(String.raw`\\n`);
  if (value.kind === "text") return [String.raw`\n`, String.raw`\\n`].includes(value.text);
  return file.text.slice(node.start, node.end) === "String.raw`\\n`";
}

function isTested(file: SourceFile, node: Node, variables: number): boolean {
  const parent = file.outline.parentOf(node);
  if (parent?.kind === "conditional" && parent.test === node) return !isGuard(parent);
  const isInCondition = parent?.kind === "binary" && (parent.operator === "&&" || parent.operator === "||");
  const step = stepFrom(file, node);
  const isTestedHere = isInCondition ? parent.operator === "&&" && parent.left === node : step && isTest(file, step);
  if (isTestedHere) return !isGuard(conditionRound(file, node));
  if (isInCondition) return isTested(file, parent, variables);
  const uses = variables > 0 && isPrivate(file, node) ? usesOf(file, node) : [];
  return uses.length > 0 && uses.length < MOST_USES && uses.every((use) => isTested(file, use, variables - 1));
}

function isTest(file: SourceFile, { name, others: [other] }: Step): boolean {
  if (name === "!" || readingIn(file).tests.includes(name)) return true;
  return COMPARES.test(name) && (other?.kind === "nothing" || (other?.kind === "text" && other.text === ""));
}

function conditionRound(file: SourceFile, node: Node): Node {
  return file.outline.enclosing(node, ({ kind }) => !["unary", "binary", "member", "call"].includes(kind));
}

/** `if (!process.env.KEY) throw` demands a value, which something else then uses. */
function isGuard(node: Node): boolean {
  return node.kind === "conditional" && mayStop(node.then);
}

/** Only JavaScript says what a file exports; elsewhere any variable outside a function may have other users. */
function isPrivate(file: SourceFile, node: Node): boolean {
  const scope = file.outline.functionOf(node);
  const isShown = readingIn(file).unparsed.markup?.test(file.path) === true;
  return scope.kind === "function" || (file.dialect.language === "javascript" && !isShown);
}

/** The uses of the variable that is given this value. */
function usesOf({ scopes }: SourceFile, value: Node): Node[] {
  const name = scopes.nameGiven(value);
  return name ? scopes.usesOf(name).slice(0, MOST_USES) : [];
}

function typeCompared({ name, others: [other] }: Step): ValueType | undefined {
  return COMPARES.test(name) && other?.kind === "text" && /^(?:true|false)$/i.test(other.text) ? "boolean" : undefined;
}

/** Rust's `"a".into()` and `String::from("a")`. */
function wrappedText({ callee, positional }: NodeOf<"call">): Node | undefined {
  if (callee.kind !== "member") return undefined;
  if (/^(?:into|to_string|to_owned)$/.test(callee.name)) return callee.object;
  const isStringFrom = callee.name === "from" && callee.object.kind === "name" && callee.object.name === "String";
  return isStringFrom ? positional[0] : undefined;
}
