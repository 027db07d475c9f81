// The tree of a YAML, JSON or TOML file, in which each key and value knows where it is written.
import type { Span } from "../syntax/edits";
import type { ConfigData } from "./data";

/** An alias is the very node that its anchor marks, so one node can have several parents. There are no circles. */
export type ConfigNode = Scalar | Sequence | Mapping;

interface Tagged extends Span {
  /** A YAML tag, such as `!override`. */
  readonly tag?: string | undefined;
}

export interface Scalar extends Tagged {
  readonly kind: "scalar";
  readonly value: string | number | boolean | null;
  /** The text of its span, with any quotes and escapes. */
  readonly source: string;
}

interface Collection extends Tagged {
  /** Written as `[a, b]` or `{a: b}`, and not with a line for each member. */
  readonly isInBrackets: boolean;
}

export interface Sequence extends Collection {
  readonly kind: "sequence";
  readonly items: readonly ConfigNode[];
}

export interface Mapping extends Collection {
  readonly kind: "mapping";
  /** With those that `<<` merges in. Of a repeated key, the last counts. */
  readonly entries: ReadonlyMap<string, Entry>;
}

export interface Entry {
  readonly key: Scalar;
  readonly value: ConfigNode;
}

export interface ConfigTree extends ConfigData {
  /** A YAML file may have several, and `data` is the first. None if there is a problem. */
  readonly documents: readonly ConfigNode[];
}

export function entriesOf(node: ConfigNode | undefined): Mapping["entries"] {
  return node?.kind === "mapping" ? node.entries : new Map<string, Entry>();
}

export function nodeAt(node: ConfigNode | undefined, ...path: string[]): ConfigNode | undefined {
  return path.reduce((at, name) => (at?.kind === "mapping" ? at.entries.get(name)?.value : undefined), node);
}

export function isNull(node: ConfigNode): boolean {
  return node.kind === "scalar" && node.value === null;
}

/** A value that is no sequence counts as a sequence of one. */
export function itemsOf(node: ConfigNode | undefined): readonly ConfigNode[] {
  if (!node || isNull(node)) return [];
  return node.kind === "sequence" ? node.items : [node];
}

/** A string, a number or a boolean as text. */
export function textOf(node: ConfigNode | undefined): string | undefined {
  return node?.kind === "scalar" && node.value !== null ? String(node.value) : undefined;
}

/** The roots and the values below them, each once. */
export function nodesIn(roots: readonly ConfigNode[]): ConfigNode[] {
  const seen = new Set(roots);
  for (const node of seen) {
    if (node.kind === "sequence") for (const item of node.items) seen.add(item);
    if (node.kind === "mapping") for (const { value } of node.entries.values()) seen.add(value);
  }
  return [...seen];
}

export function scalarsIn(roots: readonly ConfigNode[]): Scalar[] {
  return nodesIn(roots).filter((node) => node.kind === "scalar");
}

export function dataOf(node: ConfigNode, done: Map<ConfigNode, unknown> = new Map()): unknown {
  if (node.kind === "scalar") return node.value;
  if (done.has(node)) return done.get(node);
  const data =
    node.kind === "sequence"
      ? node.items.map((item) => dataOf(item, done))
      : Object.fromEntries(Array.from(node.entries, ([name, { value }]) => [name, dataOf(value, done)]));
  done.set(node, data);
  return data;
}
