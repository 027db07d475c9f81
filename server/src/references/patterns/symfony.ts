// https://symfony.com/doc/current/configuration/env_var_processors.html
import { detached } from "../../collections";
import type { Span } from "../../syntax/edits";
import type { ValueType } from "../../values/types";
import type { LocalReference } from "../key-reference";
import { outsideComments, readAt, spanOfGroup, type Format } from "./format";
import { HASH_COMMENT, lexer, pattern, SLASH_COMMENTS, XML_COMMENT } from "./syntax";

const r = String.raw;
const EXPRESSION = r`(?<processors>(?:[\w.\\-]*:){0,12})(?<key>[A-Za-z_]\w*)`;
const PLACEHOLDER = pattern(r`%env\(${EXPRESSION}(?=\)|["']?$)`);
/** `#[Autowire(env: 'int:KEY')]` */
const ATTRIBUTE = pattern(r`\bAutowire\(\s*env:\s*["']${EXPRESSION}(?=["'])`);
/** The parameter that gives a default: a key in YAML, and a string in XML and PHP. */
const PARAMETER = pattern(r`(?:^[ \t]*|["'])env\((?<key>\w+)\)(?=["':])`);
const YAML_VALUE = /^\)["']?:[ \t]*(?:'([^'\n]*)'|"([^"\\\n]*)"|([\w./-]+)[ \t]*\r?$)/;

const PHP_COMMENTS = lexer(r`${SLASH_COMMENTS}|#(?!\[).*`);
const YAML_COMMENTS = lexer(HASH_COMMENT);
const XML_COMMENTS = lexer(XML_COMMENT, "(?!)");

const PROCESSOR_TYPES: ReadonlyMap<string, ValueType> = new Map([
  ["int", "integer"],
  ["float", "number"],
  ["bool", "boolean"],
  ["not", "boolean"],
  ["json", "JSON"],
  ["csv", "list"],
  ["url", "URL"],
  ["file", "path"],
  ["require", "path"],
]);
const TAKES_ARGUMENT = new Set(["default", "key", "enum"]);

export interface Processor {
  readonly name: string;
  readonly argument?: string | undefined;
}

export interface Placeholder extends LocalReference {
  /** In the order that they run, which is from right to left. */
  readonly processors: readonly Processor[];
}

function processorsOf(prefix: string): Processor[] {
  const words = detached(prefix).split(":").slice(0, -1);
  const processors: Processor[] = [];
  for (let name = words.shift(); name !== undefined; name = words.shift())
    processors.unshift({ name, argument: TAKES_ARGUMENT.has(name) ? words.shift() : undefined });
  return processors;
}

function uncommented<S extends Span>(text: string, path: string, spans: readonly S[]): S[] {
  if (path.endsWith(".php")) return outsideComments(PHP_COMMENTS, text, spans);
  return outsideComments(path.endsWith(".xml") ? XML_COMMENTS : YAML_COMMENTS, text, spans);
}

export function placeholdersIn(text: string, path: string): Placeholder[] {
  const found = [...text.matchAll(PLACEHOLDER), ...text.matchAll(ATTRIBUTE)].map((match): Placeholder => {
    const processors = processorsOf(match.groups?.["processors"] ?? "");
    const names = processors.map(({ name }) => name).filter((name) => !["default", "string", "trim"].includes(name));
    return {
      ...readAt(text, spanOfGroup(match, "key")),
      processors,
      type: PROCESSOR_TYPES.get(names.find((name) => name !== "resolve") ?? ""),
      // After `file:` or `base64:`, what is resolved is not the value.
      treatment: names[0] === "resolve" ? { kind: "resolves-parameters" } : undefined,
    };
  });
  return uncommented(text, path, found);
}

export function defaultsIn(text: string, path: string): LocalReference[] {
  const found = Array.from(text.matchAll(PARAMETER), (match): LocalReference => {
    const read = readAt(text, spanOfGroup(match, "key"));
    const [line = ""] = text.slice(read.end, read.end + 200).split("\n");
    const [, single, double, plain] = YAML_VALUE.exec(line) ?? [];
    const fallback = single ?? double ?? (plain === "null" ? undefined : plain);
    return { ...read, fallback: fallback && detached(fallback) };
  });
  return uncommented(text, path, found);
}

export const SYMFONY_FILES = /\.(?:ya?ml|xml|php)$/;

export const SYMFONY: Format = {
  files: /^services(?:_\w+)?\.(?:ya?ml|xml)$/,
  recognises: (name, text) => SYMFONY_FILES.test(name) && /env\(|Autowire\(/.test(text),
  hints: ["%env(", '"env('],
  readsIn: ({ text, path }) => [...placeholdersIn(text, path), ...defaultsIn(text, path)],
};
