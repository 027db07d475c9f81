import { detached } from "../../../collections";
import type { LocalReference } from "../../../references/key-reference";
import { called, lexer, pattern, SLASH_COMMENTS, STRINGS } from "../../../references/patterns/syntax";
import type { SourceFile } from "../../parse/source-file";
import type { Reading } from "./reading";

const TAG = /\benv(?:config)?:"(?<key>[A-Za-z_]\w*)/;
const RAW_STRING = "`[^`]*`";

/** Many libraries share these tags. Where a schema tells more, its declaration takes the place of this read. */
function tagReads(file: SourceFile): LocalReference[] {
  return file.outline.all("text").flatMap((tag): LocalReference[] => {
    const match = TAG.exec(tag.text);
    if (!match?.[1] || tag.content.end - tag.content.start !== tag.text.length) return [];
    const end = tag.content.start + match.index + match[0].length;
    const fallback = /\b(?:envDefault|default):"([^"]*)"/.exec(tag.text)?.[1];
    const key = detached(match[1]);
    return [
      {
        key,
        start: end - key.length,
        end,
        role: "declare",
        via: "declaration",
        fallback: fallback && detached(fallback),
      },
    ];
  });
}

export const go: Reading = {
  files: /\.go$/,
  functions: [
    { name: /^(?:os|syscall)\.(?:Getenv|LookupEnv)$/, gives: "text" },
    { name: /^os\.Unsetenv$|\.Setenv$/, gives: "nothing" },
  ],
  conversions: {
    "strconv.Atoi": "integer",
    "strconv.ParseInt": "integer",
    "strconv.ParseUint": "integer",
    "strconv.ParseFloat": "number",
    "strconv.ParseBool": "boolean",
  },
  tests: [],
  otherReads: tagReads,
  unparsed: {
    mention: /\b(?:os\.)?(?:Getenv|LookupEnv|Environ)\b|\bgodotenv\.Read\b|\benv(?:config)?:"/g,
    reads: [called(String.raw`\bos\.(?:Getenv|LookupEnv)`), pattern(TAG.source)],
    comments: lexer(SLASH_COMMENTS, `${STRINGS}|${RAW_STRING}`),
  },
};
