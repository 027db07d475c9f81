import { called, lexer, pattern, quoted, SLASH_COMMENTS, STRINGS, XML_COMMENT } from "../patterns/syntax";
import { isServiceGetter } from "../spellings/nest";
import type { Reading } from "./reading";
import { interfaceEntries } from "./typed-keys";

const ENVIRONMENT = String.raw`(?:process\s*\??\.env|import\.meta\.env|Bun\.env)`;
const FROM_PROCESS = String.raw`process["']|= process\b(?![.(]|\s*\??\.env)`;
/** NestJS's `configService.get(key)`, with a variable for the key. */
const SERVICE_GETTER = String.raw`(?:[cC]onfig|[cC]onfigService|super)\.get(?:OrThrow)?(?:<[^()]{1,60}>)?\((?=[a-z])`;
const TEMPLATE = "`(?:\\\\[^]|[^`\\\\]){0,4000}`";
/** An escape in a regular expression, and a URL in markup. */
const NO_COMMENT = String.raw`\\.|\w://`;

export const javascript: Reading = {
  files: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/,
  environments: [
    { name: /(?:^|\.)(?:process|[Bb]un|std-env)\.env$/, via: "environment" },
    { name: /^import\.meta\.env$/, via: "import.meta.env" },
    { name: /^(?:Deno\.env\.toObject\(\)|vite\.loadEnv\(\)|dotenv\.config\(\)\.parsed)$/, via: "indirect-environment" },
    // runtime-env-cra copies the environment there when a container starts.
    { name: /^window\.__RUNTIME_CONFIG__$/, via: "framework" },
  ],
  hasProperties: true,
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
      ...["process", "process?", "meta", "Bun", "Deno"].map((before) => `${before}.env`),
      ...[" ", "\t", "\r", "\n"].flatMap((space) => [`${space}.env`, `${space}?.env`]),
      ...Array.from(" \t\r\n;,)}?![", (after) => `= process${after}`),
      ...['process"', "process'", "ProcessEnv", "loadEnv", "std-env", "@nestjs/config"],
    ],
    mention: new RegExp(
      String.raw`${ENVIRONMENT}\b|Deno\.env\b|${FROM_PROCESS}|\b(?:ProcessEnv|loadEnv)\b|std-env|${SERVICE_GETTER}`,
      "g",
    ),
    reads: [
      pattern(String.raw`${ENVIRONMENT}(?: as [\w<>, ]{1,60}\))?[?!]?\s*\.(?<key>[A-Za-z_]\w*)\b(?![($])`),
      quoted(String.raw`${ENVIRONMENT}(?:\?\.)?\[`),
      called(String.raw`Deno\.env\.(?:get|has)`),
    ],
    comments: lexer(`${SLASH_COMMENTS}|${XML_COMMENT}`, `${STRINGS}|${TEMPLATE}|${NO_COMMENT}`),
    markup: /\.(?:vue|svelte|astro)$/,
  },
};
