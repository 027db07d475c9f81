// How each language reads the environment. A new language is one row of LANGUAGES.
import { nameOf } from "../workspace/paths";

export interface Language {
  readonly files: RegExp;
  /** Matches comments (as group 1) and strings, so that a `//` in a string is not taken for a comment. */
  readonly lexer: RegExp;
  /** Text that every read contains, which spares most files the patterns. */
  readonly clue?: string;
  /** Each ends in a group that holds the key. */
  readonly reads: readonly RegExp[];
  /** Matches, stickily, what a destructuring must be assigned from. */
  readonly destructuring?: RegExp;
  /** Matches where a script sets a variable: as group 1 if that always happens, and else as group 2. */
  readonly assignments?: RegExp;
}

const r = String.raw;
const STRINGS = r`"(?:\\.|[^"\\\n]){0,2000}"|'(?:\\.|[^'\\\n]){0,2000}'`;
const SLASHES = r`//.*|(?<![\w[/.*])/\*[^]*?\*/`;
const HASH = r`(?<![^\s;(])#.*`;
const TICK = "`";

const lexer = (comments: string, strings: string = STRINGS): RegExp => new RegExp(`(${comments})|${strings}`, "gm");
const pattern = (source: string): RegExp => new RegExp(source, "dgm");

/** `head`, then the key in quotes. The closing quote may be missing, as it is while typing; a joined name is no read. */
const quoted = (head: string): RegExp =>
  pattern(r`(?:${head})\s*["'${TICK}]([A-Za-z_][\w.-]*)(?=["'${TICK}](?!\s*(?:[+%]|\.\s*\$|<>))|[)\]]|$)`);
const called = (names: string): RegExp => quoted(r`(?:${names})\s*\(`);

const isIn = (environment: string): RegExp => pattern(r`["']([A-Za-z_]\w*)["'] (?:not )?in ${environment}`);

const JS_ENV = r`\b(?:process\s*\??\.env|import\.meta\.env|Bun\.env)`;
const SHELL_READ = pattern(r`(?<![$\\])\$\{?([A-Z_][A-Z\d_]*)(?![a-z\w])`);

