// Properties in the markup of a Vue, Svelte or Astro component, which is not parsed.
import { isInside, type Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import type { Value } from "../../semantics/value";
import type { SourceFile } from "../../parse/source-file";

const COMPONENT = /\.(?:vue|svelte|astro)$/;
const PROPERTY = /(?<=\.)[A-Za-z_]\w*/g;
/** `config.public.` or `useRuntimeConfig().`, up to the property. */
const CHAIN_BEFORE = /(?<![\w$.])[\w$]+(?:\(\))?(?:[?!]?\.\w+)*[?!]?\.$/;
const LOOK_BACK = 120;
const COMMENT = /<!--[^]*?(?:-->|$)|^\s*\/\/.*/gm;

interface InMarkup {
  readonly name: string;
  readonly span: Span;
  /** What is written before it. */
  readonly chain: string;
}

export function propertiesInMarkup({ path, text, root }: SourceFile, isWanted: (name: string) => boolean): InMarkup[] {
  if (!COMPONENT.test(path)) return [];
  const comments = Array.from(text.matchAll(COMMENT), ({ 0: all, index }) => ({
    start: index,
    end: index + all.length,
  }));
  const notMarkup: Span[] = [...root.body, ...comments];
  return [...text.matchAll(PROPERTY)].flatMap(({ 0: name, index: start }) => {
    const span = { start, end: start + name.length };
    const chain = isWanted(name) && CHAIN_BEFORE.exec(text.slice(Math.max(0, start - LOOK_BACK), start))?.[0];
    return chain && !notMarkup.some((each) => isInside(span, each)) ? { name, span, chain } : [];
  });
}

/** The markup sees the names that are declared outside all functions. */
export function valueOfChain(program: Program, file: SourceFile, chain: string): Value {
  const [root = "", ...steps] = chain.match(/[\w$]+/g) ?? [];
  const node = file.scopes.variableIn(file.root, root)?.definitions.at(-1)?.name;
  let value: Value = node ? program.valueOf({ file, node }) : { kind: "external", name: root, importer: file.path };
  for (const step of steps) value = program.memberOf(value, step, file);
  return value;
}
