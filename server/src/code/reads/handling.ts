// What the code round a read does with its value.
import { detached } from "../../collections";
import type { ValueType } from "../../values/types";
import type { LocalReference } from "../../references/key-reference";
import { nameAt, valueAt } from "../semantics";
import type { SourceFile } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import type { Access } from "./accesses";
import type { Reading } from "../libraries/languages/reading";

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
const STOPS = /\b(?:throw|raise|panic|abort|exit|Fatal\w*)\b/;
/** A value is followed through this many variables. */
const MOST_VARIABLES = 2;
const MOST_USES = 20;
const LONGEST_GUARD = 400;

export class Handlings {
  constructor(
    private readonly file: SourceFile,
    private readonly reading: Reading,
  ) {}

  of(access: Pick<Access, "site" | "gives" | "type" | "fallback">): Handling {
    if (access.gives === "nothing") return {};
    const { site, gives } = access;
    let { type } = access;
    const defaults = gives === "presence" ? [] : [access.fallback];
    let replacesEmpty = gives !== "text";
    for (let step = this.stepFrom(site); step; step = this.stepFrom(step.result)) {
      const { name, others } = step;
      replacesEmpty ||= name === "||" || name === ".presence";
      const isBinary = step.result.kind === "binary";
      const converted = !isBinary && Object.hasOwn(this.reading.conversions, name) && this.reading.conversions[name];
      if (DEFAULTS.test(name)) defaults.push(others[0]);
      else if (converted) type ??= converted;
      else if (!KEEPS_TEXT.test(name) && !CHANGES_CASE.test(name)) {
        type ??= typeCompared(step);
        break;
      }
    }
    const handling = { type, ...this.fallbackAmong(defaults) };
    if (this.isUnescaped(site, MOST_VARIABLES)) return { ...handling, treatment: { kind: "unescapes" } };
    if (gives === "converted" || !this.isTested(site, MOST_VARIABLES))
      return handling.fallback && !replacesEmpty ? { ...handling, keepsEmpty: true } : handling;
    const isZeroFalse = this.reading.isZeroFalse === true;
    return { ...handling, treatment: { kind: "truthiness", isZeroFalse } };
  }

  private fallbackAmong(defaults: readonly (Node | undefined)[]): Handling {
    const fallback = defaults.map((each) => this.literal(each)).find((text) => text !== undefined);
    const givesValue = (node: Node | undefined): boolean =>
      node !== undefined && node.kind !== "nothing" && !this.stops(node);
    return fallback === undefined && defaults.some(givesValue) ? { computesFallback: true } : { fallback };
  }

  /** As an env file would have it. */
  literal(node: Node | undefined): string | undefined {
    switch (node?.kind) {
      case "text":
        return detached(node.text);
      case "number":
      case "boolean":
        return detached(this.file.text.slice(node.start, node.end));
      case "unary":
        return node.operator === "-" && node.operand.kind === "number" ? `-${node.operand.number}` : undefined;
      case "function":
        return node.body.length === 1 && node.body[0]?.kind === "return" ? this.literal(node.body[0].value) : undefined;
      case "call":
        return this.literal(wrappedText(node));
      default:
        return undefined;
    }
  }

  private stepFrom(node: Node): Step | undefined {
    const parent = this.file.outline.parentOf(node);
    if (parent?.kind === "unary") return { name: parent.operator, result: parent, others: [] };
    if (parent?.kind === "binary") {
      const isLeft = parent.left === node;
      if (!isLeft && !COMPARES.test(parent.operator) && !DEFAULTS.test(parent.operator)) return undefined;
      const others = isLeft ? [parent.right] : [parent.left];
      return { name: parent.operator, result: parent, others: !isLeft && DEFAULTS.test(parent.operator) ? [] : others };
    }
    if (parent?.kind === "call" && parent.callee !== node) {
      const others = parent.positional.filter((each) => each !== node);
      return { name: nameAt(this.file, parent.callee), result: parent, others };
    }
    const call = parent?.kind === "member" && this.file.outline.parentOf(parent);
    if (!call || call.kind !== "call" || call.callee !== parent) return undefined;
    return { name: `.${parent.name}`, result: call, others: call.positional };
  }

  private isUnescaped(site: Node, variables: number): boolean {
    let node = site;
    for (let step = this.stepFrom(node); step; step = this.stepFrom(node)) {
      if (REPLACES.test(step.name) && step.others.some((each) => this.isEscapedBreak(each))) return true;
      if (!REPLACES.test(step.name) && !DEFAULTS.test(step.name) && !KEEPS_TEXT.test(step.name)) return false;
      node = step.result;
    }
    return variables > 0 && this.usesOf(node).some((use) => this.isUnescaped(use, variables - 1));
  }

  private isEscapedBreak(node: Node): boolean {
    const value = valueAt({ file: this.file, node });
    if (value.kind === "pattern") return value.source.startsWith(String.raw`\\n`);
    if (value.kind === "text") return [String.raw`\n`, String.raw`\\n`].includes(value.text);
    return this.file.text.slice(node.start, node.end) === "String.raw`\\n`";
  }

  private isTested(node: Node, variables: number): boolean {
    const parent = this.file.outline.parentOf(node);
    if (parent?.kind === "conditional" && parent.test === node) return !this.isGuard(parent);
    const isInCondition = parent?.kind === "binary" && (parent.operator === "&&" || parent.operator === "||");
    const step = this.stepFrom(node);
    const isTest = isInCondition ? parent.operator === "&&" && parent.left === node : step && this.isTest(step);
    if (isTest) return !this.isGuard(this.conditionRound(node));
    if (isInCondition) return this.isTested(parent, variables);
    const uses = variables > 0 && this.isPrivate(node) ? this.usesOf(node) : [];
    return uses.length > 0 && uses.length < MOST_USES && uses.every((use) => this.isTested(use, variables - 1));
  }

  private isTest({ name, others: [other] }: Step): boolean {
    if (name === "!" || this.reading.tests.includes(name)) return true;
    return COMPARES.test(name) && (other?.kind === "nothing" || (other?.kind === "text" && other.text === ""));
  }

  private conditionRound(node: Node): Node {
    return this.file.outline.enclosing(node, ({ kind }) => !["unary", "binary", "member", "call"].includes(kind));
  }

  /** `if (!process.env.KEY) throw` demands a value, which something else then uses. */
  private isGuard(node: Node): boolean {
    return node.kind === "conditional" && this.stops(node.then);
  }

  private stops({ start, end }: Node): boolean {
    return STOPS.test(this.file.text.slice(start, Math.min(end, start + LONGEST_GUARD)));
  }

  /** Only JavaScript says what a file exports; elsewhere any variable outside a function may have other users. */
  private isPrivate(node: Node): boolean {
    const scope = this.file.outline.functionOf(node);
    const isShown = this.reading.unparsed.markup?.test(this.file.path) === true;
    return scope.kind === "function" || (this.file.dialect.language === "javascript" && !isShown);
  }

  /** The uses of the variable that is given this value. */
  private usesOf(node: Node): Node[] {
    const { outline, scopes } = this.file;
    const parent = outline.parentOf(node);
    const isAssigned = parent?.kind === "declaration" && parent.value === node;
    const target = isAssigned ? parent.target : scopes.isPattern(node) && node;
    return target && target.kind === "name" ? scopes.usesOf(target).slice(0, MOST_USES) : [];
  }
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