const LANGUAGES: readonly Language[] = [
  {
    files: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/,
    clue: ".env",
    lexer: lexer(r`${SLASHES}|<!--[^]*?-->`, r`${STRINGS}|${TICK}(?:\\[^]|[^${TICK}\\]){0,4000}${TICK}|\\.|\w://`),
    reads: [
      pattern(r`${JS_ENV}(?: as [\w<>, ]{1,60}\))?\s*[?!]?\.\s*([A-Za-z_]\w*)\b(?![($])`),
      quoted(r`${JS_ENV}(?:\?\.)?\[`),
      isIn(JS_ENV),
      called(r`\bDeno\.env\.(?:get|has)`),
    ],
    destructuring: new RegExp(r`${JS_ENV}\b(?!\s*\??[.[])`, "y"),
  },
  {
    files: /\.pyi?$/,
    lexer: lexer(r`#.*|^[ \t]*r?"""[^]*?"""`, r`"""[^]*?"""|'''[^]*?'''|${STRINGS}`),
    reads: [
      quoted(r`\benviron\[`),
      quoted(r`\b(?:environ\.(?:get|pop|setdefault)|getenv|env(?:\.[a-z_]+)?)\s*\((?:\s*#.*\n)*(?:\s*key=)?`),
      isIn(r`(?:os\.)?environ\b`),
    ],
  },
  {
    files: /\.go$/,
    lexer: lexer(SLASHES, `${STRINGS}|${TICK}[^${TICK}]*${TICK}`),
    reads: [called(r`\bos\.(?:Getenv|LookupEnv)`), pattern(r`\benv(?:config)?:"([A-Za-z_]\w*)`)],
  },
  {
    files: /\.(?:rb|rake|ru|erb|gemspec)$|^(?:Gemfile|Rakefile)$/,
    lexer: lexer(r`(?<!/)#(?!\{).*|^=begin[^]*?^=end`),
    reads: [quoted(r`\bENV\[`), quoted(r`\bENV\.(?:fetch|key\?|has_key\?|include\?)\s*\(?`)],
  },
  {
    files: /\.php$/,
    lexer: lexer(r`${SLASHES}|#(?!\[).*`),
    reads: [called(r`(?<![\w>$])(?:env|getenv)|\bEnv::get`), quoted(r`\$_ENV\[`)],
  },
  {
    files: /\.rs$/,
    lexer: lexer(SLASHES, r`"(?:\\[^]|[^"\\]){0,2000}"|'\\?.'`),
    reads: [called(r`\b(?:env|dotenvy?)::var(?:_os)?|\b(?:option_)?env!`)],
  },
  {
    files: /\.zig$/,
    lexer: lexer("//.*"),
    reads: [
      quoted(
        r`\b(?:getEnvVarOwned|has(?:NonEmpty)?EnvVar(?:Constant)?|parseEnvVarInt|getenvZ?)\s*\((?:\s*[\w.()]+\s*,)?`,
      ),
    ],
  },
  {
    files: /\.(?:java|kts?)$/,
    lexer: lexer(SLASHES),
    reads: [called(r`\bSystem\.getenv(?:\(\)\.get(?:OrDefault)?)?`), quoted(r`\bSystem\.getenv\(\)\[`)],
  },
  { files: /\.cs$/, lexer: lexer(SLASHES), reads: [called(r`\bGetEnvironmentVariable`)] },
  { files: /\.(?:c|h|cc|cpp|cxx|hpp|hh)$/, lexer: lexer(SLASHES), reads: [called(r`\b(?:secure_)?getenv`)] },
  { files: /\.exs?$/, lexer: lexer(r`#(?!\{).*`), reads: [called(r`\bSystem\.(?:get_env|fetch_env!?)`)] },
  { files: /\.prisma$/, lexer: lexer("//.*"), reads: [called(r`\benv`)] },
  { files: /(?:^|[.-])compose(?:[.-][\w.-]+)?\.ya?ml$/, lexer: lexer(HASH), reads: [SHELL_READ] },
  {
    files: /\.(?:sh|bash|zsh)$/,
    lexer: lexer(HASH),
    reads: [SHELL_READ],
    assignments: pattern(
      r`(?:^(?:export |readonly )?(?=\w+=(?!\S* +[a-z./]))|\blocal +|\bfor +|\bread +(?:-\w+ +)*)([A-Z_]\w*)\b|(?:^[ \t]*|(?:[;&|)]|\bthen|\belse|\bexport) +)([A-Z_]\w*)=`,
    ),
  },
  {
    files: /^(?:Dockerfile|Containerfile)(?:\.[\w.-]+)?$|\.[dD]ockerfile$/,
    lexer: lexer(r`^[ \t]*#.*`),
    reads: [SHELL_READ, pattern(r`^ARG +([A-Z_][A-Z\d_]*)\b`)],
    assignments: pattern(r`^ENV +([A-Z_]\w*)`),
  },
  // Rails puts ERB in its YAML files.
  { files: /\.ya?ml$/, lexer: lexer(HASH), reads: [quoted(r`\bENV(?:\[|\.fetch\s*\()`)] },
];

/** The same files, for an editor that selects documents by glob. */
export const SOURCE_GLOBS: readonly string[] = [
  "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,py,pyi,go,rb,rake,ru,erb,gemspec,php,rs,zig,java,kt,kts,cs}",
  "**/*.{c,h,cc,cpp,cxx,hpp,hh,ex,exs,prisma,yml,yaml,sh,bash,zsh,dockerfile,Dockerfile}",
  "**/{Dockerfile,Dockerfile.*,Containerfile,Containerfile.*,Gemfile,Rakefile}",
];

export function languageOf(path: string): Language | undefined {
  const name = nameOf(path);
  return LANGUAGES.find((language) => language.files.test(name));
}
