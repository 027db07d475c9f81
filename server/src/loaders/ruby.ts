import { withCommandsMarked } from "./command-marks";
import { evaluateInOrder } from "./evaluation";
import { scanLenientLine, type Dialect } from "./lenient-line";
import { chunk, LoadError, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { C_ESCAPES, isAsciiSpace, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

/** What changed between the gem's major versions. */
interface Release {
  readonly dialect: Dialect;
  /** What `\n` or `\r` in double quotes becomes, before the other backslashes are dropped. */
  readonly lineBreak: (escape: string, letter: string) => string;
  readonly substitute: (value: string, lookup: Lookup) => string;
}

/** A line such as `export A B`, which version 2 checks once it has read the whole file. */
interface ExportList extends Chunk {
  readonly exportedNames?: readonly string[];
}

const VERSION_3: Release = {
  dialect: { isSpace: isAsciiSpace, key: /[\w.]*/y, quotes: "\"'", allowsBareKey: true },
  lineBreak: (escape) => `\\${escape}`,
  substitute: (value, lookup) => withReferences(withCommandsMarked(value), lookup),
};
const VERSION_2: Release = {
  dialect: { ...VERSION_3.dialect, allowsBareKey: false },
  lineBreak: (escape, letter) => C_ESCAPES[letter] ?? escape,
  substitute: (value, lookup) => withCommandsMarked(withReferences(value, lookup)),
};
const UNSET_EXPORT = new LoadError("rejects", "`export` is followed by a key with no value");
// The braces need not pair up.
const REFERENCE = /(\\?)\$(?!\()\{?(\w*)\}?/g;

function scan(text: string, start: number, release: Release): Chunk {
  const { dialect } = release;
  const { end, lastSeen, match } = scanLenientLine(text, start, dialect);
  if (!match) return chunk(text, start, end, lastSeen);
  if (dialect.allowsBareKey && match.exported && match.raw === undefined) {
    return chunk(text, start, end, lastSeen, { ...match, value: "", expand: existing(match.key) });
  }
  const raw = trimWith(match.raw ?? "", (code) => code === 0 || isAsciiSpace(code));
  const quote = raw.length > 1 && dialect.quotes.includes(raw.charAt(0)) && raw.at(-1) === raw[0] ? raw[0] : "";
  const content = quote ? raw.slice(1, -1) : raw;
  if (quote === "'") return chunk(text, start, end, lastSeen, { ...match, value: content });
  const escaped = quote ? content.replace(/\\([nr])/g, release.lineBreak) : content;
  const value = escaped.replace(/\\([^$])/g, "$1");
  return chunk(text, start, end, lastSeen, {
    ...match,
    value,
    expand: value.includes("$") ? (lookup) => release.substitute(value, lookup) : undefined,
  });
}

function existing(key: string): (lookup: Lookup) => string {
  return (lookup) => {
    const value = lookup(key);
    if (value === undefined) throw UNSET_EXPORT;
    return value;
  };
}

function withReferences(value: string, lookup: Lookup): string {
  return value.replace(REFERENCE, (match, backslash: string, name: string) => {
    if (backslash) return match.slice(1);
    return name ? (lookup(name) ?? "") : match;
  });
}

const evaluate = evaluateInOrder({ environment: "wins" });

function scanVersion2(text: string, start: number): ExportList {
  const scanned = scan(text, start, VERSION_2);
  if (scanned.assignments.length > 0) return scanned;
  const [first, ...exportedNames] = scanned.text.match(/[^ \t-\r]+/g) ?? [];
  return first === "export" ? { ...scanned, exportedNames, hasSideEffects: true } : scanned;
}

function evaluateVersion2(chunks: readonly ExportList[], environment: Lookup): Reading {
  const reading = evaluate(chunks, environment);
  for (const each of chunks) {
    if (each.exportedNames?.some((name) => !reading.values.has(name))) reading.failures.set(each, UNSET_EXPORT);
  }
  return reading;
}

export const ruby: Loader = {
  ...USUAL_TRAITS,
  id: "ruby",
  name: "Ruby's dotenv",
  version: "dotenv gem 3.2",
  scan: (text, start) => scan(text, start, VERSION_3),
  evaluate,
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "rejects",
};

export const ruby2: Loader = {
  ...ruby,
  id: "ruby@2",
  name: "Ruby's dotenv",
  version: "dotenv gem 2.8",
  scan: scanVersion2,
  evaluate: evaluateVersion2,
};
