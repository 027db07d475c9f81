import { LOADER_IDS } from "../loaders";

export const HELP = `Envsight tells you what your loader really reads from a .env file.

Usage:
  envsight check [--loader ID]... [--format text|json|github|sarif] [--fix] [--strict] [PATH...]
                 [--staged] [--baseline FILE] [--write-baseline FILE]
  envsight explain KEY [--mode MODE] [--json] [--reveal] [--folder FOLDER]
  envsight print [--loader ID] [--mode MODE] [--json] [--reveal] [FILE...]
  envsight run   [--loader ID] [--mode MODE] [--file FILE]... -- COMMAND...
  envsight export --shell sh|fish|powershell [--mode MODE] [--file FILE]...
  envsight readers [--json] [PATH...]
  envsight compare [--json] [--reveal] [FOLDER]
  envsight generate markdown|types [--out FILE [--check]] [--folder FOLDER]
  envsight setup [--yes] [--folder FOLDER] [FILE]
  envsight sync  [--check] FILE
  envsight add KEY | remove KEY | rename OLD NEW  [--dry-run] [--folder FOLDER]
  envsight lsp
  envsight mcp [--folder FOLDER]

Commands:
  check   Report problems in env files. Searches folders (default: .), git-ignored files included.
          Exits 1 on an error, and 2 on wrong usage or an unreadable path.
  explain Follow one key from its line to the program. See envsight explain --help.
  print   Show the values that the loader reads from each file alone (default: .env). Masks secrets.
  run     Check the files that the program's loader reads, then start the command with their values.
          Variables that are set already win, and a later --file beats an earlier one.
  export  Set the values of run in your own shell. See envsight export --help.
  readers Show what loads each env file, and the evidence.
  compare Show the env files of a folder (default: .) side by side, with secrets masked.
  generate
          Write a table of the settings for a README, or types for process.env.
  setup   Create .env from its template, generate its secrets and ask for the other values.
  sync    Add to an env file the keys of its template that it lacks, or create it.
          On a template, add the keys of its env file, without their secrets.
  add     Add a key to the template and .env, and pass it on as keys like it are.
  remove  Remove a key that nothing reads from the env files and from what passes it on.
  rename  Rename a key in the env files, the code and the configuration.
  lsp     Start the language server on standard input and output.
  mcp     Tell a coding agent the keys and the findings, without values. See envsight mcp --help.

Options:
  --loader ID   Use this loader in place of the detected one:
                ${LOADER_IDS.replaceAll(",", "").replace(/(.{1,80})(?: |$)/g, "$1\n                ")}Add a version for an older one, as in dotenv@10.
  --format F    text (default), json, github for annotations in GitHub Actions, or sarif
  --fix         Apply the fixes that change no value
  --strict      Exit 1 on a warning too
  --mode MODE   Apply all the files that the reader loads in this mode, such as production
  --json        Print JSON
  --reveal      Do not mask secrets
  --file FILE   Load this file; may be repeated
  -h, --help    Show this text
  --version     Show the version

Examples:
  envsight check
  envsight check --loader compose --loader bash --strict deploy/.env
  envsight explain DATABASE_URL
  envsight print --loader docker .env
  envsight run --file .env --file .env.local -- node server.js
`;

const EXPLAIN_HELP = `Usage: envsight explain KEY [--mode MODE] [--json] [--reveal] [--folder FOLDER]

Shows what a key is, where it is declared, set and read, and which setting wins. Then, for each way
of starting the program, such as a package script or a Compose service, it says whether the key
arrives or where it is lost, and what to do. Secrets are masked.

Options:
  --mode MODE      Use the files of this mode, such as production
  --json           Print JSON
  --reveal         Do not mask secrets
  --folder FOLDER  Ask from this folder (default: .). In a monorepo, it picks the package

Exits 1 for a key that the project does not know, and 2 on wrong usage.

Example:
  envsight explain DATABASE_URL --mode production
`;

const SETUP_HELP = `Usage: envsight setup [--yes] [--folder FOLDER] [FILE]

Creates the env file from its template, or adds the keys that it lacks, and asks for each value that
is left to fill in. Secrets are hidden as you type, and the application's own are generated. Each
answer is checked and saved at once, so Ctrl+C loses nothing. No value that is set is replaced.

Options:
  -y, --yes        Ask nothing: generate the secrets, and list what is left. So does a run with no terminal
  --folder FOLDER  Set this folder up (default: .)
  FILE             Set this file up, in place of the main template's

Exits 1 while a required value is missing or invalid, and 2 on wrong usage or a file that cannot be written.

Example:
  envsight setup --folder apps/web
`;

const SYNC_HELP = `Usage: envsight sync [--check] FILE

Adds to an env file the keys of its template that it lacks, or creates it. Where the template says
that a key was renamed, your value moves to the new name. A rename that is only likely is reported,
and its old line is left alone. On a template, it adds the keys of its env file, without their secrets.

Options:
  --check  Write nothing, and exit 1 if a key would be added or renamed

Example:
  envsight sync --check .env
`;

