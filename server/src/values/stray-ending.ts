// A `;` or `,` that came along from source code or JSON.
import { wordsOf } from "./spelling";
import { isBoolean, isNumber } from "./types";
import { parseUrl } from "./url";

export interface StrayEnding {
  readonly follows: "number" | "boolean" | "URL";
  /** With the spaces before it. */
  readonly length: number;
}

const LIST_WORD = /LIST$|^(?:IDS|PORTS|CODES|URLS|URIS|ORIGINS|HOSTS|ARRAY|CSV)$/;
const AMOUNT_WORD = /^(?:MAX|MIN|NUM|COUNT|LIMIT|SIZE|TIMEOUT|TTL)$/;
const COUNTED_THING = /^(?:MS|SECS|SECONDS|MINUTES|HOURS|DAYS|BYTES|RETRIES|ATTEMPTS|ROUNDS|WORKERS|THREADS)$/;
/** Their properties follow the host, each ended by `;`. */
const CONNECTION_STRING = /^(?:jdbc|odbc|sqlserver|mssql|sb)\b/i;

function namesList(key: string, mayBePlural: boolean): boolean {
  const words = wordsOf(key);
  if (words.some((word) => LIST_WORD.test(word))) return true;
  const last = words.at(-1) ?? "";
  const isAmount = COUNTED_THING.test(last) || words.some((word) => AMOUNT_WORD.test(word));
  return mayBePlural && /[^SUI]S$/.test(last) && !isAmount;
}

export function strayEnding(key: string, value: string): StrayEnding | undefined {
  const mark = value.at(-1);
  if (mark !== ";" && mark !== ",") return undefined;
  const rest = value.slice(0, -1).trimEnd();
  const length = value.length - rest.length;
  if (rest === "" || /[\s;,]/.test(rest)) return undefined;
  if (isNumber(rest)) return namesList(key, mark === ",") ? undefined : { follows: "number", length };
  if (rest.length > 1 && isBoolean(rest)) return namesList(key, false) ? undefined : { follows: "boolean", length };
  if (!parseUrl(rest) || namesList(key, true) || (mark === ";" && CONNECTION_STRING.test(rest))) return undefined;
  return { follows: "URL", length };
}
