// Properties in the markup of a Vue, Svelte or Astro component, which is not parsed.
import type { Span } from "../../syntax/edits";
import type { SourceFile } from "../source-file";
import { offsetsOfWord } from "../text-search";
import type { Node } from "../tree/nodes";
import type { Access } from "./accesses";
import type { Flow } from "./flow";
import type { Holding } from "./holding";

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
      return [{ name, span, node, owners: (flow) => heldBy(flow, file, chain.match(/[\w$]+/g) ?? []) }];
    }),
  );
}

function commentsIn(text: string): Span[] {
  return Array.from(text.matchAll(/<!--[^]*?(?:-->|$)|^\s*\/\/.*/gm), ({ index, 0: comment }) => ({
    start: index,
    end: index + comment.length,
  }));
}

function heldBy(flow: Flow, file: SourceFile, [root = "", ...steps]: readonly string[]): readonly Holding[] {
  let holdings = flow.atTopOf(file, root);
  for (const step of steps) holdings = flow.property(holdings, step);
  return holdings;
}
