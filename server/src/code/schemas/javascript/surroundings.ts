// What the file around a call does before it, and after it fails.
import type { Located } from "../../program";
import type { SourceFile } from "../../source-file";
import type { Node } from "../../tree/nodes";
import { isWithin } from "./functions";

/** "sometimes" is for a throw under a further condition, such as a strict mode. */
export type Stopping = "always" | "sometimes" | "never";

const EXIT = /^(?:process|Deno)\.(?:exit|abort)$/;

const isOfType = (node: Node, type: string): boolean => node.kind === "opaque" && node.type === type;

function stopsIn({ outline, names }: SourceFile): Node[] {
  const throws = outline.all("opaque").filter(({ type }) => type === "throw_statement");
  return [...throws, ...outline.all("call").filter(({ callee }) => EXIT.test(names.of(callee)))];
}

function ancestorsOf({ file, node }: Located): Node[] {
  const ancestors: Node[] = [];
  for (let each = file.outline.parentOf(node); each && each.kind !== "function"; each = file.outline.parentOf(each))
    ancestors.push(each);
  return ancestors;
}

function stoppingBy(file: SourceFile, stops: readonly Node[], call: Node, allowedConditions: number): Stopping {
  const conditionsOf = (node: Node): Node[] =>
    ancestorsOf({ file, node }).filter((each) => each.kind === "conditional" && !isWithin(call, each));
  if (stops.some((stop) => conditionsOf(stop).length <= allowedConditions)) return "always";
  return stops.length > 0 ? "sometimes" : "never";
}

/** For a call that throws: it stops the program unless a `catch` lets it go on. */
export function afterThrow(call: Located): Stopping {
  const { file, node } = call;
  const attempt = ancestorsOf(call).find((each) => isOfType(each, "try_statement"));
  const [body, handler] = attempt?.kind === "opaque" ? attempt.children : [];
  if (!body || !isWithin(node, body) || handler?.kind !== "block") return "always";
  const stops = stopsIn(file).filter((stop) => isWithin(stop, handler));
  return stoppingBy(file, stops, node, 1);
}

/** For a call that returns its errors: it stops the program if the code after it throws or exits. */
export function afterReport({ file, node }: Located): Stopping {
  const functionOf = (each: Node): Node => file.outline.enclosing(each, ({ kind }) => kind === "function");
  const later = stopsIn(file).filter((stop) => stop.start > node.start);
  const own = later.filter((stop) => functionOf(stop) === functionOf(node) || isWithin(stop, node));
  return stoppingBy(file, own, node, 1);
}

/** The keys that a file sets or deletes in the environment. Undefined stands for a computed one. */
export interface Tampering {
  readonly set: ReadonlySet<string | undefined>;
  readonly deleted: ReadonlySet<string | undefined>;
}

export function tamperingIn(file: SourceFile): Tampering {
  const { outline, names } = file;
  const isEnvironment = (node: Node | undefined): boolean => node !== undefined && /\.env$/.test(names.of(node));
  const keysAt = (target: Node): (string | undefined)[] => {
    if (target.kind === "member" && isEnvironment(target.object)) return [target.name];
    if (target.kind !== "index" || !isEnvironment(target.object)) return [];
    return [target.index.kind === "text" ? target.index.text : undefined];
  };
  const set = new Set(outline.all("declaration").flatMap(({ target }) => keysAt(target)));
  for (const { callee, positional } of outline.all("call")) {
    const name = names.of(callee);
    if (name === "Deno.env.set" || (name === "Object.assign" && isEnvironment(positional[0]))) set.add(undefined);
  }
  const deletions = outline.all("unary").filter(({ operator }) => operator === "delete");
  return { set, deleted: new Set(deletions.flatMap(({ operand }) => keysAt(operand))) };
}
