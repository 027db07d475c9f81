// Whether a piece of code surely runs, and whether it surely stops the program. In doubt, the answer is no.
import { isInside } from "../../syntax/edits";
import type { SourceFile } from "../parse/source-file";
import { lastName, type Node, nodesIn } from "../parse/tree/nodes";
import { nameAt } from "../semantics";

const ENTRY_FUNCTIONS: Readonly<Record<string, readonly string[]>> = {
  go: ["main", "init"],
  rust: ["main"],
  java: ["main"],
};
const MOST_CALLERS = 3;
const THROWS = new Set(["throw_statement", "throw_expression", "raise_statement"]);
const EXITS =
  /^(?:raise|abort|panic!?|die|exit|(?:process|sys|Deno)\.exit|process\.abort|os\.Exit|log\.(?:Fatal|Panic)\w*)$/;
const SOUNDS_LIKE_EXIT = /^(?:raise|throw|panic!?|abort|die|exit|Fatal\w*)$/;

function mayReturnBefore(statements: readonly Node[], child: Node): boolean {
  const earlier = statements.slice(0, Math.max(statements.indexOf(child), 0));
  const all = earlier.flatMap(nodesIn);
  const functions = all.filter(({ kind }) => kind === "function");
  return all.some((node) => node.kind === "return" && !functions.some((each) => isInside(node, each)));
}

/** Ruby's `rescue` stands beside the statements that it covers. */
function runsAmong(statements: readonly Node[], child: Node): boolean {
  const unwrapped = statements.map((each) => (each.kind === "return" ? each.value : each));
  const isRescued = unwrapped.some((each) => each?.kind === "opaque" && each.type === "rescue");
  return statements.includes(child) && !isRescued && !mayReturnBefore(statements, child);
}

/** Whether the child runs whenever its parent does, and no handler round it catches what it throws. */
function runsWith(file: SourceFile, parent: Node, child: Node): boolean {
  switch (parent.kind) {
    case "conditional":
      return child === parent.test || (child === parent.then && asksIfMain(parent.test));
    case "binary":
      return (
        child === parent.left ||
        !["&&", "||", "??"].includes(parent.operator) ||
        (parent.operator === "||" && stopsIfTrue(file, parent))
      );
    case "block":
      return parent === file.root || runsAmong(parent.body, child);
    case "class":
      // Other languages set most fields only when they make an instance.
      return file.dialect.language === "python" || file.dialect.language === "ruby";
    case "defaulted":
      return child === parent.target;
    case "opaque":
      return false;
    default:
      return true;
  }
}

export function asksIfMain(test: Node): boolean {
  return (
    test.kind === "binary" && test.operator === "==" && test.right.kind === "text" && test.right.text === "__main__"
  );
}

/** The function or file with each run of which the node runs. */
function certainScopeOf(file: SourceFile, node: Node): Node | undefined {
  const parent = file.outline.parentOf(node);
  if (!parent) return node;
  if (parent.kind === "function") return runsAmong(parent.body, node) ? parent : undefined;
  return runsWith(file, parent, node) ? certainScopeOf(file, parent) : undefined;
}

export function runsWithItsFunction(file: SourceFile, node: Node): boolean {
  return certainScopeOf(file, node) !== undefined;
}

/** At the top of the file, in `main`, or in a function that one of those calls in the same file. */
export function runsAtStart(file: SourceFile, node: Node, callers: number = MOST_CALLERS): boolean {
  const scope = certainScopeOf(file, node);
  if (scope?.kind !== "function") return scope !== undefined;
  if (callers === 0) return false;
  if (ENTRY_FUNCTIONS[file.dialect.language]?.includes(file.scopes.nameGiven(scope)?.name ?? "")) return true;
  return file.scopes.callsOf(scope).some((call) => runsAtStart(file, call, callers - 1));
}

export function stops(file: SourceFile, node: Node): boolean {
  if (node.kind === "block") return node.body.some((each) => stops(file, each) && !mayReturnBefore(node.body, each));
  if (node.kind === "call") return EXITS.test(nameAt(file, node.callee));
  return node.kind === "opaque" && THROWS.has(node.type);
}

/** Unlike in `stops`, in doubt the answer is yes: a guard keeps a finding back. */
export function mayStop(node: Node): boolean {
  return nodesIn(node).some((each) =>
    each.kind === "opaque" ? THROWS.has(each.type) : SOUNDS_LIKE_EXIT.test(lastName(each) ?? ""),
  );
}

/** Whether the operator is true of a value that is unset, as `!` and `== ""` are. */
function testsForUnset(test: Node): boolean {
  if (test.kind === "unary") return test.operator === "!";
  if (test.kind !== "binary") return false;
  if (test.operator === "not in") return true;
  const isBlank = (side: Node): boolean => side.kind === "nothing" || (side.kind === "text" && side.text === "");
  return ["==", "===", "is"].includes(test.operator) && [test.left, test.right].some(isBlank);
}

/** As the test of `if (test) throw` does, and each side of an `||` there. */
export function stopsIfTrue(file: SourceFile, test: Node): boolean {
  const parent = file.outline.parentOf(test);
  if (parent?.kind === "binary" && parent.operator === "||") return stopsIfTrue(file, parent);
  return parent?.kind === "conditional" && parent.test === test && stops(file, parent.then);
}

/** As in `if (!value) throw` and `value or raise`. */
function isTestOfGuard(file: SourceFile, value: Node): boolean {
  const above = file.outline.parentOf(value);
  if (above?.kind === "binary" && ["||", "??"].includes(above.operator) && above.left === value)
    if (stops(file, above.right)) return true;
  return [value, above].some((test) => test !== undefined && testsForUnset(test) && stopsIfTrue(file, test));
}

/** Whether the program stops where the expression gives nothing: at once, or at the first use of its variable. */
export function isGuarded(file: SourceFile, site: Node): boolean {
  if (isTestOfGuard(file, site)) return true;
  const variable = file.scopes.nameGiven(site);
  if (!variable || file.scopes.definitionsAt(variable).length > 1) return false;
  const [use] = file.scopes.usesOf(variable).filter(({ start }) => start > site.start);
  if (!use || !isTestOfGuard(file, use)) return false;
  const guard = file.outline.enclosing(use, ({ kind }) => kind !== "unary" && kind !== "binary");
  return certainScopeOf(file, guard) === certainScopeOf(file, site);
}
