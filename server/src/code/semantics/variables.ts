// Where the value of a name comes from: its assignments, a call's argument, or the world outside the file.
import type { Definition } from "../parse/scopes";
import type { Located } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import type { Step } from "../parse/tree/patterns";
import { recognised } from "./builtins";
import { either, guessOf, mapChoices } from "./choices";
import { classAround, isSelf } from "./classes";
import type { Evaluation } from "./evaluation";
import { ModuleSearch, sourceOfTarget } from "./imports";
import { LazyEntry, LazySource } from "./lazy";
import { moduleSystemOf } from "./modules";
import { localName } from "./names";
import { anyItemOf, unknownSpreadIn } from "./objects";
import { orElse } from "./operators";
import { withType } from "./types";
import {
  beside,
  type Expression,
  type Frame,
  isOpaque,
  listOf,
  LOCAL,
  NOTHING,
  objectOf,
  type Source,
  type Spread,
  UNKNOWN,
  type Value,
} from "./value";

type Name = Expression<NodeOf<"name">>;

/** The methods that call a function with each item of a list. */
const FOR_EACH_ITEM = new Set("forEach map flatMap filter find some every each select reject all? any?".split(" "));
const MOST_CHANGES = 32;
const MOST_CALLERS = 20;

export function sourcesOfName(run: Evaluation, use: Name): Source[] {
  const { file, node } = use;
  const owner = isSelf(node) ? classAround(file, node) : undefined;
  if (owner) return [{ value: { kind: "class", at: owner, isInstance: false, name: localName(owner) } }];
  const variable = file.scopes.variableOf(node);
  if (!variable) return [undeclared(run, use)];

  // `let env: Env;` is not one of the choices, but gives its type to them.
  const [first] = variable.definitions;
  const type = first?.steps.length === 0 ? first.declaration.type : undefined;
  const assigned = file.scopes.definitionsAt(node).filter((each) => each.declaration.value ?? each.parameterOf);
  if (assigned.length > 0) return assigned.flatMap((definition) => sourcesOfDefinition(run, use, definition, type));
  return [{ value: withType(run, { ...UNKNOWN, at: use, name: LOCAL + node.name }, type && { file, node: type }) }];
}

function undeclared(run: Evaluation, use: Name): Source {
  const { file, node } = use;
  const search = run.modules && !isSelf(node) ? new ModuleSearch(run, run.modules) : undefined;
  const found = search && moduleSystemOf(file.path)?.undeclared?.(search, use);
  if (found) return sourceOfTarget(run, found, node.name, file);
  return { value: recognised({ kind: "external", name: node.name, importer: file.path }, file) };
}

function sourcesOfDefinition(run: Evaluation, use: Name, definition: Definition, variableType?: Node): Source[] {
  const { declaration, parameterOf, fallback } = definition;
  // A rest parameter is a list, and not a part of one.
  const steps = parameterOf && declaration.target.kind === "spread" ? definition.steps.slice(1) : definition.steps;
  const type = declaration.type ?? (steps.length === 0 ? variableType : undefined);
  let sources = [sourceOfDeclaration(run, beside(use, declaration), type)];
  for (const [at, step] of steps.entries()) {
    const isFirstResult = at === 0 && step === 0 && declaration.value?.kind === "call";
    sources = sources.flatMap(({ value }) =>
      isFirstResult ? { value: firstResultOf(run, value) } : sourcesOfPart(run, value, step, use),
    );
  }
  if (!fallback) return sources;
  const value = either(sources.map((each) => each.value));
  return [{ value: orElse(value, () => run.valueOf(beside(use, fallback)), "missing") }];
}

/** What the whole target of a declaration or a parameter is given. */
export function sourceOfDeclaration(
  run: Evaluation,
  at: Expression<NodeOf<"declaration">>,
  type = at.node.type,
): Source {
  const { file, node } = at;
  const parent = file.outline.parentOf(node);
  const typed = (value: Value): Value => withType(run, value, type && { file, node: type });
  if (parent?.kind === "function" && parent.parameters.includes(node))
    return { value: typed(parameterValue(run, at, parent)) };
  if (!node.value) return { value: typed(UNKNOWN) };
  const given = run.sourceAt(beside(at, node.value));
  return type ? new LazySource(given.at, () => typed(given.value)) : given;
}

