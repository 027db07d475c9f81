// Checks against a type that nobody declared. Each needs good evidence, since a false alarm costs more than a miss.
import { mayBePlaceholder } from "./placeholders";
import { nearest } from "./spelling";
import { isBoolean, isInteger, isJson, namesBoolean, namesPort } from "./types";
import { hasAtInPath, parseUrl } from "./url";

export interface Doubt {
  /** Follows the key's name. It never quotes the value. */
  readonly problem: string;
  readonly correction?: { readonly title: string; readonly value: string } | undefined;
}

type Check = (key: string, value: string, sample: string) => Doubt | undefined;

const MEANS_UNSET = /^(?:null|none|nil|undefined|auto|default|random|any|false|off)$/i;
const LETTERS_FOR_DIGITS = /^(?=.*\d)(?=.*[OolI])[\dOolI]+$/;

function digitsFor(value: string): Doubt["correction"] {
  if (!LETTERS_FOR_DIGITS.test(value)) return undefined;
  return {
    title: "Replace the letters with the digits they resemble",
    value: value.replace(/o/gi, "0").replace(/[lI]/g, "1"),
  };
}

const checkPort: Check = (key, value, sample) => {
  if (!namesPort(key)) return undefined;
  if (/^\d+$/.test(value)) return Number(value) > 65535 ? { problem: "is above 65535, the highest port" } : undefined;
  // Addresses, ranges, lists, devices and pipes are all fine.
  const isOneWord = /^(?:\w+|\d+[,;.])$/.test(value) && !MEANS_UNSET.test(value);
  const mustBeNumber = /^\d/.test(value) || isInteger(sample) || key === "PORT";
  return isOneWord && mustBeNumber ? { problem: "is not a port number", correction: digitsFor(value) } : undefined;
};

const checkInteger: Check = (_key, value, sample) =>
  isInteger(sample) && LETTERS_FOR_DIGITS.test(value)
    ? { problem: "is a number in the template, but has a letter here", correction: digitsFor(value) }
    : undefined;

const checkBoolean: Check = (key, value, sample) => {
  if (!/^[a-z]{3,12}$/i.test(value) || isBoolean(value)) return undefined;
  const [bySample, byName] = [/^(?:true|false)$/i.test(sample), namesBoolean(key)];
  const meant = bySample || byName ? nearest(value, ["true", "false"], 1) : undefined;
  if (meant)
    return { problem: "looks like a misspelt boolean", correction: { title: "Correct the spelling", value: meant } };
  const isSwitch = bySample && byName && !/DEBUG|VERBOSE/i.test(key) && !MEANS_UNSET.test(value);
  return isSwitch ? { problem: "is a boolean in the template, but not here" } : undefined;
};

const checkJson: Check = (key, value, sample) => {
  if (!/^[[{]/.test(value)) return undefined;
  const isMeantAsJson = /^\[?\s*\{\s*"/.test(value) || /JSON$/i.test(key) || (sample.includes('"') && isJson(sample));
  return isMeantAsJson && !isJson(value) ? { problem: "is not valid JSON" } : undefined;
};

export function checkUrl(value: string): Doubt | undefined {
  if (/^https?(?::\/(?!\/)|\/\/|;\/\/)/.test(value))
    return { problem: "is not a valid URL: `://` must follow the scheme" };
  const span = value.includes("@") && !/\s/.test(value) ? parseUrl(value)?.password : undefined;
  const password = span ? value.slice(span.start, span.end) : "";
  // Most parsers take the last `@`, so one in the password does no harm.
  const breaker = /[/?#]/.exec(password)?.[0];
  if (!span || !breaker || hasAtInPath(value, span.end)) return undefined;
  const encoded = password.replace(/[/?#@[\]:]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return {
    problem: `has an unescaped \`${breaker}\` in its password, where URL parsers end the password`,
    correction: {
      title: "Percent-encode the password",
      value: value.slice(0, span.start) + encoded + value.slice(span.end),
    },
  };
}

const CHECKS: readonly Check[] = [checkPort, checkInteger, checkBoolean, checkJson, (_key, value) => checkUrl(value)];

/** `sample` is the template's value for the key, or empty. */
export function checkInferred(key: string, value: string, sample: string): Doubt | undefined {
  if (value === sample) return undefined;
  for (const check of CHECKS) {
    const doubt = check(key, value, sample);
    if (doubt) return mayBePlaceholder(value) ? undefined : doubt;
  }
  return undefined;
}
