import { LOADER_IDS } from "../loaders";

export const HELP = `Envsight checks .env files, and tells you what your program really gets from them.

Usage: envsight COMMAND [OPTION]...

Look:
  check [PATH...]     Report problems in env files; --fix applies the safe fixes
  explain KEY         Show where a key is set and read, and whether it reaches the program
  print [FILE...]     Show the values that the program gets, with secrets masked
  compare [FOLDER]    Show a folder's env files side by side
  readers [PATH...]   Show what loads each env file, and how Envsight knows

Change:
  setup               Create .env from its template, such as .env.example, and fill it in
  sync FILE           Add the keys that the template has and the file lacks, or the reverse
  add KEY             Add a key to the template, to .env and to Compose
  remove KEY          Remove a key that nothing reads
  rename OLD NEW      Rename a key in the env files, the code and the configuration
  generate KIND       Write a table of the keys for a README, or types for process.env

Start:
  run -- COMMAND...   Check the env files, then start a command with their values
  export              Set those values in your own shell
  mcp                 Tell a coding agent the keys and the findings, without values
  lsp                 Start the language server on standard input and output

Each command has its own --help. envsight --version shows the version.
`;

/** The ids are wrapped, and indented to the column in which the options are described. */
function loaderHelp(column: number): string {
  const indent = " ".repeat(column);
  const ids = LOADER_IDS.replaceAll(",", "").replace(/(.{1,70})(?: |$)/g, `${indent}$1\n`);
  return `${"  --loader ID".padEnd(column)}Parse as this library or tool does, in place of the detected one:
${ids}${indent}Add a version for an older one, as in dotenv@10`;
}

const PRINT_HELP = `Usage: envsight print [--mode MODE] [--loader ID] [--json] [--reveal] [FILE...]

Shows the values that the program gets from each file alone (default: .env). Secrets are masked.

Options:
  --mode MODE  Combine all the files that the program loads in this mode, such as production
  --json       Print JSON
  --reveal     Do not mask secrets
${loaderHelp(15)}

Without --json, exits 1 if the file would be rejected. Exits 2 on wrong usage or an unreadable file.

Examples:
  envsight print --mode production
  envsight print --loader docker .env
`;

const RUN_HELP = `Usage: envsight run [--mode MODE] [--file FILE]... [--loader ID] -- COMMAND...

Checks the env files that the program loads, then starts the command with their values. Variables
that are set already win.

Options:
  --mode MODE  Use the files of this mode, such as production
  --file FILE  Load this file; may be repeated, and a later one wins
${loaderHelp(15)}

Exits as the command does. Exits 1, and starts nothing, if a file has an error, and 2 on wrong usage.

Examples:
  envsight run -- npm start
  envsight run --file .env --file .env.local -- node server.js
`;

const COMPARE_HELP = `Usage: envsight compare [--json] [--reveal] [FOLDER]

Shows the env files of a folder (default: .) side by side: what is missing, empty, overridden or
invalid in each, and which secrets are equal. Secrets are masked.

Options:
  --json    Print JSON
  --reveal  Do not mask secrets

Example:
  envsight compare apps/web
`;

const READERS_HELP = `Usage: envsight readers [--json] [PATH...]

Shows what loads each env file, such as Next.js or a Compose service, with the main one first:

  because  How Envsight knows
  loader   The parser that the tool uses. It decides what quotes, # and $ mean
  uses     The keys that the tool takes from the file
  modes    Its sets of env files, such as development and production

To correct a loader, put a comment such as this one in the file:
  # envsight: loader=dotenv

Options:
  --json  Print JSON
`;

const EXPLAIN_HELP = `Usage: envsight explain KEY [--mode MODE] [--json] [--reveal] [--folder FOLDER]

Shows what a key is, where it is declared, set and read, and which line wins. Then, for each way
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
  -y, --yes        Ask nothing, as with no terminal: generate the secrets, and list what is left
  --folder FOLDER  Set this folder up (default: .)
  FILE             Set this file up (default: the one that the folder's template is for)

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
the default that the code gives it. Where Compose, a Dockerfile, a workflow or turbo.json passes those
keys on, it passes this one on too.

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
  --folder FOLDER  The program's folder (default: .)
${loaderHelp(19)}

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
${loaderHelp(25)}. May be repeated

Exits 1 on an error, and 2 on wrong usage or an unreadable path.

Examples:
  envsight check --write-baseline envsight-baseline.json
  envsight check --strict --baseline envsight-baseline.json
`;

const GENERATE_HELP = `Usage: envsight generate markdown|types [--out FILE [--check]] [--folder FOLDER]

Describes the keys that the folder's templates and the schemas in its code declare. It takes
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
  ["compare", COMPARE_HELP],
  ["explain", EXPLAIN_HELP],
  ["export", EXPORT_HELP],
  ["generate", GENERATE_HELP],
  ["mcp", MCP_HELP],
  ["print", PRINT_HELP],
  ["readers", READERS_HELP],
  ["remove", REMOVE_HELP],
  ["rename", RENAME_HELP],
  ["run", RUN_HELP],
  ["setup", SETUP_HELP],
  ["sync", SYNC_HELP],
]);

/** A command's own help if it has one, and otherwise that of all. */
export function helpOn(command: string | undefined): string {
  return COMMAND_HELP.get(command ?? "") ?? HELP;
}
