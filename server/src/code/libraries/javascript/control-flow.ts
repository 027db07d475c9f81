// What the file around a call does before it, and after it fails.
import { isInside } from "../../../syntax/edits";
import { wordsOf } from "../../../values/spelling";
import type { Located, SourceFile } from "../../parse/source-file";
import { type Node, nodesIn } from "../../parse/tree/nodes";
import { stops } from "../../reads/certainty";
import { nameAt, valueAt } from "../../semantics";
import { wordSet } from "./chains";
import { keysIn } from "./inputs";

/** "sometimes" is for a throw under a further condition, such as a strict mode. */
export type Stopping = "always" | "sometimes" | "never";

/** The throws, and the calls that exit. */
function stopsIn(file: SourceFile): Node[] {
  return [...file.outline.all("opaque"), ...file.outline.all("call")].filter((node) => stops(file, node));
}

function stoppingBy(file: SourceFile, exits: readonly Node[], call: Node): Stopping {
  const conditionsOf = (node: Node): Node[] =>
    file.outline.ancestorsInFunction(node).filter((each) => each.kind === "conditional" && !isInside(call, each));
  if (exits.some((stop) => conditionsOf(stop).length <= 1)) return "always";
  return exits.length > 0 ? "sometimes" : "never";
}

/** For a call that throws: it stops the program unless a `catch` lets it go on. */
export function afterThrow(call: Located): Stopping {
  const { file, node } = call;
  const attempt = file.outline
    .ancestorsInFunction(node)
    .find((each) => each.kind === "opaque" && each.type === "try_statement");
  const [body, handler] = attempt?.kind === "opaque" ? attempt.children : [];
  if (!body || !isInside(node, body) || handler?.kind !== "block") return "always";
  const exits = stopsIn(file).filter((stop) => isInside(stop, handler));
  return stoppingBy(file, exits, node);
}

/** For a call that returns its errors: it stops the program if the code after it throws or exits. */
export function afterReport({ file, node }: Located): Stopping {
  const later = stopsIn(file).filter((stop) => stop.start > node.start);
  const own = later.filter(
    (stop) => file.outline.functionOf(stop) === file.outline.functionOf(node) || isInside(stop, node),
  );
  return stoppingBy(file, own, node);
}

/** Whether a call is made on every start, on some, or only in a mode for which an env file may not be meant. */
export type Occasion = "always" | "sometimes" | "in-mode";

const MODE_WORDS = wordSet("prod production stage staging dev development mode");
const MODE_KEY = /^(?:NODE|APP|VERCEL)_?ENV$/i;
/** The usual ways out, for a build, a browser or a second call. */
const EXCEPTION_WORDS = wordSet(
  "skip skipped skipping build building lint linting window server cache cached ci bun deno",
);

/** The names in a test, and the keys that it is computed from. */
function namesInTest(test: Located): string[] {
  const written = nodesIn(test.node).flatMap((each) =>
    each.kind === "name" || each.kind === "member" ? each.name : [],
  );
  return [...written, ...keysIn(valueAt(test))];
}

function hasWordOf(words: ReadonlySet<string>, name: string): boolean {
  return wordsOf(name).some((word) => words.has(word.toLowerCase()));
}

/** The tests around a call, and those of the early returns before it. */
function guardsOf(call: Located): Node[] {
  const { file, node } = call;
  const around = file.outline.ancestorsInFunction(node).flatMap((each) => {
    if (each.kind === "conditional") return each.test;
    return each.kind === "binary" ? each.left : [];
  });
  const before = file.outline
    .all("return")
    .filter((each) => each.end <= node.start && file.outline.functionOf(each) === file.outline.functionOf(node))
    .flatMap((each) =>
      file.outline.ancestorsInFunction(each).flatMap((above) => (above.kind === "conditional" ? above.test : [])),
    );
  return [...around, ...before].filter((test) => !isInside(node, test));
}

export function occasionOf(call: Located, outer: Occasion): Occasion {
  const guards = guardsOf(call)
    .map((node) => namesInTest({ file: call.file, node }))
    .filter((names) => !names.some((name) => hasWordOf(EXCEPTION_WORDS, name)));
  const testsMode = guards.flat().some((name) => MODE_KEY.test(name) || hasWordOf(MODE_WORDS, name));
  if (outer === "in-mode" || testsMode) return "in-mode";
  return guards.length > 0 ? "sometimes" : outer;
}

/** The keys that a file sets or deletes in the environment. Undefined stands for a computed one. */
export interface EnvironmentChanges {
  readonly set: ReadonlySet<string | undefined>;
  readonly deleted: ReadonlySet<string | undefined>;
}

export function environmentChangesIn(file: SourceFile): EnvironmentChanges {
  const { outline } = file;
  const isEnvironment = (node: Node | undefined): boolean => node !== undefined && nameAt(file, node).endsWith(".env");
  const keysAt = (target: Node): (string | undefined)[] => {
    if (target.kind === "member" && isEnvironment(target.object)) return [target.name];
    if (target.kind !== "index" || !isEnvironment(target.object)) return [];
    return [target.index.kind === "text" ? target.index.text : undefined];
  };
  const set = new Set(outline.all("declaration").flatMap(({ target }) => keysAt(target)));
  for (const { callee, positional } of outline.all("call")) {
    const name = nameAt(file, callee);
    if (name === "Deno.env.set" || (name === "Object.assign" && isEnvironment(positional[0]))) set.add(undefined);
  }
  const deletions = outline.all("unary").filter(({ operator }) => operator === "delete");
  return { set, deleted: new Set(deletions.flatMap(({ operand }) => keysAt(operand))) };
}
