import { Evaluation } from "../evaluation";
import { isRuntime, LoadError, runtimeValue, type Failure, type Loader, type Lookup, type Reading } from "../loader";
import { USUAL_TRAITS } from "../traits";
import { SHELL_SYNTAX } from "./syntax";
import { DECLARATIONS, scanShellLine, type Command, type ShellAssignment, type ShellChunk } from "./commands";
import { expandWord, type Variables } from "./parameters";
import { literalText, type Word } from "./words";

const READ_ONLY = ["UID", "EUID", "PPID", "SHELLOPTS", "BASHOPTS", "BASH_VERSINFO"];
const SET_BY_SHELL =
  /^(?:_|BASH\w*|E?UID|PPID|PWD|PATH|S?RANDOM|SECONDS|EPOCH\w+|LINENO|HOSTNAME|(?:HOST|OS|MACH)TYPE|SHELL|SHLVL|TERM|IFS|GROUPS|PS4|OPT(?:IND|ERR))$/;
const SUCCEEDS = new Set(["", ":", "true", "echo", "set", "unset", ...DECLARATIONS]);
const STATUS_UNKNOWN = new Set(["[", "test", "cd", "command", "type", "printf", "hash"]);
const SETS_ANYTHING = new Set([".", "source", "eval", "read", "let"]);
const UNPAIRED: Failure = { kind: "rejects", reason: "a shell keyword or brace is unmatched" };

/** `set -a; source FILE`, with no program on the PATH. */
class Shell {
  private readonly run = new Evaluation();
  private readonly variables: Variables;
  private readonly readOnly = new Set(READ_ONLY);
  /** A variable that has been an array stays one, and is not exported. */
  private readonly arrays = new Set<string>();
  /** Above zero inside an `if`, a loop or a function, where a command may or may not run. */
  private depth = 0;
  private opener: ShellChunk | undefined;
  private succeeded: boolean | undefined = true;
  private mayHaveReturned = false;

  constructor(environment: Lookup) {
    const { run } = this;
    const ownValue: Lookup = (name) => (SET_BY_SHELL.test(name) ? runtimeValue(name) : undefined);
    this.variables = {
      get: run.metered((name) => run.values.get(name) ?? environment(name) ?? ownValue(name)),
      set: (name, value) => run.values.set(name, value),
    };
  }

  runLine(chunk: ShellChunk): void {
    this.run.noteRejection(chunk);
    let dropped = false;
    for (const command of chunk.commands ?? []) {
      this.nest(chunk, command.nesting);
      const runs: boolean | undefined = dropped || command.inSubshell ? false : this.willRun(command);
      if (command.inSubshell) this.succeeded = this.statusOf(command);
      if (runs === false) for (const assignment of command.assignments) this.run.expanded.set(assignment, undefined);
      else dropped = !this.runCommand(chunk, command, runs === true);
    }
  }

  finish(): Reading {
    for (const key of this.arrays) this.run.values.delete(key);
    if (this.depth > 0 && this.opener) this.run.failures.set(this.opener, UNPAIRED);
    return this.run;
  }

  private nest(chunk: ShellChunk, change: number): void {
    if (this.depth === 0 && change > 0) this.opener = chunk;
    if (this.depth + change < 0) this.run.failures.set(chunk, UNPAIRED);
    else this.depth += change;
  }

  private willRun({ after, name, operands }: Command): boolean | undefined {
    if (name === "" && operands.length > 0) {
      const text = this.expandOperands(operands);
      if (isRuntime(text)) return undefined;
      if (text.trim() !== "") return false;
    }
    if (this.depth > 0 || this.mayHaveReturned) return undefined;
    if (after !== "&&" && after !== "||") return true;
    return this.succeeded === undefined ? undefined : this.succeeded === (after === "&&");
  }

  private expandOperands(operands: readonly Word[]): string {
    try {
      return expandWord(operands.flat(), this.variables) ?? runtimeValue("");
    } catch (error) {
      if (error instanceof LoadError) return runtimeValue("");
      throw error;
    }
  }

