// What the expression that names a key is made of.
import type { Definition } from "../evaluation/scopes";
import type { SourceFile } from "../source-file";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import type { Step } from "../tree/patterns";

/** A key as `prefix + core + suffix`. The core is the last literal, or else what is not constant. */
export interface KeyShape {
  readonly prefix: string;
  readonly core: Node;
  readonly suffix: string;
  readonly isUpperCased: boolean;
  /** The core is a list, whose items are joined by this. */
  readonly separator?: string | undefined;
  /** The core is a parameter that holds several, each of which makes a key. */
  readonly isList: boolean;
}

type Part = Node | string;

const MOST_STEPS = 200;
const SAME_TEXT = /^(?:to_s|to_string|to_owned|as_str|as_ref|into|toString|trim|strip|freeze|value)$/;
const UPPER_CASE = /(?:^|\.)(?:toUpperCase|upper|upcase|to_uppercase|to_ascii_uppercase|ToUpper|strtoupper)$/;
const FORMAT = /^(?:fmt\.Sprintf|sprintf|format!|String\.format)$/;
const FOR_EACH_ITEM = /^(?:forEach|map|flatMap|filter|find|some|every|each|select|reject|all\?|any\?)$/;

/** One shape for each thing that the expression may be, as a loop over a list of keys has several. */
export function shapesOf(file: SourceFile, key: Node): KeyShape[] {
  const splitter = new Splitter(file);
  const parts = splitter.partsOf(key);
  const nodes = parts.filter((part) => typeof part !== "string");
  const unknown = nodes.filter(({ kind }) => kind !== "text");
  const core = unknown[0] ?? nodes.at(-1) ?? key;
  const last = unknown.at(-1) ?? core;
  const prefix = joined(parts.slice(0, Math.max(0, parts.indexOf(core))));
  const suffix = joined(parts.slice(parts.lastIndexOf(last) + 1));
  const cores = unknown.length > 1 ? [key] : splitter.choicesOf(core);
  const { isUpperCased, separator, isList } = splitter;
  return cores.map((each) => ({ prefix, core: each, suffix, isUpperCased, separator, isList }));
}

/** The items of an argument that is a list, or spreads one. Any other stands for itself. */
export function itemsOf(file: SourceFile, argument: Node): readonly Node[] {
  const written = argument.kind === "spread" ? argument.value : argument;
  const value = new Splitter(file).constant(written);
  return value.kind === "list" ? value.items : [written];
}

/** The definition of a name that is a function's parameter, and nothing else. */
export function parameterAt(file: SourceFile, node: Node): Definition | undefined {
  const [only, other] = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
  return only?.parameterOf && !other ? only : undefined;
}

function joined(parts: readonly Part[]): string {
  return parts.map((part) => (typeof part === "string" ? part : part.kind === "text" && part.text) || "").join("");
}

/** With no step, all of them. */
function cellsOf(row: Node, step: Step): Node[] {
  if (row.kind === "list") return row.items.filter((_, at) => step === undefined || step === at);
  const entries = row.kind === "object" ? row.entries.filter((each) => each.kind === "entry") : [];
  return entries.filter((entry) => step === undefined || keyOf(entry) === step).map(({ value }) => value);
}

function stepOf(index: Node): Step {
  if (index.kind === "number") return index.number;
  return index.kind === "text" ? index.text : undefined;
}

class Splitter {
  isUpperCased = false;
  separator: string | undefined;
  isList = false;
  private steps = 0;

  constructor(private readonly file: SourceFile) {}

  partsOf(written: Node): Part[] {
    const node = this.constant(written);
    if (this.steps++ > MOST_STEPS) return [node];
    if (node.kind === "template") return node.parts.flatMap((part) => this.partsOf(part));
    if (node.kind === "binary" && (node.operator === "+" || node.operator === "."))
      return [...this.partsOf(node.left), ...this.partsOf(node.right)];
    return node.kind === "call" ? this.partsOfCall(node) : [node];
  }

  choicesOf(written: Node): Node[] {
    const node = this.constant(written);
    if (this.steps++ > MOST_STEPS) return [node];
    if (node.kind === "conditional" && node.otherwise)
      return [...this.choicesOf(node.then), ...this.choicesOf(node.otherwise)];
    const cells = this.cellsAt(node);
    if (cells.length > 0) return cells.map((cell) => this.constant(cell));
    const list = this.listVisitedBy(node);
    if (!list || !parameterAt(this.file, list) || this.stepsTo(node).length > 0) return [node];
    this.isList = true;
    return [list];
  }

