// The @env-spec types. Each check returns what the value should have been, and never quotes the value.
import { staticText, type Term } from "./decorators";
import { listOf } from "./spelling";
import { isEmail, isIpV4, isIpV6, isIsoDate, isNumber, isUuid } from "./types";

/** Tests a user's pattern under a time limit. Returns nothing if it is invalid or too slow. */
export type PatternTest = (source: string, flags: string, value: string) => boolean | undefined;

interface Options {
  readonly term: Term;
  readonly text: (name: string) => string | undefined;
  readonly flag: (name: string) => boolean;
  /** NaN if absent or dynamic, so that every comparison with it is false. */
  readonly number: (name: string) => number;
  readonly test: PatternTest;
}

interface DeclaredType {
  readonly documentation: string;
  readonly options: readonly string[];
  readonly check: (value: string, options: Options) => string | undefined;
}

const SEMVER_NUMBER = "(?:0|[1-9]\\d*)";
const SEMVER = new RegExp(
  `^${SEMVER_NUMBER}(?:\\.${SEMVER_NUMBER}){2}(?:-[\\w-]+(?:\\.[\\w-]+)*)?(?:\\+[\\w-]+(?:\\.[\\w-]+)*)?$`,
);
/** Years, months, weeks, ordinal days, and the form with no separators. */
const OTHER_ISO_DATE =
  /^\d{4}(?:-(?:0[1-9]|1[0-2])|-?W[0-5]\d(?:-?[1-7])?|-?[0-3]\d\d|[01]\d[0-3]\d(?:T[\d.]+(?:Z|[-+]\d+)?)?)?$/;
const MILLISECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(?:|ms|millis|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, 1_000],
  [/^(?:m|mins?|minutes?)$/, 60_000],
  [/^(?:h|hrs?|hours?)$/, 3_600_000],
  [/^(?:d|days?)$/, 86_400_000],
  [/^(?:w|wks?|weeks?)$/, 604_800_000],
];

function toMilliseconds(text: string | undefined): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?|\.\d+)\s*([a-z]*)$/.exec(text?.trim().toLowerCase() ?? "") ?? [];
  return Number(amount) * (MILLISECONDS.find(([pattern]) => pattern.test(unit))?.[1] ?? NaN);
}

function checkRange(
  amount: number,
  { text }: Options,
  parse: (text: string | undefined) => number,
): string | undefined {
  if (amount < parse(text("min"))) return `at least ${text("min")}`;
  return amount > parse(text("max")) ? `at most ${text("max")}` : undefined;
}

function checkPattern(value: string, { text, test }: Options): string | undefined {
  const pattern = text("matches");
  if (pattern === undefined) return undefined;
  const [, source = pattern, flags = ""] = /^\/(.+)\/([gimsuy]*)$/s.exec(pattern) ?? [];
  return test(source, flags, value) === false ? "a match for its `matches` pattern" : undefined;
}

function checkString(written: string, options: Options): string | undefined {
  const { text, flag, number } = options;
  const value = flag("toLowerCase") ? written.toLowerCase() : flag("toUpperCase") ? written.toUpperCase() : written;
  const actual = `, not ${value.length}`;
  if (value.length < number("minLength")) return `at least ${text("minLength")} characters long${actual}`;
  if (value.length > number("maxLength")) return `at most ${text("maxLength")} characters long${actual}`;
  if (Math.abs(value.length - number("isLength")) > 0) return `exactly ${text("isLength")} characters long${actual}`;
  if (!value.startsWith(text("startsWith") ?? "")) return "text that starts as `startsWith` says";
  if (!value.endsWith(text("endsWith") ?? "")) return "text that ends as `endsWith` says";
  return checkPattern(value, options);
}

function checkNumber(value: string, options: Options): string | undefined {
  const { text, flag, number } = options;
  if (!isNumber(value)) return "a number";
  if (flag("isInt") && !Number.isInteger(Number(value))) return "a whole number";
  const scale = 10 ** number("precision");
  const amount = Number.isFinite(scale) ? Math.round(Number(value) * scale) / scale : Number(value);
  const quotient = amount / number("isDivisibleBy");
  if (Math.abs(quotient - Math.round(quotient)) > 1e-9) return `divisible by ${text("isDivisibleBy")}`;
  return flag("coerceToMinMaxRange") ? undefined : checkRange(amount, options, Number);
}

