// How each language with no parser reads the environment. A new one is a row of the table below, and a glob in index.ts.
import { sourceKindOf } from "../../parse/grammars";
import { type Format, matchesOf, outsideComments } from "../../../references/patterns/format";
import { withNearbyDetails } from "./nearby-text";
import {
  called,
  HASH_COMMENT,
  lexer,
  LINE_COMMENT,
  pattern,
  quoted,
  SLASH_COMMENTS,
  UPPER_CASE_NAME,
} from "../../../references/patterns/syntax";

const r = String.raw;

/** As a word of a name: `getEnv`, `env_or` and `ENV`, but not `envelope`. */
const ENV_WORD = r`(?:(?<![A-Za-z])env|Env|(?<![A-Z])ENV|[gG]etenv|dotenv)(?:iron(?:ment)?|var)?(?![a-z])`;
const CHANGES_IT = r`(?<!(?:\b|_)(?:[sS]et|[uU]nset|[pP]ut|[dD]elete|[rR]emove|[cC]lear|[iI]s)_?)`;
const GETTER = r`(?:\(\))?[?!]?(?:\.|::|->)(?:get|fetch|require)\w{0,20}`;
/** `requireEnv("KEY")`, `Env.get("KEY")` and `environment["KEY"]`. */
const CALL_THAT_SAYS_ENV = quoted(r`${CHANGES_IT}${ENV_WORD}\w{0,30}[!?]?(?:${GETTER})?\s*[([]`, UPPER_CASE_NAME);

const ZIG_FUNCTIONS = "getEnvVarOwned|has(?:NonEmpty)?EnvVar(?:Constant)?|parseEnvVarInt|getenvZ?";
const ALLOCATOR_ARGUMENT = r`\s*[\w.()]+\s*,`;
const SLASHES = lexer(SLASH_COMMENTS);
const HASH = lexer(HASH_COMMENT);

function format(files: RegExp, comments: RegExp, reads: readonly RegExp[]): Format {
  return {
    files,
    readsIn: ({ text }) =>
      /env/i.test(text)
        ? outsideComments(comments, text, matchesOf(reads, text)).map((read) => withNearbyDetails(text, read))
        : [],
  };
}

function language(files: RegExp, comments: RegExp, ...reads: RegExp[]): Format {
  return format(files, comments, [...reads, CALL_THAT_SAYS_ENV]);
}

const PROGRAMMING_LANGUAGES: readonly Format[] = [
  language(/\.zig$/, lexer(LINE_COMMENT), quoted(r`\b(?:${ZIG_FUNCTIONS})\s*\((?:${ALLOCATOR_ARGUMENT})?`)),
  language(
    /\.(?:kts?|scala|sbt|groovy|gradle)$/,
    SLASHES,
    called(r`\bSystem\.getenv(?:\(\)\.get(?:OrDefault)?)?`),
    quoted(r`\bSystem\.getenv\(\)\[`),
  ),
  language(/\.(?:cs|fs)$/, SLASHES, called(r`\bGetEnvironmentVariable`)),
  language(/\.(?:c|h|cc|cpp|cxx|hpp|hh|m|mm)$/, SLASHES, called(r`\b(?:secure_)?getenv`)),
  language(/\.(?:swift|dart)$/, SLASHES),
  language(/\.(?:exs?|cr)$/, lexer(r`#(?!\{).*`), called(r`\bSystem\.(?:get_env|fetch_env!?)`)),
  language(/\.lua$/, lexer(r`--\[\[[^]*?\]\]|--.*`), called(r`\bos\.getenv`)),
  language(/\.(?:pl|pm)$/, HASH, pattern(r`\$ENV\{\s*["']?(?<key>[A-Za-z_]\w*)["']?\s*\}`)),
  language(/\.(?:[rR]|jl|nim)$/, HASH),
  language(/\.erl$/, lexer("%.*")),
  language(/\.hs$/, lexer("--.*"), quoted(r`\b(?:get|lookup)Env`)),
  language(/\.clj[cs]?$/, lexer(";.*"), quoted(r`\bSystem/getenv`)),
  language(/\.prisma$/, lexer(LINE_COMMENT), called(r`\benv`)),
];

/** Rails puts ERB in its YAML files. */
const ERB_IN_YAML = format(/\.ya?ml$/, HASH, [quoted(r`\bENV(?:\[|\.fetch\s*\()`)]);

export const LANGUAGES: readonly Format[] = [...PROGRAMMING_LANGUAGES, ERB_IN_YAML];

/** Whether the file is in a programming language, with a parser or without. A shell script does not count. */
export function isSource(path: string): boolean {
  return sourceKindOf(path) !== undefined || PROGRAMMING_LANGUAGES.some(({ files }) => files?.test(path));
}
