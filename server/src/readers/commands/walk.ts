// Follows a script from top to bottom, with its variables, its folder and its branches. Nothing is run.
import type { Survey } from "../survey";
import type { Arm, Command } from "./command";
import { expand, expandWord, MAX_DEPTH, MAX_VALUE_LENGTH, type Scope } from "./expansion";
import { ASSIGNMENT, handedOn, scriptArguments, scriptCall, withoutLaunchers } from "./launchers";
import { candidatesOf } from "./paths";
import { statementsIn, type Statement, type Word } from "../../formats/shell";
import { delegationIn, foldersByName } from "./workspaces";

/** Text that one shell runs. */
export interface Script {
  readonly source: string;
  readonly name: string | undefined;
  readonly folders: readonly string[];
  readonly text: string;
  /** The scripts that `npm run` finds from here. */
  readonly siblings?: ReadonlyMap<string, string>;
}

const KEYWORDS = new Set(["if", "then", "elif", "else", "fi", "while", "until", "do", "done", "esac", "{", "}", "!"]);
const DECLARATIONS = new Set(["export", "local", "readonly", "declare"]);
const MESSAGES = new Set(["echo", "printf"]);

class Walk implements Scope {
  readonly commands: Command[] = [];
  readonly variables = new Map<string, string>();
  readonly top: string;
  private folders: readonly string[] = [];
  private previousFolders: readonly string[];
  private arms: readonly Arm[] = [];
  private readonly shell = Symbol();
  private depth = 0;
  private readonly called = new Set<string>();

  constructor(
    private readonly survey: Survey,
    private readonly script: Script,
  ) {
    this.top = survey.files.repositoryOf(survey.root) ?? survey.root;
    this.previousFolders = script.folders;
    this.moveTo(script.folders);
    this.variables.set("0", script.source).set("BASH_SOURCE", script.source);
    this.variables.set("PSScriptRoot", `${script.source}/..`);
  }

  subshell(text: string): void {
    if (this.depth >= MAX_DEPTH) return;
    const { folders, arms } = this;
    const outer: (readonly string[])[] = [];
    this.depth++;
    for (const statement of statementsIn(text)) {
      for (const { start, end } of statement.nested) this.subshell(text.slice(start, end));
      this.statement(statement);
      if (statement.operator === "(") outer.push(this.folders);
      if (statement.operator === ")") this.moveTo(outer.pop() ?? this.folders);
      if (statement.operator === ";;") this.nextArm();
    }
    this.depth--;
    this.arms = arms;
    this.moveTo(folders);
  }

  private statement({ words, text }: Statement): void {
    const own = this.afterKeywords(words);
    const values = own.map(({ value }) => value);
    if (DECLARATIONS.has(values[0] ?? "") || values.every((value) => ASSIGNMENT.test(value))) {
      for (const value of values) this.assign(value);
    }
    this.run(
      own.flatMap((word) => expandWord(word, this)),
      text,
    );
  }

  private afterKeywords(words: readonly Word[]): readonly Word[] {
    for (const [at, { value }] of words.entries()) {
      const opens = value === "if" || value === "case";
      if (opens) this.arms = [...this.arms, { choice: Symbol(), index: 0 }];
      if (value === "elif" || value === "else") this.nextArm();
      if (value === "fi" || value === "esac") this.arms = this.arms.slice(0, -1);
      if (value === "function" && words[at + 2]?.value === "{") return words.slice(at + 3);
      if (!KEYWORDS.has(value)) return words.slice(at);
    }
    return [];
  }

  private nextArm(): void {
    const arm = this.arms.at(-1);
    if (arm) this.arms = [...this.arms.slice(0, -1), { choice: arm.choice, index: arm.index + 1 }];
  }

  private assign(word: string): void {
    const [, name, plus, written = ""] = ASSIGNMENT.exec(word) ?? [];
    if (name === undefined) return;
    const before = plus ? (this.variables.get(name) ?? "") : "";
    const value = before + expand(written.replace(/^\((.*)\)$/s, " $1"), this);
    // An argument may replace the default, but the default is all that can be known.
    const isArgument = /^\$\{?(?:\d|OPTARG)/.test(value);
    if (!isArgument && value.length <= MAX_VALUE_LENGTH) this.variables.set(name, value);
  }

  private run(written: readonly string[], text: string): void {
    const words = withoutLaunchers(written);
    const [program] = words;
    if (program === undefined || MESSAGES.has(program) || this.depth >= MAX_DEPTH) return;
    if (program === "cd" || program === "pushd" || program === "popd") return this.changeFolder(words);
    const delegation = delegationIn(words);
    if (delegation) return this.runIn(delegation.target, delegation.words, text);
    const { source, name } = this.script;
    this.commands.push({
      source,
      script: name,
      folders: this.folders,
      words,
      text,
      shell: this.shell,
      arms: this.arms,
    });
    for (const inner of scriptArguments(words)) this.subshell(inner);
    if (this.callSibling(words)) return;
    this.depth++;
    this.run(handedOn(words), text);
    this.depth--;
  }

  private runIn(target: string, words: readonly string[], text: string): void {
    const { survey, folders } = this;
    const named = foldersByName(survey).get(target);
    const places = named === undefined ? this.foldersNamed(target) : [named];
    if (!places.some((folder) => survey.files.list(folder).size > 0)) return;
    this.moveTo(places);
    this.run(words, text);
    this.moveTo(folders);
  }

  /** The commands of a script that this one calls count as its own. */
  private callSibling(words: readonly string[]): boolean {
    const [name = "", ...passed] = scriptCall(words);
    const callee = this.folders[0] === this.script.folders[0] ? this.script.siblings?.get(name) : undefined;
    if (callee === undefined || name === this.script.name || this.called.has(name)) return false;
    this.called.add(name);
    this.subshell([callee, ...passed.map((word) => (/[\s;&|]/.test(word) ? `'${word}'` : word))].join(" "));
    return true;
  }

  private changeFolder([program, ...words]: readonly string[]): void {
    const target = words.find((word) => !/^(?:-[-PL]|\/d)$/.test(word)) ?? "";
    const next = program === "popd" || target === "-" ? this.previousFolders : this.foldersNamed(target);
    this.previousFolders = this.folders;
    this.moveTo(next);
  }

  private foldersNamed(word: string): readonly string[] {
    const { survey, script } = this;
    const fromHere = candidatesOf(survey, { source: script.source, folders: this.folders }, word);
    // An earlier `cd` may stand in a function or a branch that did not run.
    const choices = [fromHere, candidatesOf(survey, script, word)];
    const present = choices.map((folders) => folders.filter((folder) => survey.files.list(folder).size > 0));
    return present.find((folders) => folders.length > 0) ?? fromHere.slice(0, 1);
  }

  private moveTo(folders: readonly string[]): void {
    this.folders = folders;
    const [only] = folders;
    if (only !== undefined && folders.length === 1) this.variables.set("PWD", only);
    else this.variables.delete("PWD");
  }
}

export function commandsIn(survey: Survey, script: Script): Command[] {
  const walk = new Walk(survey, script);
  walk.subshell(script.text);
  return walk.commands;
}
