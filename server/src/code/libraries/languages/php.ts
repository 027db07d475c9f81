import { called, lexer, quoted, SLASH_COMMENTS } from "../../../references/patterns/syntax";
import type { Reading } from "./reading";

export const php: Reading = {
  files: /\.php$/,
  functions: [
    { name: /^getenv$/, gives: "text" },
    // Laravel and CakePHP turn "false" into false.
    {
      name: /^(?:env|(?:Illuminate|Cake|Hyperf|Env)\.(?:\w+\.)*env)$|(?:^|\.)Env\.get(?:OrFail)?$/,
      gives: "converted",
    },
  ],
  conversions: {
    intval: "integer",
    "(int)": "integer",
    floatval: "number",
    "(float)": "number",
    "(bool)": "boolean",
    json_decode: "JSON",
  },
  tests: ["(bool)", "boolval", "empty"],
  isZeroFalse: true,
  unparsed: {
    mention: /(?<![\w>$])(?:env|getenv)\s*\(|\bEnv::get|\$_ENV\b|\$_SERVER\b(?!\[\W[A-Z])/g,
    reads: [called(String.raw`(?<![\w>$])(?:env|getenv)|\bEnv::get`), quoted(String.raw`\$_ENV\[`)],
    comments: lexer(String.raw`${SLASH_COMMENTS}|#(?!\[).*|\{\{--[^]*?--\}\}`),
    markup: /\.php$/,
  },
};
