import { wordsOf } from "../../values/spelling";

function sharedWords(key: string, other: string): number {
  const [own, others] = [wordsOf(key), wordsOf(other)];
  const differing = own.findIndex((word, order) => word !== others[order]);
  return differing === -1 ? own.length : differing;
}

/** The keys that start with the most words of this one, as `MAIL_HOST` and `MAIL_FROM` do for `MAIL_PORT`. */
export function kinOf(key: string, keys: Iterable<string>): string[] {
  const others = [...keys].filter((other) => other !== key);
  const most = others.reduce((best, other) => Math.max(best, sharedWords(key, other)), 1);
  return others.filter((other) => sharedWords(key, other) === most);
}
