// Configuration with placeholders of its own, such as `KEY:default` between braces.
import { detached } from "../../collections";
import { nameOf } from "../../workspace/paths";
import type { LocalReference } from "../key-reference";
import { outsideComments, readAt, spanOfGroup, type Format } from "./format";
import { HASH_COMMENT, lexer, pattern, SLASH_COMMENTS, UPPER_CASE_NAME } from "./syntax";

export const SPRING_SETTINGS = /^(?:application|bootstrap)[\w.-]*\.(?:properties|ya?ml)$/;

const r = String.raw;
/** A default that holds another placeholder is not given. */
const KEY_AND_DEFAULT = r`(?<key>${UPPER_CASE_NAME})(?=:(?<fallback>[^{}\n]*)\}|[:}]|$)`;
const SPRING_PLACEHOLDER = pattern(r`\$\{${KEY_AND_DEFAULT}`);
/** Kotlin escapes the dollar sign. */
const SPRING_ANNOTATION = pattern(r`@\w[\w:]*\([^()\n]{0,200}?"[^"\n]{0,200}?\$\{${KEY_AND_DEFAULT}`);
const CADDY_PLACEHOLDER = pattern(r`\{(?:\$|env\.)${KEY_AND_DEFAULT}`);
const SUPERVISOR_PLACEHOLDER = pattern(r`%\(ENV_(?<key>\w+)\)`);
const INI_COMMENTS = lexer(r`^[ \t]*[;#].*`, "(?!)");
const HASH = lexer(r`${HASH_COMMENT}|^[ \t]*!.*`);
const SLASHES = lexer(SLASH_COMMENTS);

function placeholders(wanted: RegExp, comments: RegExp): Format["readsIn"] {
  return ({ text }) => {
    const reads = Array.from(text.matchAll(wanted), (match): LocalReference => {
      const fallback = match.groups?.["fallback"];
      return { ...readAt(text, spanOfGroup(match, "key")), fallback: fallback ? detached(fallback) : undefined };
    });
    return outsideComments(comments, text, reads);
  };
}

export function isSpringSettings(path: string): boolean {
  return path.includes("/resources/") && SPRING_SETTINGS.test(nameOf(path));
}

export const SPRING_CONFIGURATION: Format = {
  files: SPRING_SETTINGS,
  readsIn: placeholders(SPRING_PLACEHOLDER, HASH),
};

export const SPRING_ANNOTATIONS: Format = {
  recognises: (name, text) => /\.(?:java|kt)$/.test(name) && text.includes("${"),
  readsIn: placeholders(SPRING_ANNOTATION, SLASHES),
};

export const CADDYFILE: Format = {
  files: /^Caddyfile(?:\.[\w.-]+)?$|\.[cC]addyfile$/,
  readsIn: placeholders(CADDY_PLACEHOLDER, HASH),
};

/** http://supervisord.org/configuration.html#environment-variables */
export const SUPERVISOR: Format = {
  recognises: (name, text) => /\.(?:conf|ini)\b/.test(name) && text.includes("%(ENV_"),
  hints: ["%(ENV_"],
  readsIn: placeholders(SUPERVISOR_PLACEHOLDER, INI_COMMENTS),
};
