import { called, lexer, SLASH_COMMENTS } from "../../../references/patterns/syntax";
import type { Reading } from "./reading";

export const java: Reading = {
  files: /\.java$/,
  methods: [
    { name: /^get(?:OrDefault)?$/, gives: "text" },
    { name: /^containsKey$/, gives: "presence" },
  ],
  functions: [{ name: /(?:^|\.)System\.getenv$/, gives: "text" }],
  conversions: {
    "Integer.parseInt": "integer",
    "Integer.valueOf": "integer",
    "Long.parseLong": "integer",
    "Double.parseDouble": "number",
    "Boolean.parseBoolean": "boolean",
    "Boolean.valueOf": "boolean",
  },
  tests: [],
  unparsed: {
    mention: /\b(?:System\.)?getenv\b|\bDotenv\b/g,
    reads: [called(String.raw`\bSystem\.getenv(?:\(\)\.get(?:OrDefault)?)?`)],
    comments: lexer(SLASH_COMMENTS),
  },
};