  /** False if the shell drops the rest of the line. */
  private runCommand(chunk: ShellChunk, command: Command, isCertain: boolean): boolean {
    const { run } = this;
    const { name = "", assignments } = command;
    let completed = true;
    // `export` expands all its operands before it assigns any.
    const deferred: [string, string][] = [];
    for (const assignment of assignments) {
      const value = completed ? this.valueOf(chunk, assignment, isCertain) : undefined;
      if (value !== assignment.value) run.expanded.set(assignment, value);
      if (value === undefined && assignment.word) completed &&= name !== "" && this.readOnly.has(assignment.key);
      else if (value === undefined) run.values.set(assignment.key, runtimeValue(chunk.text));
      else if (name === "") run.values.set(assignment.key, value);
      else deferred.push([assignment.key, value]);
    }
    if (completed) for (const [key, value] of deferred) run.values.set(key, value);
    if (name !== "") this.runBuiltin(command, isCertain);
    this.succeeded = isCertain ? this.statusOf(command) : undefined;
    return completed;
  }

  private valueOf(chunk: ShellChunk, assignment: ShellAssignment, isCertain: boolean): string | undefined {
    const { key, word, value, appends } = assignment;
    if (!word) this.arrays.add(key);
    if (!word || this.readOnly.has(key)) return undefined;
    if (!isCertain) return runtimeValue(`${this.run.values.get(key) ?? ""} or ${chunk.text}`);
    if (value !== null && !appends) return value;
    return this.run.attempt(chunk, assignment, () => {
      const expanded = expandWord(word, this.variables);
      return appends && expanded !== undefined ? (this.variables.get(key) ?? "") + expanded : expanded;
    });
  }

  private runBuiltin({ name = "", operands, assignments }: Command, isCertain: boolean): void {
    const { values } = this.run;
    const named = name === "unset" ? operands.map((operand) => literalText(operand) ?? "") : [];
    for (const key of SETS_ANYTHING.has(name) ? [...values.keys()] : named) {
      const value = values.get(key);
      if (name === "unset" && isCertain) values.delete(key);
      else if (value !== undefined && !isRuntime(value)) values.set(key, runtimeValue(value ?? ""));
    }
    for (const operand of DECLARATIONS.has(name) ? operands : []) {
      // `export "KEY=value"` assigns too.
      const [, key, value = ""] = /^([A-Za-z_]\w*)=(.*)$/s.exec(this.expandOperands([operand])) ?? [];
      if (key !== undefined) values.set(key, isCertain ? value : runtimeValue(value));
    }
    if (name === "readonly") for (const { key } of assignments) this.readOnly.add(key);
    if (name === "return" || name === "exit" || name === "exec") this.mayHaveReturned = true;
  }

  private statusOf({ name, redirects, assignments }: Command): boolean | undefined {
    if (name === undefined || STATUS_UNKNOWN.has(name) || SETS_ANYTHING.has(name)) return undefined;
    if (!SUCCEEDS.has(name)) return false;
    return redirects || assignments.some(({ word }) => word?.some((part) => part.kind === "runtime"))
      ? undefined
      : true;
  }
}

function evaluate(chunks: readonly ShellChunk[], environment: Lookup): Reading {
  const shell = new Shell(environment);
  for (const chunk of chunks) shell.runLine(chunk);
  return shell.finish();
}

export const bash: Loader = {
  ...USUAL_TRAITS,
  id: "bash",
  name: "bash",
  version: "bash 5.2 (set -a; source)",
  scan: scanShellLine,
  evaluate,
  references: "above",
  skipsBom: false,
  misreads: ["\r\n", "\r"],
  invalidUtf8: "garbles",
  isShell: true,
  ownSyntax: SHELL_SYNTAX,
  readOnlyKeys: READ_ONLY,
};
