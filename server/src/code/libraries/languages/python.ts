import { called, lexer, quoted, STRINGS } from "../../../references/patterns/syntax";
import type { Reading } from "./reading";

/** django-environ and environs, whose instance is often imported from another module under its usual name. */
const ENV = String.raw`(?:(?:^|\.)env|^environs?\.\w*Env\(\))`;
const typed = (methods: string): RegExp => new RegExp(String.raw`${ENV}\.(?:${methods})$`);

export const python: Reading = {
  files: /\.pyi?$/,
  methods: [{ name: /^(?:get|pop|setdefault)$/, gives: "text" }],
  customaryName: "env",
  functions: [
    { name: /(?:^|\.)getenv$/, gives: "text" },
    { name: /^os\.(?:putenv|unsetenv)$|monkeypatch\.(?:set|del)env$/, gives: "nothing" },
    { name: typed("int"), gives: "converted", type: "integer" },
    { name: typed("float"), gives: "converted", type: "number" },
    { name: typed("bool"), gives: "converted", type: "boolean" },
    { name: typed("list"), gives: "converted", type: "list" },
    { name: typed("json"), gives: "converted", type: "JSON" },
    { name: typed("url|db|db_url"), gives: "converted", type: "URL" },
    { name: typed("(?!read_env|prefixed|get_template|from_string)[a-z_]+"), gives: "converted" },
    { name: new RegExp(`${ENV}$`), gives: "converted" },
    { name: /^decouple\.(?:config|(?:Auto)?Config\(\))$|^starlette\.config\.Config\(\)$/, gives: "converted" },
  ],
  conversions: { int: "integer", float: "number", "json.loads": "JSON" },
  tests: ["bool"],
  failsIfUnset: { indexing: true, calls: /^environs?\.\w*Env\(\)(?:\.\w+)?$|^decouple\.config$/ },
  unparsed: {
    mention: /\b(?:environs?|getenv|decouple|dotenv_values|starlette\.config)\b|\benv\s*(?:\.\s*[a-z_]+\s*)?\(/g,
    reads: [
      quoted(String.raw`\benviron\[`),
      called(String.raw`\b(?:environ\.(?:get|pop|setdefault)|getenv|env(?:\.[a-z_]+)?)`),
    ],
    comments: lexer(String.raw`#.*|^[ \t]*r?"""[^]*?"""`, `"""[^]*?"""|'''[^]*?'''|${STRINGS}`),
  },
};
