// Finds the keys that code marks as secrets, in the text alone. While a schema is half typed its tree loses fields,
// and a secret must not show for that moment. Only masking rests on this, so a key too many does little harm.
import { isTest } from "../packages/roles";
import { JAVASCRIPT_FILES } from "../packages/source-names";
import { PYTHON_FILES, RUST_FILES } from "./libraries/common/program-files";
import type { CodeIndex } from "./parse/code-index";
import { wordsOf } from "../values/spelling";

interface Mark {
  readonly paths: RegExp;
  readonly searchWords: readonly string[];
  /** The first group is the name of a field or a key. */
  readonly pattern: RegExp;
}

const MARKS: Readonly<Record<string, Mark>> = {
  pydantic: {
    paths: PYTHON_FILES,
    searchWords: ["SecretStr", "SecretBytes", "Secret["],
    pattern: /^[ \t]+(\w+) ?:(?:[^=#\n]{0,200}?|[^=#\n]{0,100}[[(]\s{1,40}[\w.]{0,20}?)\bSecret(?:S|B|\[|\b)/gm,
  },
  starlette: {
    paths: PYTHON_FILES,
    searchWords: ["cast=Secret"],
    pattern: /\(\s{0,40}["'](\w+)["'][^()]{0,200}?cast=Secret/g,
  },
  secrecy: {
    paths: RUST_FILES,
    searchWords: ["SecretStr", "SecretBox", "Secret<"],
    pattern: /\b(\w+): [\w:<]{0,60}\bSecret(?:S|B|<|\b)/g,
  },
  convict: {
    paths: JAVASCRIPT_FILES,
    searchWords: ["sensitive: true"],
    pattern: /(?=\benv: ?["'](\w+))(?:(?=[^{}]{0,500}\bsensitive: true)|(?<=\bsensitive: true[^{}]{0,500}))/g,
  },
  astro: {
    paths: JAVASCRIPT_FILES,
    searchWords: ["envField"],
    pattern: /\b(\w+)["']?: envField\.string\(\{[^{}]{0,300}?access: ?["']secret/g,
  },
  effect: {
    paths: JAVASCRIPT_FILES,
    searchWords: ["Config.redacted", "Config.secret"],
    pattern: /Config\.(?:redacted|secret)\((?:Config\.\w+\()?["'](\w+)/g,
  },
};

const PREFIX_WORDS = ["env_prefix", "with_prefix", "prefixed("];
const PREFIX = /(?:env_prefix|with_prefix|prefixed)["']? ?[=:(] ?["'](\w+)/g;
/** pydantic gives a field another name after its type, and serde and clap in an attribute above it. */
const ALIAS_AFTER = /^(?:(?!\n[ \t]*\w+ ?:)[^]){0,400}?(?:alias|env) ?= ?(?:AliasChoices\()?([^)=]{1,200})/;
const ALIAS_BEFORE = /(?:rename|env|alias) = ("\w+")[^\]\n]*\]\s*(?:pub )?$/;

export const SECRET_MARK_WORDS: readonly string[] = [
  ...new Set([...Object.values(MARKS).flatMap(({ searchWords }) => searchWords), ...PREFIX_WORDS]),
];

/** A field `apiKey` is the key `API_KEY`, or `APIKEY`. */
function normalised(name: string): string {
  return wordsOf(name).join("");
}

function namesIn(text: string, { pattern }: Mark): string[] {
  return [...text.matchAll(pattern)].flatMap(({ index, 0: whole, 1: name = "" }) => {
    const after = ALIAS_AFTER.exec(text.slice(index + whole.length, index + whole.length + 600))?.[1] ?? "";
    const before = ALIAS_BEFORE.exec(text.slice(Math.max(0, index - 200), index))?.[1] ?? "";
    const aliases = whole === "" ? [] : (`${after} ${before}`.match(/(?<=["'])\w+/g) ?? []);
    return [name, ...aliases];
  });
}

/** Gives a test for keys. A field counts under any of the project's prefixes, and at any depth of nesting. */
export function findSecretMarks(
  index: CodeIndex,
  textOf: (path: string) => string | undefined,
): (key: string) => boolean {
  const textsWith = (searchWords: readonly string[], paths: RegExp): string[] =>
    index
      .filesWithSearchWords(searchWords)
      .filter((path) => paths.test(path) && !isTest(path, index.root))
      .map((path) => textOf(path) ?? "");
  const names = Object.values(MARKS).flatMap((mark) =>
    textsWith(mark.searchWords, mark.paths).flatMap((text) => namesIn(text, mark)),
  );
  if (names.length === 0) return () => false;
  const prefixes = textsWith(PREFIX_WORDS, /\.(?:py|rs)$/).flatMap((text) =>
    [...text.matchAll(PREFIX)].map(([, prefix = ""]) => prefix),
  );
  const keys = new Set(["", ...prefixes].flatMap((prefix) => names.map((name) => normalised(prefix + name))));
  return (key) => keys.has(normalised(key)) || keys.has(normalised(key.split("__").at(-1) ?? ""));
}
