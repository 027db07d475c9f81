// Turborepo passes a key on by a wildcard too, which a new name may not match.
import { type ConfigNode, type ConfigTree, entriesOf, itemsOf, nodesIn, textOf } from "../../formats/nodes";
import { matchesKey } from "../../workspace/key-patterns";
import type { KeyReference } from "../key-reference";
import { copying } from "./copying";

export const TURBO_NAME = /^turbo\.jsonc?$/;
const ENV_LIST = /^(?:env|passThroughEnv|globalEnv|globalPassThroughEnv)$/;

export function wildcardsInTurbo(path: string, text: string, { documents }: ConfigTree, key: string): KeyReference[] {
  const entries = nodesIn(documents).flatMap((node) => [...entriesOf(node)]);
  return entries.flatMap(([name, { value: list }]): KeyReference[] => {
    const items = ENV_LIST.test(name) ? itemsOf(list) : [];
    const itemFor = (wanted: string): ConfigNode | undefined =>
      items.find((item) => matchesKey(textOf(item) ?? "", wanted));
    const item = itemFor(key);
    if (!item || items.some((each) => textOf(each) === key)) return [];
    const pattern = { start: item.start + 1, end: item.end - 1 };
    const copy = copying(text, list, item, pattern);
    return [{ key, path, ...pattern, role: "forward", via: "pattern", rename: (to) => (itemFor(to) ? [] : copy(to)) }];
  });
}
