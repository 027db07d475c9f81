// Properties in the markup of a Vue, Svelte or Astro component, which is not parsed.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import type { Value } from "../../semantics/value";
import type { SourceFile } from "../../parse/source-file";
import { offsetsOfWord } from "../../parse/text-search";
import type { Node } from "../../parse/tree/nodes";
import type { Access } from "./accesses";

const COMPONENT = /\.(?:vue|svelte|astro)$/;
const PROPERTY = /(?<=\.)[A-Za-z_]\w*/g;
/** `config.public.` or `useRuntimeConfig().`, up to the property. */
const CHAIN_BEFORE = /(?<![\w$.])[\w$]+(?:\(\))?(?:[?!]?\.\w+)*[?!]?\.$/;
const LOOK_BACK = 120;

export function accessesInMarkup(file: SourceFile, text: string, isWanted: (name: string) => boolean): Access[] {
  if (!COMPONENT.test(file.path)) return [];
  const unread: Span[] = [...file.root.body, ...commentsIn(text)];
  return [...new Set(text.match(PROPERTY))].filter(isWanted).flatMap((name) =>
    offsetsOfWord(text, name).flatMap((start): Access[] => {
      const chain = CHAIN_BEFORE.exec(text.slice(Math.max(0, start - LOOK_BACK), start))?.[0];
      if (!chain || unread.some((span) => span.start <= start && start < span.end)) return [];
      const span = { start, end: start + name.length };
      const node: Node = { kind: "nothing", ...span };
      return [{ name, span, node, owners: (search) => search.of(valueOfChain(search.program, file, chain)) }];
    }),
  );
}

function commentsIn(text: string): Span[] {
  return Array.from(text.matchAll(/<!--[^]*?(?:-->|$)|^\s*\/\/.*/gm), ({ index, 0: comment }) => ({
    start: index,
    end: index + comment.length,
  }));
}

/** The markup sees the names that are declared outside all functions. */
function valueOfChain(program: Program, file: SourceFile, chain: string): Value {
  const [root = "", ...steps] = chain.match(/[\w$]+/g) ?? [];
  const node = file.scopes.variableIn(file.root, root)?.definitions.at(-1)?.name;
  let value: Value = node ? program.valueOf({ file, node }) : { kind: "external", name: root, importer: file.path };
  for (const step of steps) value = program.memberOf(value, step, file);
  return value;
}
