// The variables that shells keep for themselves. An assignment to one fails, is lost or steers the shell. Worse, the
// value may be run: as a prompt, or as arithmetic such as `a[$(command)]`.

function namesIn(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** With those of every POSIX shell. */
export const BASH_NAMES = namesIn(`
  _ IFS LINENO MAILCHECK MAILPATH OPTIND PPID PS0 PS1 PS2 PS3 PS4 PROMPT_COMMAND TMOUT
  DIRSTACK EPOCHREALTIME EPOCHSECONDS EUID FUNCNAME GROUPS HISTCMD PIPESTATUS RANDOM SECONDS SHELLOPTS SHLVL SRANDOM UID
  BASHOPTS BASHPID BASH_ALIASES BASH_ARGC BASH_ARGV BASH_ARGV0 BASH_CMDS BASH_COMMAND BASH_LINENO BASH_SOURCE
  BASH_SUBSHELL BASH_VERSINFO ZSH_VERSION
`);

/** Besides those of bash. */
export const ZSH_NAMES = namesIn(`
  ARGC COLUMNS EGID ERRNO FUNCNEST GID HISTCHARS HISTSIZE KEYBOARD_HACK KEYTIMEOUT LINES LISTMAX LOGCHECK MODULE_PATH
  NULLCMD PROMPT PROMPT2 PROMPT3 PROMPT4 READNULLCMD RPROMPT RPROMPT2 RPS1 RPS2 SAVEHIST SPROMPT TRY_BLOCK_ERROR
  TRY_BLOCK_INTERRUPT TTYIDLE USERNAME WATCH ZSH_EVAL_CONTEXT ZSH_SUBSHELL
  aliases argv builtins cdpath commands dirstack dis_aliases dis_builtins dis_functions dis_functions_source
  dis_galiases dis_patchars dis_reswords dis_saliases fignore fpath funcfiletrace funcsourcetrace funcstack functions
  functions_source functrace galiases histchars history historywords jobdirs jobstates jobtexts keymaps mailpath manpath
  module_path modules nameddirs options parameters patchars path pipestatus prompt psvar reswords saliases signals
  status termcap terminfo userdirs usergroups watch widgets zsh_eval_context zsh_scheduled_events
`);

/** Besides all that start with `fish_`. */
export const FISH_NAMES = namesIn(`
  _ FISH_VERSION PWD SHLVL argv history hostname pipestatus status status_generation umask version
`);
