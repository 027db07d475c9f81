import type { Via } from "../../../references/key-reference";
import {
  called,
  lexer,
  pattern,
  quoted,
  SLASH_COMMENTS,
  STRINGS,
  XML_COMMENT,
} from "../../../references/patterns/syntax";
import { isServiceGetter } from "../frameworks/nest";
import type { Reading } from "./reading";
import { interfaceEntries } from "./typescript-types";

const ENVIRONMENT = String.raw`(?:process\s*\??\.env|import\.meta\.env|Bun\.env)`;
/** The objects that have `env`. They do not count where they are used for another member, or stand in prose. */
const HOLDER = String.raw`\b(?:process|Bun|Deno|import\.meta)\b`;
const PROSE = String.raw`(?:-|\b(?!return|default|await|yield|case|else|in |of )[a-z]+ )`;
const BEFORE_PROSE = String.raw` +(?!as\b|satisfies\b)\w|[-/(]`;
const OTHER_MEMBER = String.raw`\s*\??\.\s*(?!env\b)\w`;
const INDIRECT = `${HOLDER}(?<!${PROSE}${HOLDER})(?!${OTHER_MEMBER}|${BEFORE_PROSE})`;
const OTHER_WAYS = String.raw`["'](?:bun|std-env)["']|\b(?:ProcessEnv|loadEnv)\b|\bwindow\.(?:_|ENV)`;
/** NestJS's `configService.get(key)`, with a variable for the key. */
const SERVICE_GETTER = String.raw`(?:[cC]onfig|[cC]onfigService|super)\.get(?:OrThrow)?(?:<[^()]{1,60}>)?\(\s*(?=[a-z])`;
const TEMPLATE = "`(?:\\\\[^]|[^`\\\\]){0,4000}`";
/** An escape in a regular expression, and a URL in markup. */
const NO_COMMENT = String.raw`\\.|\w://`;

/** A bundler replaces only `process.env.KEY` and `import.meta.env.KEY`. */
function viaOf(environment: string): Via {
  if (environment === "import.meta.env") return environment;
  if (environment.startsWith("$env/") || environment.startsWith("window.")) return "framework";
  return environment.endsWith(".env") ? "environment" : "indirect-environment";
}

export const javascript: Reading = {
  files: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/,
  viaOf,
  functions: [
    { name: /^(?:Deno|Netlify)\.env\.get$/, gives: "text" },
    { name: /^next-runtime-env\.env$/, gives: "text" },
    { name: /^env-var\.get$/, gives: "converted" },
    { name: /^Deno\.env\.has$/, gives: "presence" },
    { name: /^Deno\.env\.(?:set|delete)$|(?:^|\.)vi\.stubEnv$/, gives: "nothing" },
  ],
  conversions: {
    parseInt: "integer",
    "Number.parseInt": "integer",
    BigInt: "integer",
    Number: "number",
    parseFloat: "number",
    "Number.parseFloat": "number",
    "+": "number",
    "JSON.parse": "JSON",
    URL: "URL",
    "url.URL": "URL",
  },
  tests: ["Boolean"],
  isFrameworkGetter: isServiceGetter,
  otherReads: (_file, text) => interfaceEntries(text),
  unparsed: {
    hints: [
      ...["process", "import.meta", "Bun.env", "= Bun", "Deno.env", '"bun"', "'bun'", "std-env"],
      ...["ProcessEnv", "loadEnv", "window._", "window.ENV", "@nestjs/config"],
    ],
    mention: new RegExp([String.raw`${ENVIRONMENT}\b`, INDIRECT, OTHER_WAYS, SERVICE_GETTER].join("|"), "g"),
    alsoNamed: /\benv\b|Env\b|window\._|window\.ENV|ConfigService/,
    reads: [
      pattern(String.raw`${ENVIRONMENT}(?: as [\w<>, ]{1,60}\))?[?!]?\s*\.(?<key>[A-Za-z_]\w*)\b(?![($])`),
      quoted(String.raw`${ENVIRONMENT}(?:\?\.)?\[`),
      called(String.raw`Deno\.env\.(?:get|has)`),
    ],
    comments: lexer(`${SLASH_COMMENTS}|${XML_COMMENT}`, `${STRINGS}|${TEMPLATE}|${NO_COMMENT}`),
    markup: /\.(?:vue|svelte|astro)$/,
  },
};
