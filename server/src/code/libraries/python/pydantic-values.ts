// How pydantic takes a text for each of its types: https://docs.pydantic.dev/latest/concepts/conversion_table/
import type { Value } from "../../semantics/value";
import * as expect from "../common/expectation";
import { alsoAccepting, anything, type Expectation, expecting, type Refusal } from "../common/expectation";
import { FLOAT, INT, isFloat, isInt, parsedJson } from "./built-ins";

const BOOLEANS = new Set("0 off f false n no 1 on t true y yes".split(" "));
const SCHEME = /^([a-z][a-z\d+.-]*):/i;

const withoutUnderscores = (value: string): string => value.replaceAll("_", "");
const INTEGER = alsoAccepting(INT, (value) => isInt(withoutUnderscores(value).trim().replace(/\.0*$/, "")));
const NUMBER = alsoAccepting(FLOAT, (value) => isFloat(withoutUnderscores(value)));

/** A driver may follow the scheme, as in `postgresql+asyncpg`. */
function url(...schemes: string[]): Expectation {
  const starts = schemes.map((scheme) => `${scheme}://`).join(" or ");
  const expected = starts ? `a URL that starts with ${starts}` : "a URL";
  return expecting("URL", { expected, about: "other" }, (value) => {
    const scheme = SCHEME.exec(value.replace(/\s/g, ""))?.[1]?.toLowerCase().split("+")[0];
    return scheme !== undefined && (schemes.length === 0 || schemes.includes(scheme));
  });
}

const BOUNDS: Record<string, { words: string; holds: (size: number, bound: number) => boolean }> = {
  gt: { words: "more than", holds: (size, bound) => size > bound },
  ge: { words: "at least", holds: (size, bound) => size >= bound },
  lt: { words: "less than", holds: (size, bound) => size < bound },
  le: { words: "at most", holds: (size, bound) => size <= bound },
};

function boundedNumber(inner: Expectation, name: string, bound: number): Expectation {
  const rule = Object.hasOwn(BOUNDS, name) ? BOUNDS[name] : undefined;
  if (!rule) return inner;
  return limited(inner, { expected: `${rule.words} ${bound}`, about: "number" }, (value) => {
    const number = Number(withoutUnderscores(value));
    return Number.isNaN(number) || rule.holds(number, bound);
  });
}

function boundedText(inner: Expectation, name: string, bound: number): Expectation {
  const characters = `${bound} character${bound === 1 ? "" : "s"}`;
  if (name === "min_length")
    return limited(inner, { expected: `at least ${characters}`, about: "other" }, (value) => value.length >= bound);
  if (name !== "max_length") return inner;
  // The model may strip white space first.
  const fits = (value: string): boolean => Array.from(value.trim()).length <= bound;
  return limited(inner, { expected: `at most ${characters}`, about: "other" }, fits);
}

function limited(inner: Expectation, refusal: Refusal, holds: (value: string) => boolean): Expectation {
  return {
    ...inner,
    limits: [...inner.limits, refusal.expected],
    refuse: (value) => inner.refuse(value) ?? (holds(value) ? undefined : refusal),
  };
}

/** With the limits among the keyword arguments of `Field`, `conint` and the like. */
export function constrained(inner: Expectation, options: ReadonlyMap<string, Value>): Expectation {
  let result = inner;
  for (const [name, bound] of options) {
    if (bound.kind !== "number") continue;
    if (inner.type === "integer" || inner.type === "number") result = boundedNumber(result, name, bound.number);
    if (inner.type === "string") result = boundedText(result, name, bound.number);
  }
  return result;
}