  /** What the expression takes from a table that the file spells out: by a loop, an index or a property. */
  private cellsAt(node: Node): Node[] {
    if (node.kind === "member") return this.choicesOf(node.object).flatMap((row) => cellsOf(row, node.name));
    if (node.kind === "index") {
      const step = stepOf(this.constant(node.index));
      return this.choicesOf(node.object).flatMap((row) => cellsOf(row, step));
    }
    const list = this.listVisitedBy(node);
    let cells = list?.kind === "list" ? [...list.items] : [];
    for (const step of this.stepsTo(node))
      cells = step === undefined ? [] : cells.flatMap((row) => cellsOf(this.constant(row), step));
    return cells;
  }

  /** From what a pattern is given to this name in it. */
  private stepsTo(node: Node): readonly Step[] {
    return (node.kind === "name" && this.file.scopes.definitionsAt(node)[0]?.steps) || [];
  }

  constant(node: Node): Node {
    if (this.steps++ > MOST_STEPS) return node;
    const value = this.valueOf(node);
    return value && value.kind !== "module" ? this.constant(value) : node;
  }

  private partsOfCall(call: NodeOf<"call">): Part[] {
    const { callee, positional } = call;
    const [first, ...rest] = positional;
    const name = this.file.names.of(callee);
    if (FORMAT.test(name) && first?.kind === "text")
      return first.text.split(/(%[sv]|\{\w*\})/).flatMap((piece, at): Part[] => {
        if (at % 2 === 0) return [piece];
        return this.partsOf(rest.shift() ?? this.inlineArgument(call, piece.slice(1, -1)) ?? call);
      });
    const glue = first && this.constant(first);
    if (
      callee.kind === "member" &&
      callee.name === "join" &&
      glue?.kind === "text" &&
      parameterAt(this.file, callee.object)
    ) {
      this.separator = glue.text;
      return [callee.object];
    }
    const operand = first ?? (callee.kind === "member" ? callee.object : undefined);
    if (operand && UPPER_CASE.test(name)) {
      this.isUpperCased = true;
      return this.partsOf(operand);
    }
    return !first && callee.kind === "member" && SAME_TEXT.test(callee.name) ? this.partsOf(callee.object) : [call];
  }

  /** Rust's `format!("APP_{name}")` has no node for the name, so the parameter's own stands for it. */
  private inlineArgument(call: Node, name: string): Node | undefined {
    const scope = this.file.outline.enclosing(call, ({ kind }) => kind === "function");
    return this.file.scopes.variableIn(scope, name)?.definitions[0]?.name;
  }

  /** The list of a loop, or that in `list.map((name) => ...)`, given its item or a name that is taken from it. */
  private listVisitedBy(node: Node): Node | undefined {
    const [only, other] = node.kind === "name" ? this.file.scopes.definitionsAt(node) : [];
    if (other) return undefined;
    const item = only?.declaration.value ?? node;
    if (item.kind === "unary" && item.operator === "each") return this.constant(item.operand);
    const callback = only?.parameterOf;
    if (!callback || callback.parameters[0] !== only.declaration) return undefined;
    const call = this.file.outline.parentOf(callback);
    const callee = call?.kind === "call" ? call.callee : undefined;
    return callee?.kind === "member" && FOR_EACH_ITEM.test(callee.name) ? this.constant(callee.object) : undefined;
  }

  private valueOf(node: Node): Node | undefined {
    if (node.kind === "call" && node.callee.kind === "member" && node.callee.name === "freeze")
      return node.positional[0] ?? node.callee.object;
    if (node.kind === "member") return this.memberOf(node);
    if (node.kind !== "name") return undefined;
    const [only, other] = this.file.scopes.definitionsAt(node);
    return only && !other && !only.parameterOf && only.steps.length === 0 ? only.declaration.value : undefined;
  }

  private memberOf({ object, name }: NodeOf<"member">): Node | undefined {
    const isOwn = object.kind === "name" && /^(?:self|Self|static|cls|this)$/.test(object.name);
    const owner = isOwn ? this.file.outline.enclosing(object, ({ kind }) => kind === "class") : this.constant(object);
    const members = owner.kind === "class" ? owner.members : owner.kind === "object" && owner.entries;
    for (const member of members || []) {
      if (member.kind === "entry" && keyOf(member) === name) return member.value;
      if (member.kind === "declaration" && member.target.kind === "name" && member.target.name === name)
        return member.value;
    }
    return undefined;
  }
}
