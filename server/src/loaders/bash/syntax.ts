const COMMAND_WORDS = `
  if then elif else fi for while until do done case esac export unset source declare typeset readonly local alias
  eval echo test return function cd umask ulimit shopt`;

const STARTS = [
  new RegExp(String.raw`(?:${COMMAND_WORDS.trim().split(/\s+/).join("|")})(?:[\s;]|$)`),
  /set\s+[-+]/,
  /[.:{}!]\s|[{}]$/,
  /\[\[? /,
  // A function's definition.
  /[\w-]+ *\(\)/,
  // `A+=x` and `A[0]=x`.
  /\w+(?:\[\w+\]\+?|\+)=/,
];

/** The start of a line that is plainly meant as shell code. */
export const SHELL_SYNTAX = new RegExp(`^(?:${STARTS.map(({ source }) => source).join("|")})`);