function checkUrl(written: string, options: Options): string | undefined {
  const value = options.flag("prependHttps") && !written.includes("://") ? `https://${written}` : written;
  if (!URL.canParse(value) || /^[\w.-]+:\d+(?:\/|$)/.test(value)) return "a valid URL, scheme included";
  const { host, hostname, pathname } = new URL(value);
  const allowed = options.term.options.get("allowedDomains");
  const domains = allowed?.kind === "list" ? membersOf(allowed) : staticText(allowed)?.split(/\s*,\s*/);
  if (domains && !domains.includes(host) && !domains.includes(hostname)) return "a URL in one of its `allowedDomains`";
  if (options.flag("noTrailingSlash") && pathname !== "/" && pathname.endsWith("/"))
    return "a URL with no trailing slash";
  return checkPattern(value, options);
}

function checkIp(value: string, { text }: Options): string | undefined {
  const version = text("version");
  const isValid = (version !== "6" && isIpV4(value)) || (version !== "4" && isIpV6(value));
  return isValid ? undefined : `an IP${version === undefined ? "" : `v${version}`} address`;
}

/** Nothing if any member is only known at run time. */
export function membersOf(term: Term): string[] | undefined {
  const members = term.items.map(staticText);
  return members.length > 0 && members.every((member) => member !== undefined) ? members : undefined;
}

function simple(documentation: string, expected: string, isValid: (value: string) => boolean): DeclaredType {
  return { documentation, options: [], check: (value) => (isValid(value) ? undefined : expected) };
}

export const DECLARED_TYPES: ReadonlyMap<string, DeclaredType> = new Map(
  Object.entries<DeclaredType>({
    string: {
      documentation: "Any text.",
      options: [
        "minLength",
        "maxLength",
        "isLength",
        "startsWith",
        "endsWith",
        "matches",
        "toUpperCase",
        "toLowerCase",
      ],
      check: checkString,
    },
    number: {
      documentation: "A decimal number.",
      options: ["min", "max", "isInt", "precision", "isDivisibleBy", "coerceToMinMaxRange"],
      check: checkNumber,
    },
    boolean: simple("true or false; also t, f, yes, no, on, off, 1 and 0.", "a boolean", (value) =>
      /^(?:t|f|true|false|yes|no|on|off|1|0)$/i.test(value.trim()),
    ),
    url: {
      documentation: "A URL with a scheme.",
      options: ["prependHttps", "allowedDomains", "noTrailingSlash", "matches"],
      check: checkUrl,
    },
    enum: {
      documentation: "One of the listed words: enum(a, b).",
      options: [],
      check: (value, { term }) => {
        const members = membersOf(term);
        return members && !members.includes(value)
          ? `one of ${listOf(members, 12).replace(/ and (?=[^,]*$)/, " or ")}`
          : undefined;
      },
    },
    email: simple("An email address.", "an email address", isEmail),
    port: {
      documentation: "A port number, 0 to 65535.",
      options: ["min", "max"],
      check: (value, options) =>
        /^\d+$/.test(value) && Number(value) <= 65535
          ? checkRange(Number(value), options, Number)
          : "a port from 0 to 65535",
    },
    ip: { documentation: "An IP address.", options: ["version"], check: checkIp },
    duration: {
      documentation: "A time such as 500ms, 30s or 2days; a bare number is milliseconds.",
      options: ["min", "max", "output"],
      check: (value, options) =>
        Number.isNaN(toMilliseconds(value))
          ? "a duration: one number and one known unit"
          : checkRange(toMilliseconds(value), options, toMilliseconds),
    },
    semver: simple("A semantic version.", "a semantic version", (value) => SEMVER.test(value)),
    isoDate: simple(
      "An ISO 8601 date, with an optional time.",
      "an ISO 8601 date",
      (value) => isIsoDate(value) || OTHER_ISO_DATE.test(value),
    ),
    uuid: simple("A UUID.", "a UUID", isUuid),
  }),
);

/** What the value should have been; nothing if it fits, or if the type is not one of ours. */
export function checkDeclared(term: Term, value: string, test: PatternTest): string | undefined {
  const text = (name: string): string | undefined => staticText(term.options.get(name));
  const flag = (name: string): boolean => text(name) === "true";
  const number = (name: string): number => Number(text(name));
  return DECLARED_TYPES.get(term.text)?.check(value, { term, text, flag, number, test });
}
