import type { Line } from "../analysis/line";
import { outcomeOf } from "../analysis/outcome";

const SHELL_COMMAND =
  /^(?:(?:if|then|elif|else|fi|for|while|until|do|done|case|esac|export|unset|source|declare|typeset|readonly|local|alias|eval|echo|test|return|function|cd|umask|ulimit|shopt)(?:[\s;]|$)|set\s+[-+]|[.:{}!]\s|[{}]$|\[\[? |[\w-]+ *\(\)|\w+(?:\[\w+\]\+?|\+)=)/;

export function isOnlySourced({ file }: Line): boolean {
  return file.isLoaderKnown && file.loaders.every((loader) => loader.isShell);
}

/** A file that only a shell sources may hold more than settings. */
export function isShellCode(line: Line): boolean {
  const [shell] = line.file.loaders;
  if (!shell || !isOnlySourced(line)) return false;
  const { failure, isSwallowed } = outcomeOf(line, shell);
  return isSwallowed || (!failure && looksLikeShellCode(line));
}

export function looksLikeShellCode({ statement: { text, start, end } }: Line): boolean {
  return SHELL_COMMAND.test(text.slice(start, end).trimEnd());
}
