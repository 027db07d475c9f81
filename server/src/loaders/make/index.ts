// A Makefile with `include .env` and `export`: the environment that its recipes get.
import { Evaluation } from "../evaluation";
import {
  LoadError,
  runtimeValue,
  type Assignment,
  type Chunk,
  type Loader,
  type Lookup,
  type Reading,
} from "../loader";
import { REASONS } from "../scanning";
import { USUAL_TRAITS } from "../traits";
import { isVariableName } from "../variable-name";
import { Conditions, TRUTH } from "./conditions";
import { splitWords } from "./expansion";
import { checkRule } from "./rules";
import { MAKE_SYNTAX, scan, type Definition, type MakeChunk } from "./statements";
import { Variables, type Variable } from "./variables";

const EMPTY_NAME = new LoadError("rejects", REASONS.emptyKey);
const STRAY_RECIPE = new LoadError("rejects", "a line that starts with a tab is taken for a recipe");
const NO_ENDIF = new LoadError("rejects", "a condition has no `endif`");
const EMPTY: Variable = { text: "", isExpanded: true, origin: "file" };

interface Defined {
  readonly chunk: Chunk;
  readonly name: string;
  readonly assignment: Assignment;
  readonly variable: Variable;
}

/** Make reads the whole file first, and expands what `=` defined only when it runs a recipe. */
class MakeRun {
  private readonly run = new Evaluation();
  private readonly variables: Variables;
  private readonly conditions: Conditions;
  private readonly definitions: Defined[] = [];
  private readonly unexported = new Set<string>();
  private outermostCondition: Chunk | undefined;
  private isInRule = false;

  constructor(environment: Lookup) {
    this.variables = new Variables(this.run, environment);
    this.conditions = new Conditions(this.variables);
  }

  read(chunk: MakeChunk): void {
    this.run.noteRejection(chunk);
    if (chunk.statement.kind === "blank") return;
    const [assignment] = chunk.assignments;
    // The attempt notes failures and lookups. An assignment that takes part gets its result in `finish`.
    this.run.attempt(chunk, assignment ?? standIn(""), () => {
      if (!this.isInRule || !chunk.text.startsWith("\t")) this.follow(chunk);
      return undefined;
    });
  }

  finish(): Reading {
    const { run, variables } = this;
    if (this.conditions.depth > 0 && this.outermostCondition) run.failures.set(this.outermostCondition, NO_ENDIF);
    variables.settle();
    for (const { chunk, name, assignment, variable } of this.definitions) {
      if (!isVariableName(name) || this.unexported.has(name)) continue;
      const value = run.attempt(chunk, assignment, () => variables.read(variable));
      const wins = variables.get(name) === variable;
      if (wins && value !== undefined) run.values.set(name, value);
      // Make never expands a definition that was replaced.
      if (!wins && run.failures.get(chunk)?.kind === "rejects") run.failures.delete(chunk);
    }
    for (const assignment of run.expanded.keys()) if (assignment.value === null) run.expanded.delete(assignment);
    return run;
  }

  private follow(chunk: MakeChunk): void {
    const { statement } = chunk;
    if (this.conditions.depth === 0) this.outermostCondition = chunk;
    if (statement.kind === "directive" && this.conditions.follow(statement.word, statement.rest)) return;
    if (this.conditions.active === TRUTH.no) return;
    this.isInRule = false;
    if (statement.kind === "definition") this.define(chunk, statement);
    else if (statement.kind === "directive") this.direct(chunk, statement.word, statement.rest);
    else if (chunk.text.startsWith("\t")) throw STRAY_RECIPE;
    else if (statement.kind === "other") this.isInRule = checkRule(statement.text, this.variables);
  }

  private define(chunk: Chunk, definition: Definition): void {
    const name = this.variables.expand(definition.name);
    if (name === "") throw EMPTY_NAME;
    const old = this.variables.get(name);
    let variable = this.variables.build(name, definition);
    if (this.conditions.active === TRUTH.unknown) variable = { ...variable, text: runtimeValue(name) };
    if (!old || replaces(definition, variable, old)) {
      this.variables.set(name, variable);
    } else if (old.origin === "environment") {
      // The program gets what the environment had.
      variable = { ...old, isExpanded: true, origin: "file" };
      this.variables.set(name, variable);
    }
    this.definitions.push({ chunk, name, assignment: chunk.assignments[0] ?? standIn(name), variable });
    if (definition.modifiers.includes("export")) this.export(chunk, name);
  }

  /** Other files that it includes are not followed. */
  private direct(chunk: Chunk, word: string, rest: string): void {
    for (const name of splitWords(this.variables.expand(rest))) {
      if (word === "undefine") this.variables.set(name, undefined);
      if (word === "unexport") this.unexported.add(name);
      if (word === "export") this.export(chunk, name);
    }
  }

  /** A name that the file has not defined is exported too: empty, or with make's default. */
  private export(chunk: Chunk, name: string): void {
    this.unexported.delete(name);
    const old = this.variables.get(name);
    if (old && old.origin !== "default") return;
    const variable: Variable = { ...(old ?? EMPTY), origin: "file" };
    this.variables.set(name, variable);
    this.definitions.push({ chunk, name, assignment: standIn(name), variable });
  }
}

function replaces({ operator }: Definition, variable: Variable, old: Variable): boolean {
  if (operator === "?=" || (operator === "+=" && variable.text === old.text)) return false;
  return old.origin !== "override" || variable.origin === "override";
}

/** For an expansion on a line that has no assignment. */
function standIn(key: string): Assignment {
  return { key, keyStart: 0, valueStart: 0, valueEnd: 0, value: null };
}

/** A caller may add a chunk that only repeats the environment, for the loaders that do not see that. */
function isOwn(chunk: Chunk): chunk is MakeChunk {
  return "statement" in chunk;
}

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = new MakeRun(environment);
  for (const chunk of chunks.filter(isOwn)) run.read(chunk);
  return run.finish();
}

export const make: Loader = {
  ...USUAL_TRAITS,
  id: "make",
  name: "make",
  version: "GNU Make 4.3 (include .env)",
  scan,
  evaluate,
  references: "all",
  skipsBom: true,
  misreads: ["\r"],
  invalidUtf8: "garbles",
  escapesDollarByDoubling: true,
  ownSyntax: MAKE_SYNTAX,
  refersInParentheses: true,
  bareName: /^\w/,
};
