// clap's options, whether they are written as attributes or as a builder's methods.
import { keyOf, lastName, type Node, type NodeOf } from "../../parse/tree/nodes";
import type { Class } from "../../semantics/classes";

/** `long`, `env = "X"` or `env("X")`. */
export interface Option {
  readonly name: string;
  readonly node: Node;
  readonly value: Node | undefined;
}

export function attributesOf({ decorators }: NodeOf<"declaration">, ...names: string[]): NodeOf<"call">[] {
  const calls = (decorators ?? []).filter((each) => each.kind === "call");
  return calls.filter(({ callee }) => callee.kind === "name" && names.includes(callee.name));
}

export function optionsOf(declaration: NodeOf<"declaration">, ...attributes: string[]): Option[] {
  const given = attributesOf(declaration, ...attributes).flatMap(({ positional, named }) => [...positional, ...named]);
  return given.flatMap((node): Option[] => {
    if (node.kind === "entry") return [{ name: keyOf(node) ?? "", node, value: node.value }];
    const name = lastName(node);
    return name === undefined ? [] : [{ name, node, value: node.kind === "call" ? node.positional[0] : undefined }];
  });
}

/** Those on the declaration of a struct or an enum. */
export function optionsOfType({ file, node }: Class, ...attributes: string[]): Option[] {
  const declaration = file.outline.declarationOf(node);
  return declaration ? optionsOf(declaration, ...attributes) : [];
}

export function optionNamed(options: readonly Option[], ...names: string[]): Option | undefined {
  return options.find(({ name }) => names.includes(name));
}

export function optionText(option: Option | undefined): string | undefined {
  return option?.value?.kind === "text" ? option.value.text : undefined;
}

/** As clap splits `HTTPServer` and `max_size`. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/^r#/, "").replace(/(?<=[a-z]\d*)(?=[A-Z])|(?<=[A-Z]\d*)(?=[A-Z][a-z])/g, " ");
  return spaced.split(/[\s_-]+/).filter((word) => word !== "");
}
