// How each shell sets a variable to any text, and which names it cannot take.
import { BASH_NAMES, FISH_NAMES, ZSH_NAMES } from "./shell-names";

export interface Shell {
  readonly takes: (name: string) => boolean;
  /** A statement that exports the variable. The shell must take the name. */
  readonly assignment: (name: string, value: string) => string;
  /** An expression that is exactly that text. */
  readonly quoted: (text: string) => string;
  /** The line that runs what a command prints. */
  readonly evaluating: (command: string) => string;
}

const sh: Shell = {
  takes: (name) => /^[A-Za-z_]\w*$/.test(name) && !BASH_NAMES.has(name),
  assignment(name, value) {
    const statement = `export ${name}=${sh.quoted(value)}`;
    if (!ZSH_NAMES.has(name)) return statement;
    // The other shells take such names, and projects use some of them: USERNAME and GID.
    const warning = `echo 'envsight: left out ${name}, which zsh cannot take.' >&2`;
    return `if [ -n "\${ZSH_VERSION-}" ]; then ${warning}; else ${statement}; fi`;
  },
  quoted: (text) => `'${text.replaceAll("'", String.raw`'\''`)}'`,
  evaluating: (command) => `eval "$(${command})"`,
};

const fish: Shell = {
  takes: (name) => /^\w+$/.test(name) && !FISH_NAMES.has(name) && !/^_*fish_/.test(name),
  // `eval (…)` joins the lines with spaces, so each statement is one line and ends in a semicolon.
  assignment: (name, value) => `set -gx ${name} ${fish.quoted(value)};`,
  quoted: (text) => `'${text.replace(/[\\']/g, "\\$&").replaceAll("\n", String.raw`'\n'`)}'`,
  evaluating: (command) => `${command} | source`,
};

/** A run of printable ASCII, or else one UTF-16 code unit. */
const POWERSHELL_PIECE = /([ -~]+)|[^]/g;

const powershell: Shell = {
  takes: (name) => /^[\w.-]+$/.test(name),
  assignment: (name, value) => `\${env:${name}} = ${powershell.quoted(value)}`,
  // PowerShell decodes our output by the console's code page, splits it into lines, and ends a string at a curly quote.
  // So all but printable ASCII is written by its number.
  quoted(text) {
    const pieces = Array.from(text.matchAll(POWERSHELL_PIECE), ([piece, plain]) =>
      plain === undefined ? `[char]${piece.charCodeAt(0)}` : `'${plain.replaceAll("'", "''")}'`,
    );
    return pieces.length > 1 ? `-join (${pieces.join(", ")})` : (pieces[0] ?? "''");
  },
  evaluating: (command) => `${command} | Invoke-Expression`,
};

export const SHELLS: ReadonlyMap<string, Shell> = new Map(Object.entries({ sh, fish, powershell }));