const KEY_OPTIONS = `Options:
  --dry-run        Write nothing, and print a diff with secrets masked
  --folder FOLDER  Start from this folder (default: .). In a monorepo, it picks the package

All files are changed, or none. Exits 1 on a refusal, and 2 on wrong usage or a file that cannot be written.`;

const ADD_HELP = `Usage: envsight add KEY [--dry-run] [--folder FOLDER]

Adds a key to the template and to your env file, after the keys that start with the same words, with
the default that the code gives it. Where Compose or turbo.json passes those keys on, it passes this
one on too.

${KEY_OPTIONS}

Example:
  envsight add MAIL_PORT
`;

const REMOVE_HELP = `Usage: envsight remove KEY [--dry-run] [--folder FOLDER]

Removes a key and its comment from the templates and env files, and from the places that pass it on,
such as Compose, turbo.json and a Dockerfile. A value that git does not hold is commented out.
It refuses, and names the place, while code or another value reads the key.

${KEY_OPTIONS}

Example:
  envsight remove OLD_FLAG --dry-run
`;

const RENAME_HELP = `Usage: envsight rename OLD NEW [--dry-run] [--folder FOLDER]

Renames a key in the env files, the code and the places that pass it on. Documentation and comments
that mention it are listed, not changed. It refuses, and names the place, if the program could break.

${KEY_OPTIONS}

Example:
  envsight rename MAIL_HOST SMTP_HOST --dry-run
`;

const EXPORT_HELP = `Usage: envsight export --shell sh|fish|powershell [--mode MODE] [--file FILE]...

Prints the values of envsight run as statements for your shell. Any value stays text. Variables
that are set already win, and a name that the shell cannot take is left out. To a terminal it
prints only how to use it.

Options:
  --shell SHELL    sh (also for bash and zsh), fish or powershell
  --mode MODE      Use the files of this mode, such as production
  --file FILE      Load this file; may be repeated, and a later one wins
  --loader ID      Use this loader in place of the detected one
  --folder FOLDER  The program's folder (default: .)

Exits 1, and prints nothing, where run would refuse. Exits 2 on wrong usage.

Examples:
  eval "$(envsight export --shell sh --mode staging)"
  envsight export --shell fish | source
  envsight export --shell powershell | Invoke-Expression
`;

const MCP_HELP = `Usage: envsight mcp [--folder FOLDER]

Serves a coding agent by the Model Context Protocol, on standard input and output. Its tools are
list_keys, explain and list_findings. They write nothing and read nothing outside the folder. No
answer holds a value, or a comment from a file that is not a template.

Options:
  --folder FOLDER  The project's folder (default: .)

Example, for the agent's MCP configuration:
  { "mcpServers": { "envsight": { "command": "envsight", "args": ["mcp"] } } }
`;

const CHECK_HELP = `Usage: envsight check [OPTION]... [PATH...]

Reports problems in env files and in how the project uses them. It searches folders (default: .),
git-ignored files included.

Options:
  --format F             text (default), json, github for annotations in GitHub Actions, or sarif
  --strict               Exit 1 on a warning too
  --fix                  Apply the fixes that change no value
  --staged               Check what git is about to commit. A staged secret is an error
  --write-baseline FILE  Record today's findings as known
  --baseline FILE        Report only the findings that FILE does not have
  --loader ID            Use this loader in place of the detected one; may be repeated. One of:
                         ${LOADER_IDS.replaceAll(",", "")
                           .replace(/(.{1,70})(?: |$)/g, "$1\n                         ")
                           .trimEnd()}

Exits 1 on an error, and 2 on wrong usage or an unreadable path.

Examples:
  envsight check --write-baseline envsight-baseline.json
  envsight check --strict --baseline envsight-baseline.json
`;

const GENERATE_HELP = `Usage: envsight generate markdown|types [--out FILE [--check]] [--folder FOLDER]

Describes the settings that the folder's templates and the schemas in its code declare. It takes
nothing from .env.

  markdown  A table for a README
  types     A TypeScript declaration of process.env

Options:
  --out FILE       Write to this file. A table goes between <!-- envsight:start --> and
                   <!-- envsight:end -->, or else at the end, and the rest of the file is kept
  --check          Write nothing, and exit 1 if the file is out of date
  --folder FOLDER  The folder that has the template (default: .)

Example:
  envsight generate markdown --out README.md
`;

const COMMAND_HELP = new Map([
  ["add", ADD_HELP],
  ["check", CHECK_HELP],
  ["explain", EXPLAIN_HELP],
  ["export", EXPORT_HELP],
  ["generate", GENERATE_HELP],
  ["mcp", MCP_HELP],
  ["remove", REMOVE_HELP],
  ["rename", RENAME_HELP],
  ["setup", SETUP_HELP],
  ["sync", SYNC_HELP],
]);

/** A command's own help if it has one, and otherwise that of all. */
export function helpOn(command: string | undefined): string {
  return COMMAND_HELP.get(command ?? "") ?? HELP;
}