function sourcesOfPart(run: Evaluation, whole: Value, step: Step, { file }: Located): Source[] {
  // A rest has most of what the whole has.
  if (step === undefined) return [{ value: { ...UNKNOWN, guess: () => whole } }];
  return run.sourcesOfMember(whole, String(step), file);
}

/** The first result stands for a call that is not followed, as in Go's `folder, err := os.Getwd()`. */
function firstResultOf(run: Evaluation, results: Value): Value {
  return mapChoices(results, (choice) => {
    if (choice.kind === "list") return choice.items[0] ?? UNKNOWN;
    const guess = guessOf(choice);
    return guess && isOpaque(choice) ? { ...choice, guess: run.later(() => firstResultOf(run, guess())) } : choice;
  });
}

/** As a caller counts them, which leaves out Python's `self`. */
export function parametersOf({ parameters }: NodeOf<"function">): readonly Node[] {
  return parameters.filter((each) => each.kind !== "declaration" || !isSelf(each.target));
}

function parameterValue(run: Evaluation, at: Expression<NodeOf<"declaration">>, owner: NodeOf<"function">): Value {
  const { file, node } = at;
  const name = node.target.kind === "name" ? node.target.name : "";
  const position = parametersOf(owner).indexOf(node);
  const fallback = (): Value => (node.value ? run.valueOf(beside(at, node.value)) : NOTHING);
  let frame = at.frame;
  while (frame && frame.function !== owner) frame = frame.outer;
  if (frame && position >= 0) {
    if (node.target.kind === "spread") return listOf(frame.arguments.positional.slice(position));
    const given = argumentFor(run, frame, position, name, at);
    // A default stands in only for an argument that is left out.
    return mapChoices(given, (choice) => (choice.kind === "nothing" ? fallback() : choice));
  }

  const list = position === 0 ? listVisitedBy(run, beside(at, owner)) : undefined;
  if (list?.kind === "list") return anyItemOf(list);
  const guess = run.later(() => {
    const passed = file.scopes.callsOf(owner).flatMap(({ positional }) => positional[position] ?? []);
    return either(passed.slice(0, MOST_CALLERS).map((each) => run.valueOf({ file, node: each })));
  });
  const parameter: Value = { kind: "parameter", at: { file, node }, of: owner, name: LOCAL + name, guess };
  return node.value ? either([parameter, fallback()]) : parameter;
}

function argumentFor(run: Evaluation, frame: Frame, position: number, name: string, { file }: Located): Value {
  const { positional, named } = frame.arguments;
  const given = positional.slice(0, position + 1).some(unknownSpreadIn) ? UNKNOWN : positional[position];
  return given ?? either(run.sourcesOfMember(named, name.replace("$", ""), file).map(({ value }) => value));
}

/** The list in `list.map((item) => ...)`, given the callback. */
function listVisitedBy(run: Evaluation, callback: Expression): Value | undefined {
  const call = callback.file.outline.parentOf(callback.node);
  const callee = call?.kind === "call" ? call.callee : undefined;
  if (callee?.kind !== "member" || !FOR_EACH_ITEM.has(callee.name)) return undefined;
  return run.valueOf(beside(callback, callee.object));
}

/** A list or an object after what the file pushes to the variable or assigns into it, wherever that stands. */
export function afterChanges(run: Evaluation, value: Value, use: Name): Value {
  const changes = use.file.scopes.variableOf(use.node)?.changes ?? [];
  if (changes.length === 0) return value;
  const spreadOf = (change: Node): Spread => {
    const name = change.kind === "declaration" ? assignedKey(change.target) : undefined;
    if (name === undefined) return { spread: UNKNOWN };
    const assigned = objectOf([new LazyEntry(name, run.sourceAt(beside(use, change)))]);
    return { spread: either([objectOf([]), assigned]) };
  };
  return mapChoices(value, (choice) => {
    if (choice.kind === "list") return listOf([...choice.items, UNKNOWN]);
    if (choice.kind !== "object") return choice;
    const added = (): Spread[] => (changes.length > MOST_CHANGES ? [{ spread: UNKNOWN }] : changes.map(spreadOf));
    return { ...choice, parts: run.later(() => [...choice.parts(), ...added()]) };
  });
}

function assignedKey(target: Node): string | undefined {
  if (target.kind === "member") return target.name;
  return target.kind === "index" && target.index.kind === "text" ? target.index.text : undefined;
}
