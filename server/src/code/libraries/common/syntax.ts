// Questions about the syntax tree that the libraries of several languages ask.
import type { Place, Span } from "../../../syntax/edits";
import type { Located, SourceFile } from "../../parse/source-file";
import { entryNamed, type NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import type { Class } from "../../semantics/classes";
import type { Expression, Value } from "../../semantics/value";
import type { Naming } from "./declaration";
import { afterPrefix, replacing } from "./renames";

export type Call = Expression<NodeOf<"call">>;

export function placeIn({ path }: SourceFile, { start, end }: Span): Place {
  return { path, start, end };
}

export function idOf({ file, node }: Located): string {
  return `${node.start} ${file.path}`;
}

/** The dotted name of an expression, or an empty text for none. */
export function nameOfExpression(expression: Located | undefined): string {
  return expression ? nameAt(expression.file, expression.node) : "";
}

export function valueIfGiven(program: Program, expression: Located | undefined): Value | undefined {
  return expression && program.valueOf(expression);
}

/** The name is tested without the type arguments of a call such as Go's `ParseAs[Config]()`. */
export function callsNamed(files: readonly SourceFile[], name: RegExp): Call[] {
  return files.flatMap((file) =>
    file.outline
      .all("call")
      .filter(({ callee }) => name.test(nameAt(file, callee.kind === "index" ? callee.object : callee)))
      .map((node) => ({ file, node })),
  );
}

/** In Python it may be given by its keyword instead. */
export function argumentAt(call: Call, position: number, keyword = ""): Located | undefined {
  const node = call.node.positional[position];
  return node ? { file: call.file, node } : keywordArgument(call, keyword);
}

export function keywordArgument({ file, node }: Located, keyword: string): Located | undefined {
  const value = node.kind === "call" ? entryNamed(node.named, keyword) : undefined;
  return value && { file, node: value };
}

/** As in `**options`, which may give any keyword argument. */
export function hasSpread({ node }: Call): boolean {
  return node.named.some(({ kind }) => kind === "spread");
}

/** The class or struct that a name stands for. */
export function classAt(program: Program, name: Located): Class | undefined {
  const { file, node } = program.follow(name);
  return node.kind === "class" ? { file, node } : undefined;
}

/** A key that is written as a text, there or in a constant. The library puts the prefix before it. */
export function namingAt(program: Program, name: Located, prefix = ""): Naming | undefined {
  const { file, node } = program.follow(name);
  if (node.kind !== "text") return undefined;
  const place = placeIn(file, node.content);
  return { key: prefix + node.text, place, rename: afterPrefix(prefix, replacing(place)) };
}