function listAsJson(value: string, item: Expectation): Refusal["correction"] {
  const items = value.trim() === "" ? [] : value.split(",").map((each) => each.trim());
  if (/^\s*[[({]|["']/.test(value) || items.some((each) => each === "" || item.refuse(each))) return undefined;
  const isBare = (each: string): boolean => item.type === "integer" && /^(?:0|[1-9]\d*)$/.test(each);
  const written = items.map((each) => (isBare(each) ? each : JSON.stringify(each)));
  return { title: "Write the list as JSON", value: `[${written.join(",")}]` };
}

/** Texts and numbers are converted as a plain value would be. Other items are not judged. */
function refuseItems(items: readonly unknown[], item: Expectation, subject: string): Refusal | undefined {
  if (item.type === "list" || item.type === "JSON") return undefined;
  if (item.type === "string" && items.some((each) => typeof each === "number"))
    return { expected: `${subject} is in double quotes`, about: "other" };
  const takesNumbers = item.type === "integer" || item.type === "number";
  const judged = items.filter((each) => typeof each === "string" || (takesNumbers && isPlainNumber(each)));
  const refusal = judged.map((each) => item.refuse(String(each))).find(Boolean);
  return refusal && { expected: `${subject} is ${refusal.expected}`, about: "other" };
}

/** JavaScript prints it with no exponent. */
function isPlainNumber(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

export function jsonList(item: Expectation): Expectation {
  const refuse = (value: string): Refusal | undefined => {
    const parsed = parsedJson(value);
    if (Array.isArray(parsed)) return refuseItems(parsed, item, "a JSON list in which each item");
    // `null` counts as not set.
    if (parsed === null) return undefined;
    return { expected: 'a JSON list, such as ["a","b"]', about: "other", correction: listAsJson(value, item) };
  };
  return { type: "list", limits: ["written as JSON"], refuse };
}

export function jsonObject(entry: Expectation): Expectation {
  const refuse = (value: string): Refusal | undefined => {
    const parsed = parsedJson(value);
    if (typeof parsed !== "object" || Array.isArray(parsed)) return { expected: "a JSON object", about: "other" };
    return refuseItems(Object.values(parsed ?? {}), entry, "a JSON object in which each value");
  };
  return { type: "JSON", limits: [], refuse };
}

/** ISO 8601, a number of days, or a clock time. A bare number is no duration. */
const DURATION_FORMS = [/^[+-]?P[\dT]/i, /^[+-]?\d+ *d/i, /^[+-]?\d+:\d/];
const DURATION = expecting(
  "duration",
  { expected: "a duration such as PT30M, 00:30:00 or 1d", about: "other" },
  (value) => DURATION_FORMS.some((form) => form.test(value.trim())),
);

/** email-validator refuses a domain with no dot, and those that are reserved for local use. */
const RESERVED_DOMAIN = /\.(?:arpa|invalid|local|localhost|onion|test)$/i;
const EMAIL = expecting("email", { expected: "an email address at a public domain", about: "other" }, (value) => {
  const domain = value.trim().replace(/>$/, "").split("@").slice(1).at(-1) ?? "";
  return /[.。．｡]/.test(domain) && !RESERVED_DOMAIN.test(domain);
});

/** Version 1 also takes seconds for a duration, pairs for a dictionary, and a number for a text. */
export function coercing(expectation: Expectation): Expectation {
  if (expectation.type === "duration") return alsoAccepting(expectation, (value) => /^[\d\s:.,+-]+$/.test(value));
  if (expectation.type !== "list" && expectation.type !== "JSON") return expectation;
  return alsoAccepting(expectation, (value) => typeof parsedJson(value) === "object");
}

function named(names: string, expectation: Expectation): [string, Expectation][] {
  return names.split(" ").map((name) => [name, expectation]);
}

/** By their names in Python, its standard library and pydantic. */
export const PLAIN_TYPES: ReadonlyMap<string, Expectation> = new Map([
  ...named("str StrictStr constr", anything("string")),
  ...named("SecretStr SecretBytes", { ...anything("string"), isSecret: true }),
  ...named("int conint", INTEGER),
  ...named("float confloat FiniteFloat Decimal condecimal", NUMBER),
  ...named("PositiveInt", boundedNumber(INTEGER, "gt", 0)),
  ...named("NonNegativeInt", boundedNumber(INTEGER, "ge", 0)),
  ...named("NegativeInt", boundedNumber(INTEGER, "lt", 0)),
  ...named("NonPositiveInt", boundedNumber(INTEGER, "le", 0)),
  ...named("PositiveFloat", boundedNumber(NUMBER, "gt", 0)),
  ...named("NonNegativeFloat", boundedNumber(NUMBER, "ge", 0)),
  ["bool", expecting("boolean", expect.NOT_A_BOOLEAN, (value) => BOOLEANS.has(value.toLowerCase()))],
  ["EmailStr", EMAIL],
  ...named("Path FilePath DirectoryPath NewPath", anything("path")),
  ["timedelta", DURATION],
  ...named("AnyUrl Url CockroachDsn ClickHouseDsn NatsDsn KafkaDsn MariaDBDsn", url()),
  ...named("HttpUrl AnyHttpUrl", url("http", "https")),
  ...named("WebsocketUrl AnyWebsocketUrl", url("ws", "wss")),
  ["PostgresDsn", url("postgresql", "postgres")],
  ["MySQLDsn", url("mysql")],
  ["MongoDsn", url("mongodb")],
  ["RedisDsn", url("redis", "rediss", "unix")],
  ["AmqpDsn", url("amqp", "amqps")],
]);
