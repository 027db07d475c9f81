// Passwords that have no label, and are known by where they stand: in a URL, or after a user's name.
import type { Span } from "../syntax/edits";
import { formOf } from "./forms";
import { looksRandom } from "./secrets";
import { parseUrl } from "./url";

const URL_IN_TEXT = /[a-z][a-z\d+.-]{0,30}:\/\/(?:(?![,;][a-z]+:\/\/)\S)*/gi;

/** In each, the first group is the secret. */
const PLACES: Readonly<Record<string, RegExp>> = {
  beforeHost: /(?<![^\s,;="'(])(?!mailto:)[\w.-]{1,60}:(?!\/\/|oracle:)([^\s=]{1,200})@(?!sha256:)[\w.(/-]/dg,
  // As proxy lists and .pgpass have it: host:port:user:password.
  afterPortAndUser: /(?<![^\s,;="'])[\w.*-]{1,200}:\d{2,5}(?::[A-Za-z*][\w.-]{0,60}){1,2}:([^\s,;"']{1,200})/dg,
  oracleUrl: /jdbc:oracle:\w+:[^\s/@]{1,60}\/(\S{1,200})@/dg,
  oracleLogon: /(?<![^\s="'])\w{1,60}\/([^\s/]{1,200})@(?:\/\/|[\w.-]{1,200}:\d|[A-Za-z]\w*(?![\w.:/-]))/dg,
  afterScheme: /\b(?:Bearer|Basic) (?![a-z]+\b)([^\s"',]{8,})/dg,
  afterSuperuser: /(?<![^\s,;="'(])(?:admin|administrator|root|sa):(?![\d/]+\b|root\b)([^\s,;"']{3,})/dgi,
  inSql: /\b(?:IDENTIFIED BY|PASSWORD) \\?['"]([^'"\n]{1,200})/dg,
};
const PLACE_PATTERNS = Object.values(PLACES);

function secretsInUrl(text: string): Span[] {
  const url = parseUrl(text);
  const userStart = text.indexOf("://") + 3;
  const isTokenAsUser =
    url && (looksRandom(url.user, 16) || (!url.password && ["password", "unknown"].includes(formOf(url.user))));
  // Webhooks and RPC endpoints carry their token in the path.
  const pathStart = text.indexOf("/", Math.max(userStart, url?.password?.end ?? 0));
  const inPath = [...text.matchAll(/[\w-]{24,}/g)]
    .filter(
      ({ index, 0: word }) =>
        pathStart !== -1 && index > pathStart && (looksRandom(word, 24) || /webhook|\/bot\d/.test(text)),
    )
    .map(({ index, 0: word }) => ({ start: index, end: index + word.length }));
  return [
    ...(url?.password ? [url.password] : []),
    ...(isTokenAsUser ? [{ start: userStart, end: userStart + url.user.length }] : []),
    ...inPath,
  ];
}

/** They may overlap. */
export function findCredentials(text: string): Span[] {
  const spans: Span[] = [];
  for (const { index, 0: url } of text.includes("://") ? text.matchAll(URL_IN_TEXT) : [])
    for (const { start, end } of secretsInUrl(url)) spans.push({ start: index + start, end: index + end });
  // A password with a space in it.
  const whole = /^[^\s/]+\/\/[^\s/@]*:[^/@\n]+@/.test(text.slice(0, 500)) ? parseUrl(text)?.password : undefined;
  if (whole) spans.push(whole);
  for (const pattern of PLACE_PATTERNS) {
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      const [start = 0, end = 0] = match.indices?.[1] ?? [];
      spans.push({ start, end });
    }
  }
  return spans;
}
