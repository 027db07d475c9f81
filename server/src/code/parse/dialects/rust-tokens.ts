// The grammar leaves the arguments of macros and attributes as tokens. This reads the simple ones.
import type { Syntax } from "../../../workspace/host";
import { callOf } from "../tree/common-rules";
import { type Lowering, make, opaque } from "../tree/lowering";
import type { Node } from "../tree/nodes";

const MOST_TOKENS = 40;

/** Literals, names, paths, calls and `name = value`; anything else is opaque. */
export function tokenArguments(tree: Syntax | undefined, lower: Lowering): Node[] {
  const groups: Syntax[][] = [];
  let previous: Syntax | undefined;
  for (const token of tree?.children ?? []) {
    if (!previous || between(previous, token, lower).includes(",")) groups.push([]);
    groups.at(-1)?.push(token);
    previous = token;
  }
  return groups.flatMap((tokens) => argumentOf(tokens, lower) ?? []);
}

function between(left: Syntax, right: Syntax, lower: Lowering): string {
  return lower.textOf({ start: left.end, end: right.start }).trim();
}

function argumentOf(tokens: readonly Syntax[], lower: Lowering): Node | undefined {
  const [first, second] = tokens;
  if (!first || !second || between(first, second, lower) !== "=") return expressionOf(tokens, lower);
  const value = expressionOf(tokens.slice(1), lower);
  return value && make("entry", { start: first.start, end: value.end }, { key: lower.word(first), value });
}

function expressionOf(tokens: readonly Syntax[], lower: Lowering): Node | undefined {
  const pieces: Node[] = [];
  for (const [at, token] of tokens.entries()) {
    const previous = tokens[at - 1];
    const joint = previous && at < MOST_TOKENS ? between(previous, token, lower) : undefined;
    const last = pieces.at(-1);
    const span = { start: last?.start ?? token.start, end: token.end };
    if (last && (joint === "::" || joint === ".")) pieces.splice(-1, 1, lower.member(span, last, token));
    else if (last && token.type === "token_tree" && (joint === "" || joint === "!"))
      pieces.splice(-1, 1, callOf(span, joint === "!" ? macroName(last) : last, tokenArguments(token, lower)));
    else pieces.push(lower.one(token));
  }
  const [first] = pieces;
  if (!first || pieces.length === 1) return first;
  return opaque({ start: first.start, end: (pieces.at(-1) ?? first).end }, "tokens", pieces);
}

/** `env!` is not the module `env`. */
export function macroName(callee: Node): Node {
  return callee.kind === "name" || callee.kind === "member" ? { ...callee, name: `${callee.name}!` } : callee;
}
