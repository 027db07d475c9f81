// Where the value of `owner.name` comes from, for each kind of owner.
import { moduleSystemOf } from "./modules";
import type { Located, SourceFile } from "../parse/source-file";
import { lastName, type Node, type NodeOf } from "../parse/tree/nodes";
import { builtinOf, builtinsOf, recognised } from "./builtins";
import { choicesOf, either, guessOf } from "./choices";
import { basesOf, type Class, declarationsOfMember } from "./classes";
import type { Evaluation } from "./evaluation";
import { ModuleSearch, sourceOfTarget } from "./imports";
import { externalRoot, nameAfter } from "./names";
import { unknownSpreadIn } from "./objects";
import { propertiesOfType, withType } from "./types";
import { isOpaque, isUnknown, NOTHING, type Source, UNKNOWN, type Value, type ValueOf } from "./value";

/** A member that is looked for. The language of `file` decides what is built in; `at` is where it is written. */
export interface Wanted {
  readonly name: string;
  readonly file: SourceFile | undefined;
  readonly at?: Located;
}

const MOST_BASES = 64;

export function sourcesOfMember(run: Evaluation, owner: Value, wanted: Wanted): Source[] {
  switch (owner.kind) {
    case "either":
      return owner.choices.flatMap((choice) => sourcesOfMember(run, choice, wanted));
    case "object":
      return inObject(run, owner, wanted);
    case "class":
      return [inClass(run, owner, wanted)];
    case "module":
      return inModule(run, owner, wanted);
    case "type":
      return [{ value: withType(run, opaqueMember(run, owner, wanted), typeOfProperty(owner.at, wanted.name)) }];
    default:
      return [{ value: builtInMember(owner, wanted) ?? opaqueMember(run, owner, wanted) }];
  }
}

export function memberOf(run: Evaluation, owner: Value, wanted: Wanted): Value {
  return either(sourcesOfMember(run, owner, wanted).map(({ value }) => value));
}

function builtInMember(owner: Value, { name, file }: Wanted): Value | undefined {
  // A module and its default export have one name. A method called `default`, as zod has, follows a call.
  if (name === "default" && externalRoot(owner)) return owner;
  if (owner.kind === "list" && /^\d+$/.test(name)) {
    const upToItem = owner.items.slice(0, Number(name) + 1);
    return upToItem.some(unknownSpreadIn) ? UNKNOWN : (upToItem[Number(name)] ?? UNKNOWN);
  }
  if (owner.kind === "environment" && (!file || builtinsOf(file).hasKeysAsProperties)) {
    const variable: Value = { kind: "variable", key: name, name: nameAfter(owner, `.${name}`) };
    return file ? recognised(variable, file) : variable;
  }
  const value = file && owner.kind === "text" && builtinOf(builtinsOf(file).properties, name)?.([owner], file.path);
  return value && !isOpaque(value) ? value : undefined;
}

function opaqueMember(run: Evaluation, owner: Value, wanted: Wanted, ownGuess?: () => Value): Value {
  const { name: property, file, at } = wanted;
  const guessOfOwner = guessOf(owner);
  const guess = ownGuess ?? (guessOfOwner && (() => memberOf(run, guessOfOwner(), wanted)));
  const name = nameAfter(owner, `.${property}`);
  const member: Value = { kind: "member", object: owner, property, at, name, guess: guess && run.later(guess) };
  return file ? recognised(member, file) : member;
}

function inObject(run: Evaluation, owner: ValueOf<"object">, wanted: Wanted): Source[] {
  const found: Source[] = [];
  for (const part of owner.parts(wanted.name).toReversed()) {
    if (!("spread" in part)) {
      if (part.name === wanted.name) return [part, ...found];
      continue;
    }
    const spread = sourcesOfMember(run, part.spread, wanted);
    found.unshift(...spread.filter((each) => each.at ?? each.value !== NOTHING));
    if (spread.every((each) => each.at ?? (each.value !== NOTHING && !isUnknown(each.value)))) return found;
  }
  // A struct has the fields and methods of its type, also those that its literal leaves out.
  if (owner.at?.node.type) return [{ value: opaqueMember(run, owner, wanted) }, ...found];
  const mayLack = found.every((each) => each.at ?? !isUnknown(each.value));
  return mayLack ? [{ value: NOTHING }, ...found] : found;
}

function inModule(run: Evaluation, owner: ValueOf<"module">, wanted: Wanted): Source[] {
  const { module, name, importer } = owner;
  const search = run.modules && new ModuleSearch(run, run.modules);
  const found = search?.inModule(module, wanted.name);
  if (found && wanted.file) return [sourceOfTarget(run, found, `${name}.${wanted.name}`, wanted.file)];
  const whole = search && module.system.wholeOf?.(search, module);
  return sourcesOfMember(run, whole ? run.valueOf(whole) : { kind: "external", name, importer }, wanted);
}

/** The class and those of the project that it inherits from, the nearest first. */
function lineageOf(run: Pick<Evaluation, "valueOf">, start: Class): Class[] {
  const lineage = [start];
  for (const each of lineage) {
    // Python gives a generic base its arguments as an index.
    const bases = basesOf(each).map((node) => (node.kind === "index" ? node.object : node));
    for (const base of bases.flatMap((node) => choicesOf(run.valueOf({ file: each.file, node })))) {
      const isNew = base.kind === "class" && !lineage.some(({ node }) => node === base.at.node);
      if (isNew && lineage.length < MOST_BASES) lineage.push(base.at);
    }
  }
  return lineage;
}

function inClass(run: Evaluation, owner: ValueOf<"class">, wanted: Wanted): Source {
  const declaredIn = (home: Class): Source | undefined => {
    const declarations = declarationsOfMember(home, wanted.name);
    if (declarations.length > 0) return declaredMember(run, owner, home.file, declarations, wanted);
    const method = methodApart(run, home, wanted.name);
    return method && run.sourceAt(method);
  };
  const own = declaredIn(owner.at);
  if (own) return own;
  for (const base of lineageOf(run, owner.at).slice(1)) {
    const inherited = declaredIn(base);
    if (inherited) return inherited;
  }
  return { value: opaqueMember(run, owner, wanted) };
}

/** A method is certain, and so is a constant of the class. An instance's field may have been given any value. */
function declaredMember(
  run: Evaluation,
  owner: ValueOf<"class">,
  file: SourceFile,
  declarations: readonly NodeOf<"declaration">[],
  wanted: Wanted,
): Source {
  const valueOf = (node: Node): Value => run.valueOf({ file, node });
  const last = declarations.at(-1);
  const isFixed = declarations.every((each) => file.outline.parentOf(each)?.kind === "class");
  if (!last?.value || !isFixed || (owner.isInstance && last.value.kind !== "function"))
    return { value: opaqueMember(run, owner, wanted, () => either(declarations.map(valueOf))) };
  return run.sourceAt({ file, node: last });
}

/** Go and Rust write a method apart from its type. */
function methodApart({ modules }: Evaluation, { file, node }: Class, name: string): Located | undefined {
  const type = lastName(file.outline.declarationOf(node)?.target);
  return type === undefined ? undefined : moduleSystemOf(file.path)?.methodOf?.(modules, file, type, name);
}

function typeOfProperty({ file, node: body }: Located, name: string): Located | undefined {
  const node = propertiesOfType(body).find(({ key, type }) => key.text === name && type)?.type;
  return node && { file, node };
}
