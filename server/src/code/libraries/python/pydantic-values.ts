// How pydantic takes a text for each of its types: https://docs.pydantic.dev/latest/concepts/conversion_table/
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import {
  alsoAccepting,
  isRefusal,
  type Outcome,
  type Refusal,
  sequence,
  UNCHANGED,
  UNTOLD,
  type Validator,
} from "../common/validator";
import { isFloat, isInt, parsedJson } from "./built-ins";

const BOOLEANS = new Set("0 off f false n no 1 on t true y yes".split(" "));
const SCHEME = /^([a-z][a-z\d+.-]*):/i;

const withoutUnderscores = (value: string): string => value.replaceAll("_", "");
/** JavaScript cannot read every number that Python can, and such a one is held to no limit. */
const TO_NUMBER: Validator = {
  run(value) {
    const number = Number(withoutUnderscores(String(value)));
    return Number.isNaN(number) ? UNTOLD : number;
  },
};
const isWhole = (value: string): boolean => isInt(withoutUnderscores(value).trim().replace(/\.0*$/, ""));
const INTEGER = sequence(checks.integerText(isWhole), TO_NUMBER);
const NUMBER = sequence(
  checks.numberText((value) => isFloat(withoutUnderscores(value))),
  TO_NUMBER,
);

/** A driver may follow the scheme, as in `postgresql+asyncpg`. */
function url(...schemes: string[]): Validator {
  const starts = schemes.map((scheme) => `${scheme}://`).join(" or ");
  const hasScheme = (value: string): boolean => {
    const scheme = SCHEME.exec(value.replace(/\s/g, ""))?.[1]?.toLowerCase().split("+")[0];
    return scheme !== undefined && (schemes.length === 0 || schemes.includes(scheme));
  };
  return checks.textCheck(starts ? `a URL that starts with ${starts}` : "a URL", hasScheme, "URL");
}

const BOUNDS = checks.table<checks.Relation>({ gt: "more than", ge: "at least", lt: "less than", le: "at most" });

function limitOf({ type }: Validator, name: string, bound: number): Validator {
  const relation = BOUNDS.get(name);
  if (relation && (type === "integer" || type === "number")) return checks.valueLimit(relation, bound);
  if (type !== "string") return UNCHANGED;
  if (name === "min_length") return checks.lengthLimit("at least", bound);
  if (name !== "max_length") return UNCHANGED;
  // The model may strip white space first.
  const limit = checks.lengthLimit("at most", bound);
  return { ...limit, run: (value) => (isRefusal(limit.run(String(value).trim())) ? limit.run(value) : value) };
}

/** With the limits among the keyword arguments of `Field`, `conint` and the like. */
export function constrained(inner: Validator, options: ReadonlyMap<string, Value>): Validator {
  const limits = [...options].flatMap(([name, bound]) =>
    bound.kind === "number" ? limitOf(inner, name, bound.number) : [],
  );
  return sequence(inner, ...limits);
}

