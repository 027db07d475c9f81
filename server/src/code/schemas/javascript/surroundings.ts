// What the file around a call does before it, and after it fails.
import { isInside } from "../../../syntax/edits";
import type { Located } from "../../program";
import type { SourceFile } from "../../source-file";
import type { Node } from "../../tree/nodes";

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

function stoppingBy(file: SourceFile, stops: readonly Node[], call: Node): Stopping {
  const conditionsOf = (node: Node): Node[] =>
    ancestorsOf({ file, node }).filter((each) => each.kind === "conditional" && !isInside(call, each));
  if (stops.some((stop) => conditionsOf(stop).length <= 1)) return "always";
  return stops.length > 0 ? "sometimes" : "never";
}

/** For a call that throws: it stops the program unless a `catch` lets it go on. */
export function afterThrow(call: Located): Stopping {
  const { file, node } = call;
  const attempt = ancestorsOf(call).find((each) => isOfType(each, "try_statement"));
  const [body, handler] = attempt?.kind === "opaque" ? attempt.children : [];
  if (!body || !isInside(node, body) || handler?.kind !== "block") return "always";
  const stops = stopsIn(file).filter((stop) => isInside(stop, handler));
  return stoppingBy(file, stops, node);
}

/** For a call that returns its errors: it stops the program if the code after it throws or exits. */
export function afterReport({ file, node }: Located): Stopping {
  const functionOf = (each: Node): Node => file.outline.enclosing(each, ({ kind }) => kind === "function");
  const later = stopsIn(file).filter((stop) => stop.start > node.start);
  const own = later.filter((stop) => functionOf(stop) === functionOf(node) || isInside(stop, node));
  return stoppingBy(file, own, node);
}

/** Whether a call is made on every start, on some, or only in a mode for which an env file may not be meant. */
export type Occasion = "always" | "sometimes" | "in-mode";

const NAMES_MODE = /prod|stag|dev|mode|(?:node|app|vercel)_?env/i;
/** The usual ways out, for a build, a browser or a second call. */
const NAMES_EXCEPTION = /skip|build|lint|window|server|cache|^(?:CI|Bun|Deno)$/i;

function wordsIn({ outline }: SourceFile, test: Node): string[] {
  const named = [...outline.all("name"), ...outline.all("member")];
  return named.filter((each) => isInside(each, test)).map(({ name }) => name);
}

/** The tests around a call, and those of the early returns before it. */
function guardsOf(call: Located): Node[] {
  const { file, node } = call;
  const around = ancestorsOf(call).flatMap((each) => {
    if (each.kind === "conditional") return each.test;
    return each.kind === "binary" ? each.left : [];
  });
  const functionOf = (each: Node): Node => file.outline.enclosing(each, ({ kind }) => kind === "function");
  const before = file.outline
    .all("return")
    .filter((each) => each.end <= node.start && functionOf(each) === functionOf(node))
    .flatMap((each) =>
      ancestorsOf({ file, node: each }).flatMap((above) => (above.kind === "conditional" ? above.test : [])),
    );
  return [...around, ...before].filter((test) => !isInside(node, test));
}

export function occasionOf(call: Located, outer: Occasion): Occasion {
  const guards = guardsOf(call)
    .map((test) => wordsIn(call.file, test))
    .filter((words) => !words.some((word) => NAMES_EXCEPTION.test(word)));
  if (outer === "in-mode" || guards.flat().some((word) => NAMES_MODE.test(word))) return "in-mode";
  return guards.length > 0 ? "sometimes" : outer;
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
