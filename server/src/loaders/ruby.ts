import { closingBracket } from "../syntax/expansions";
import { evaluateInOrder } from "./evaluation";
import { scanLenientLine, type Dialect } from "./lenient-line";
import { chunk, LoadError, runtimeValue, type Chunk, type Loader, type Lookup } from "./loader";
import { isAsciiSpace, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const DIALECT: Dialect = {
  isSpace: isAsciiSpace,
  key: /[\w.]*/y,
  quotes: "\"'",
  allowsBareKey: true,
};
const UNSET_EXPORT = new LoadError("rejects", "`export` is followed by a key with no value");
// The braces need not pair up.
const REFERENCE = /(\\?)\$(?!\()\{?(\w*)\}?/g;

function scan(text: string, start: number): Chunk {
  const { end, lastSeen, match } = scanLenientLine(text, start, DIALECT);
  if (!match) return chunk(text, start, end, lastSeen);
  if (match.exported && match.raw === undefined) {
    return chunk(text, start, end, lastSeen, { ...match, value: "", expand: existing(match.key) });
  }
  const raw = trimWith(match.raw ?? "", (code) => code === 0 || isAsciiSpace(code));
  const quote = raw.length > 1 && DIALECT.quotes.includes(raw.charAt(0)) && raw.at(-1) === raw[0] ? raw[0] : "";
  const content = quote ? raw.slice(1, -1) : raw;
  if (quote === "'") return chunk(text, start, end, lastSeen, { ...match, value: content });
  // In double quotes `\n` and `\r` stay two characters; any other backslash is dropped.
  const guarded = quote ? content.replace(/\\[nr]/g, "\\$&") : content;
  const value = guarded.replace(/\\([^$])/g, "$1");
  return chunk(text, start, end, lastSeen, {
    ...match,
    value,
    expand: value.includes("$") ? expander(value) : undefined,
  });
}

function existing(key: string): (lookup: Lookup) => string {
  return (lookup) => {
    const value = lookup(key);
    if (value === undefined) throw UNSET_EXPORT;
    return value;
  };
}

function expander(value: string): (lookup: Lookup) => string {
  return (lookup) =>
    withCommandsMarked(value).replace(REFERENCE, (match, backslash: string, name: string) => {
      if (backslash) return match.slice(1);
      return name ? (lookup(name) ?? "") : match;
    });
}

function withCommandsMarked(value: string): string {
  let result = "";
  let copied = 0;
  for (let at = value.indexOf("$("); at !== -1; at = value.indexOf("$(", Math.max(at + 2, copied))) {
    const close = closingBracket(value, at + 1, value.length, "(", ")");
    if (close === -1) break;
    const command = value.slice(at, close + 1);
    if (command.includes("()")) continue;
    result +=
      value[at - 1] === "\\" ? value.slice(copied, at - 1) + command : value.slice(copied, at) + runtimeValue(command);
    copied = close + 1;
  }
  return result + value.slice(copied);
}

export const ruby: Loader = {
  ...USUAL_TRAITS,
  id: "ruby",
  version: "dotenv gem 3.2",
  scan,
  evaluate: evaluateInOrder({ environment: "wins" }),
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "rejects",
};
