// class-validator's decorators. A value may have been made a number first, so each refuses only what it would either way.
import type { PatternTest } from "../../../values/declared-types";
import { propertyOf } from "../../semantics";
import { constantOf, numberOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { isRefusal, sequence, UNCHANGED, UNTOLD, type Validator } from "../common/validator";
import { constantsOf, type Step } from "./chains";

/** The first that a field has gives its type. */
const TYPES = checks.table({
  "IsEnum IsIn": "enum",
  IsInt: "integer",
  IsPort: "port",
  "IsNumber IsNumberString": "number",
  "IsBoolean IsBooleanString": "boolean",
  IsUrl: "URL",
  IsEmail: "email",
  IsString: "string",
});
const URL_PROTOCOLS = ["http", "https", "ftp"];
const URL_START = /^(?<protocol>[a-z][a-z\d+.-]*):\/\/(?<authority>[^/?#]*)/i;

function asNumber(check: Validator): Validator {
  return sequence(checks.changing(Number), check);
}

function url(options: Value | undefined): Validator {
  const isDefault = (name: string): boolean => propertyOf(options, name) === undefined;
  const listed = isDefault("protocols") ? URL_PROTOCOLS : constantsOf(propertyOf(options, "protocols"));
  const protocols = isDefault("require_valid_protocol") ? listed : undefined;
  const needsDomain =
    (isDefault("require_tld") || constantOf(propertyOf(options, "require_tld")) === true) &&
    ["host_whitelist", "require_host"].every(isDefault);
  return {
    run(value) {
      const { protocol, authority = "" } = URL_START.exec(String(value))?.groups ?? {};
      if (/[\s<>]/.test(String(value))) return { expected: "a URL", about: "other" };
      if (protocol === undefined) return value;
      if (protocols && !protocols.includes(protocol.toLowerCase())) {
        const starts = protocols.map((each) => `${String(each)}://`).join(" or ");
        return { expected: starts ? `a URL that starts with ${starts}` : "a URL with no protocol", about: "other" };
      }
      const hasDomain = /[.[]/.test(authority.slice(authority.lastIndexOf("@") + 1));
      return needsDomain && !hasDomain
        ? { expected: "a URL whose host has a top-level domain", about: "other" }
        : value;
    },
  };
}

function checkOf({ name, given: [first, second] }: Step, test: PatternTest): Validator {
  switch (name) {
    case "IsEnum":
    case "IsIn":
      return checks.oneOfTexts(constantsOf(first)) ?? UNCHANGED;
    case "IsInt":
    case "IsPort":
      return asNumber(checks.INTEGER);
    case "IsNumber":
    case "IsNumberString":
      return first ? UNCHANGED : asNumber(checks.NUMBER);
    case "Min":
      return asNumber(checks.valueLimit("at least", numberOf(first)));
    case "Max":
      return asNumber(checks.valueLimit("at most", numberOf(first)));
    case "MinLength":
      return checks.lengthLimit("at least", numberOf(first));
    case "MaxLength":
      return checks.lengthLimit("at most", numberOf(first));
    case "Length":
      return sequence(checks.lengthLimit("at least", numberOf(first)), checks.lengthLimit("at most", numberOf(second)));
    case "Matches":
      return checks.matching(first, test);
    case "IsUrl":
      return url(first);
    case "IsEmail":
      return first ? UNCHANGED : checks.textCheck("an email address", (text) => text.includes("@"));
    default:
      return UNCHANGED;
  }
}

/** With these options, a decorator is for the items of a list, or for some calls only. */
function isConditional({ given }: Step): boolean {
  const options = given.filter(({ kind }) => kind === "object");
  return options.some((each) => ["each", "groups", "validateIf"].some((name) => propertyOf(each, name)));
}

/** The value must pass them all. */
export function validatorOfDecorators(decorators: readonly Step[], test: PatternTest): Validator {
  const all = decorators.filter((each) => !isConditional(each)).map((each) => checkOf(each, test));
  return {
    run: (value) => all.map(({ run }) => run(value)).find(isRefusal) ?? UNTOLD,
    type: [...TYPES].find(([check]) => decorators.some(({ name }) => name === check))?.[1],
    limits: all.flatMap(({ limits = [] }) => limits),
    members: all.find(({ members }) => members)?.members,
  };
}
