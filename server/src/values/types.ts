import { isEncrypted } from "./encryption";
import { wordsOf } from "./spelling";
import { parseUrl } from "./url";

export type ValueType =
  | "boolean"
  | "integer"
  | "number"
  | "port"
  | "URL"
  | "host"
  | "IP address"
  | "email"
  | "duration"
  | "size"
  | "path"
  | "path list"
  | "list"
  | "JSON"
  | "UUID"
  | "date"
  | "PEM"
  | "encrypted"
  | "string";

const BOOLEAN_WORDS = new Set(["ENABLE", "ENABLED", "DISABLE", "DISABLED", "DEBUG", "VERBOSE"]);
const BOOLEAN_PREFIXES = new Set(["IS", "HAS", "USE", "ALLOW", "SKIP", "FORCE", "SHOW"]);
const PATH = /^(?:\.{0,2}\/|~\/|~$|[A-Za-z]:[\\/]|\\\\|\.{1,2}\\)/;

export const isBoolean = (value: string): boolean => /^(?:true|false|yes|no|on|off)$/i.test(value);
export const isInteger = (value: string): boolean => /^[-+]?\d+$/.test(value);
export const isNumber = (value: string): boolean => /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?$/i.test(value);
export const isUuid = (value: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
export const isEmail = (value: string): boolean =>
  value.length < 320 && /^[^\s@<>()[\],;:]+@(?:[a-z\d-]+\.)+[a-z]{2,}$/i.test(value);

export function isIpV4(value: string): boolean {
  return /^\d{1,3}(?:\.\d{1,3}){3}$/.test(value) && value.split(".").every((part) => Number(part) <= 255);
}

export function isIpV6(value: string): boolean {
  return value.includes(":") && /^[\da-f:.]+(?:%\w+)?$/i.test(value) && URL.canParse(`http://[${value.split("%")[0]}]`);
}

export function isIsoDate(value: string): boolean {
  const date =
    /^(\d{4})-(\d\d)-(\d\d)(?:[T ](?:[01]\d|2[0-4]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?(?:Z|[-+]\d\d(?::?\d\d)?)?)?$/i;
  const [, year, month, day] = date.exec(value) ?? [];
  return new Date(Date.UTC(Number(year), Number(month) - 1, Number(day))).getUTCMonth() === Number(month) - 1;
}

export function isJson(value: string): boolean {
  if (!/^\s*[[{]/.test(value)) return false;
  try {
    JSON.parse(value);
    return true;
  } catch {
    return false;
  }
}

export function namesPort(key: string): boolean {
  return /port/i.test(key) && wordsOf(key).findLast((word) => !isInteger(word)) === "PORT";
}

export function namesBoolean(key: string): boolean {
  const words = wordsOf(key);
  return BOOLEAN_PREFIXES.has(words[0] ?? "") || [words[0], words.at(-1)].some((word) => BOOLEAN_WORDS.has(word ?? ""));
}

function isPathList(value: string): boolean {
  const parts = value.split(value.includes(";") ? ";" : ":").filter(Boolean);
  return parts.length > 1 && parts.every((part) => PATH.test(part));
}

function isHost(value: string, key: string): boolean {
  if (value.length > 260 || !/^[\w.-]+(?::\d+)?$/.test(value)) return false;
  const isNamed = /HOST(?:NAME)?$|DOMAIN$/i.test(key);
  const isFile = /\.(?:json|ya?ml|txt|log|pem|crt|key|db|sqlite3?|js|ts|py|conf|ini|xml|html|csv|png)$/i.test(value);
  return isNamed || /^localhost\b|^[\d.]+:\d+$/.test(value) || (/\.[a-z]{2,}(?::\d+)?$/.test(value) && !isFile);
}

/** The first that fits is the type. */
const RECOGNISERS: readonly (readonly [ValueType, (value: string, key: string) => boolean])[] = [
  ["encrypted", isEncrypted],
  ["boolean", (value, key) => isBoolean(value) || (/^[01]$/.test(value) && namesBoolean(key))],
  ["port", (value, key) => /^\d+$/.test(value) && Number(value) <= 65535 && namesPort(key)],
  ["integer", isInteger],
  ["number", isNumber],
  ["PEM", (value) => value.trimStart().startsWith("-----BEGIN ")],
  ["JSON", isJson],
  ["UUID", isUuid],
  ["date", isIsoDate],
  ["IP address", (value) => isIpV4(value) || isIpV6(value)],
  ["size", (value) => /^\d+(?:\.\d+)? ?(?:[KMGT]i?B?|[kmgt]i?b|k|kB|g|B)$/.test(value)],
  ["size", (value, key) => /^\d+m$/.test(value) && /SIZE|MEM|BYTES/i.test(key)],
  [
    "duration",
    (value) => /^(?:\d+(?:\.\d+)? ?(?:ms|s|m|h|d|w|y|(?:sec|second|min|minute|hr|hour|day|week)s?)){1,4}$/.test(value),
  ],
  ["URL", (value) => parseUrl(value) !== undefined && !/\s|,\w+:\/\//.test(value)],
  ["email", isEmail],
  ["path list", isPathList],
  ["list", (value) => value.includes(",") && value.split(",").every((item) => /^ ?\S*$/.test(item))],
  ["path", (value, key) => PATH.test(value) || (/(?:PATH|DIR|FILE|FOLDER)$/i.test(key) && /[./\\]/.test(value))],
  ["host", isHost],
];

export function inferType(key: string, value: string): ValueType {
  if (value === "") return namesPort(key) ? "port" : "string";
  return RECOGNISERS.find(([, fits]) => fits(value, key))?.[0] ?? "string";
}
