// Works out small functions of one value, such as `(s) => s === "true" || s === "false"`, from their tree.
// Only the operators and methods listed here are applied. A formula keeps no syntax tree alive.
import type { SourceFile } from "../../source-file";
import { detached } from "../../text-search";
import type { Node, NodeOf } from "../../tree/nodes";

export type Plain = string | number | boolean;
/** Undefined where the result cannot be told. */
export type Formula = (value: Plain) => Plain | undefined;

const UNTOLD: Formula = () => undefined;
const DEEPEST = 40;

const COMPARISONS = new Map<string, (left: Plain, right: Plain) => boolean>([
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right],
  ["===", (left, right) => left === right],
  ["!==", (left, right) => left !== right],
]);
const TEXT_METHODS = new Map<string, (text: string) => string>([
  ["trim", (text) => text.trim()],
  ["toLowerCase", (text) => text.toLowerCase()],
  ["toUpperCase", (text) => text.toUpperCase()],
]);
const SEARCHES = new Map<string, (text: string, part: string) => boolean>([
  ["includes", (text, part) => text.includes(part)],
  ["startsWith", (text, part) => text.startsWith(part)],
  ["endsWith", (text, part) => text.endsWith(part)],
]);
const FUNCTIONS = new Map<string, (value: Plain, radix?: Plain) => Plain>([
  ["Number", (value) => Number(value)],
  ["String", (value) => String(value)],
  ["parseFloat", (value) => parseFloat(String(value))],
  ["parseInt", (value, radix) => parseInt(String(value), Number(radix ?? 0))],
  ["isNaN", (value) => Number.isNaN(Number(value))],
  ["Number.isNaN", (value) => Number.isNaN(value)],
  ["Number.isInteger", (value) => Number.isInteger(value)],
  ["Number.isFinite", (value) => Number.isFinite(value)],
]);

function applied(parts: readonly Formula[], compute: (...values: Plain[]) => Plain | undefined): Formula {
  return (value) => {
    const values = parts.map((part) => part(value));
    return values.every((each) => each !== undefined) ? compute(...values) : undefined;
  };
}

function chosen(test: Formula, then: Formula, otherwise: Formula): Formula {
  return (value) => {
    const holds = test(value);
    if (holds === undefined) return undefined;
    return holds ? then(value) : otherwise(value);
  };
}

function fixed(result: Plain): Formula {
  return () => result;
}

function shortCircuit(operator: string, left: Formula, right: Formula): Formula {
  return (value) => {
    const first = left(value);
    if (first === undefined || operator === "??") return first;
    return Boolean(first) === (operator === "&&") ? right(value) : first;
  };
}

function compared(operator: string, left: Formula, right: Formula): Formula {
  const isLoose = operator === "==" || operator === "!=";
  const compare = COMPARISONS.get(isLoose ? `${operator}=` : operator);
  return applied([left, right], (a, b) => (typeof a === typeof b ? compare?.(a, b) : undefined));
}

function operated(operator: string, operand: Formula): Formula {
  if (operator === "!") return applied([operand], (value) => !value);
  return operator === "typeof" ? applied([operand], (value) => typeof value) : UNTOLD;
}

function lengthOf(text: Formula): Formula {
  return applied([text], (value) => (typeof value === "string" ? value.length : undefined));
}

function among(wanted: Formula, items: readonly Formula[]): Formula {
  return applied([wanted, ...items], (value, ...values) => values.includes(value));
}

function method(name: string, parts: readonly Formula[]): Formula {
  return applied(parts, (text, ...given) => {
    const [part] = given;
    if (typeof text !== "string" || given.length > 1) return undefined;
    return typeof part === "string" ? SEARCHES.get(name)?.(text, part) : TEXT_METHODS.get(name)?.(text);
  });
}

class Reader {
  private depth = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly parameter: string,
  ) {}

  /** Only `return`, and `if` with branches that return, are understood. */
  statements([first, ...rest]: readonly Node[]): Formula {
    if (first?.kind === "return") return this.expression(first.value);
    if (first?.kind === "block") return this.deeper(() => this.statements(first.body));
    if (first?.kind !== "conditional") return UNTOLD;
    const otherwise = this.deeper(() => this.statements(first.otherwise ? [first.otherwise] : rest));
    return chosen(this.expression(first.test), this.statements([first.then]), otherwise);
  }

  private deeper(read: () => Formula): Formula {
    if (this.depth >= DEEPEST) return UNTOLD;
    this.depth++;
    const formula = read();
    this.depth--;
    return formula;
  }

  private readonly expression = (node: Node | undefined): Formula => this.deeper(() => this.formulaOf(node));

  private formulaOf(node: Node | undefined): Formula {
    switch (node?.kind) {
      case "text":
        return fixed(detached(node.text));
      case "number":
        return fixed(node.number);
      case "boolean":
        return fixed(node.boolean);
      case "name":
        return node.name === this.parameter ? same : UNTOLD;
      case "member":
        return node.name === "length" ? lengthOf(this.expression(node.object)) : UNTOLD;
      case "unary":
        return operated(detached(node.operator), this.expression(node.operand));
      case "binary":
        return this.binary(node);
      case "conditional":
        return chosen(this.expression(node.test), this.expression(node.then), this.expression(node.otherwise));
      case "call":
        return this.call(node);
      default:
        return UNTOLD;
    }
  }

  private binary(node: NodeOf<"binary">): Formula {
    const operator = detached(node.operator);
    const left = this.expression(node.left);
    if (["&&", "||", "??"].includes(operator)) return shortCircuit(operator, left, this.expression(node.right));
    // What can be told is never `undefined` or `null`.
    if (node.right.kind === "nothing" && /^[=!]==?$/.test(operator))
      return applied([left], fixed(operator.startsWith("!")));
    return compared(operator, left, this.expression(node.right));
  }

  private call({ callee, positional }: NodeOf<"call">): Formula {
    const given = positional.map(this.expression);
    const [first] = given;
    const builtin = FUNCTIONS.get(this.file.names.of(callee).replace(/^Number\.(?=parse)/, ""));
    const isShadowed = callee.kind === "name" && this.file.scopes.variableOf(callee) !== undefined;
    if (builtin && first && !isShadowed) return applied(given, builtin);
    if (callee.kind !== "member") return UNTOLD;
    if (callee.object.kind !== "list") return method(detached(callee.name), [this.expression(callee.object), ...given]);
    const isSearch = callee.name === "includes" && first && given.length === 1;
    return isSearch ? among(first, callee.object.items.map(this.expression)) : UNTOLD;
  }
}

function same(value: Plain): Plain {
  return value;
}

export function formulaOf(file: SourceFile, { parameters: [parameter], body }: NodeOf<"function">): Formula {
  const target = parameter?.kind === "declaration" ? parameter.target : undefined;
  return target?.kind === "name" ? new Reader(file, target.name).statements(body) : UNTOLD;
}
