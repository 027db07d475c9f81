import { called, lexer, SLASH_COMMENTS } from "../../../references/patterns/syntax";
import type { Reading } from "./reading";

export const rust: Reading = {
  files: /\.rs$/,
  functions: [
    { name: /(?:^|\.)(?:env|dotenvy?)\.var(?:_os)?$/, gives: "text" },
    { name: /(?:^|\.)(?:env|option_env|dotenv)!$/, gives: "converted" },
    { name: /(?:^|\.)env\.(?:set|remove)_var$/, gives: "nothing" },
  ],
  conversions: {},
  tests: [".is_ok", ".is_err", ".is_some", ".is_none"],
  failsIfUnset: { unwrappers: ["unwrap", "expect"] },
  unparsed: {
    mention: /\b(?:env|dotenvy?)::(?:vars?(?:_os)?\b|[{*])|\benv\s+as\b|\b(?:option_env|env|dotenv)!/g,
    reads: [called(String.raw`\b(?:env|dotenvy?)::var(?:_os)?|\b(?:option_env|env|dotenv)!`)],
    comments: lexer(SLASH_COMMENTS, String.raw`"(?:\\[^]|[^"\\]){0,2000}"|'\\?.'`),
  },
};