function listAsJson(value: string, item: Validator): Refusal["correction"] {
  const items = value.trim() === "" ? [] : value.split(",").map((each) => each.trim());
  if (/^\s*[[({]|["']/.test(value) || items.some((each) => each === "" || isRefusal(item.run(each)))) return undefined;
  const isBare = (each: string): boolean => item.type === "integer" && /^(?:0|[1-9]\d*)$/.test(each);
  const written = items.map((each) => (isBare(each) ? each : JSON.stringify(each)));
  return { title: "Write the list as JSON", value: `[${written.join(",")}]` };
}

/** pydantic-settings decodes the text of such a field as JSON. */
export function isComplex({ type }: Validator): boolean {
  return type === "list" || type === "JSON";
}

/** Texts and numbers are converted as a plain value would be. Other items are not judged. */
function refuseItems(items: readonly unknown[], item: Validator, subject: string): Outcome {
  if (isComplex(item)) return UNTOLD;
  if (item.type === "string" && items.some((each) => typeof each === "number"))
    return { expected: `${subject} is in double quotes`, about: "other" };
  const takesNumbers = item.type === "integer" || item.type === "number";
  const judged = items.filter((each) => typeof each === "string" || (takesNumbers && isPlainNumber(each)));
  return checks.refusalAmong(judged.map(String), item, subject);
}

/** JavaScript prints it with no exponent. */
function isPlainNumber(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

export function jsonList(item: Validator): Validator {
  const run: Validator["run"] = (value) => {
    const parsed = parsedJson(String(value));
    if (Array.isArray(parsed)) return refuseItems(parsed, item, "a JSON list in which each item");
    // `null` counts as not set.
    if (parsed === null) return UNTOLD;
    return { expected: 'a JSON list, such as ["a","b"]', about: "other", correction: listAsJson(String(value), item) };
  };
  return { run, type: "list", limits: ["written as JSON"] };
}

export function jsonObject(entry: Validator): Validator {
  const run: Validator["run"] = (value) => {
    const parsed = parsedJson(String(value));
    if (typeof parsed !== "object" || Array.isArray(parsed)) return { expected: "a JSON object", about: "other" };
    return refuseItems(Object.values(parsed ?? {}), entry, "a JSON object in which each value");
  };
  return { run, type: "JSON" };
}

/** ISO 8601, a number of days, or a clock time. A bare number is no duration. */
const DURATION_FORMS = [/^[+-]?P[\dT]/i, /^[+-]?\d+ *d/i, /^[+-]?\d+:\d/];
const isDuration = (value: string): boolean => DURATION_FORMS.some((form) => form.test(value.trim()));

/** email-validator refuses a domain with no dot, and those that are reserved for local use. */
const RESERVED_DOMAIN = /\.(?:arpa|invalid|local|localhost|onion|test)$/i;

function isPublicEmail(value: string): boolean {
  const domain = value.trim().replace(/>$/, "").split("@").slice(1).at(-1) ?? "";
  return /[.。．｡]/.test(domain) && !RESERVED_DOMAIN.test(domain);
}

/** Version 1 also takes seconds for a duration, pairs for a dictionary, and a number for a text. */
export function coercing(validator: Validator): Validator {
  if (validator.type === "duration") return alsoAccepting(validator, (value) => /^[\d\s:.,+-]+$/.test(value));
  return isComplex(validator) ? alsoAccepting(validator, (value) => typeof parsedJson(value) === "object") : validator;
}

/** By their names in Python, its standard library and pydantic. */
export const PLAIN_TYPES = checks.table({
  "str StrictStr constr": checks.TEXT,
  "SecretStr SecretBytes": { ...checks.TEXT, isSecret: true },
  "int conint": INTEGER,
  "float confloat FiniteFloat Decimal condecimal": NUMBER,
  PositiveInt: sequence(INTEGER, checks.valueLimit("more than", 0)),
  NonNegativeInt: sequence(INTEGER, checks.valueLimit("at least", 0)),
  NegativeInt: sequence(INTEGER, checks.valueLimit("less than", 0)),
  NonPositiveInt: sequence(INTEGER, checks.valueLimit("at most", 0)),
  PositiveFloat: sequence(NUMBER, checks.valueLimit("more than", 0)),
  NonNegativeFloat: sequence(NUMBER, checks.valueLimit("at least", 0)),
  bool: checks.booleanText((value) => BOOLEANS.has(value.toLowerCase())),
  EmailStr: checks.textCheck("an email address at a public domain", isPublicEmail, "email"),
  "Path FilePath DirectoryPath NewPath": checks.anything("path"),
  timedelta: checks.textCheck("a duration such as PT30M, 00:30:00 or 1d", isDuration, "duration"),
  "AnyUrl Url CockroachDsn ClickHouseDsn NatsDsn KafkaDsn MariaDBDsn": url(),
  "HttpUrl AnyHttpUrl": url("http", "https"),
  "WebsocketUrl AnyWebsocketUrl": url("ws", "wss"),
  PostgresDsn: url("postgresql", "postgres"),
  MySQLDsn: url("mysql"),
  MongoDsn: url("mongodb"),
  RedisDsn: url("redis", "rediss", "unix"),
  AmqpDsn: url("amqp", "amqps"),
});
