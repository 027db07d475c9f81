import { LOADER_IDS } from "../loaders";

export const HELP = `Envsight tells you what your loader really reads from a .env file.

Usage:
  envsight check [--loader ID]... [--format text|json|github] [--fix] [--strict] [PATH...]
  envsight explain KEY [--mode MODE] [--json] [--reveal] [--folder FOLDER]
  envsight print [--loader ID] [--mode MODE] [--json] [--reveal] [FILE...]
  envsight run   [--loader ID] [--mode MODE] [--file FILE]... -- COMMAND...
  envsight readers [--json] [PATH...]
  envsight compare [--json] [--reveal] [FOLDER]
  envsight sync  FILE
  envsight lsp

Commands:
  check   Report problems in env files. Searches folders (default: .), git-ignored files included.
          Exits 1 on an error, and 2 on wrong usage or an unreadable path.
  explain Follow one key from its line to the program. See envsight explain --help.
  print   Show the values that the loader reads from each file alone (default: .env). Masks secrets.
  run     Check the files that the program's loader reads, then start the command with their values.
          Variables that are set already win, and a later --file beats an earlier one.
  readers Show what loads each env file, and the evidence.
  compare Show the env files of a folder (default: .) side by side, with secrets masked.
  sync    Add to an env file the keys of its template that it lacks, or create it.
          On a template, add the keys of its env file, without their secrets.
  lsp     Start the language server on standard input and output.

Options:
  --loader ID   Use this loader in place of the detected one:
                ${LOADER_IDS.replaceAll(",", "").replace(/(.{1,80})(?: |$)/g, "$1\n                ")}Add a version for an older one, as in dotenv@10.
  --format F    text (default), json, or github for annotations in GitHub Actions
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

const COMMAND_HELP = new Map([["explain", EXPLAIN_HELP]]);

/** A command's own help if it has one, and otherwise that of all. */
export function helpOn(command: string | undefined): string {
  return COMMAND_HELP.get(command ?? "") ?? HELP;
}
