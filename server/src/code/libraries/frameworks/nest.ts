// https://docs.nestjs.com/techniques/configuration#using-the-configservice
import { nameAt } from "../../semantics";
import type { SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import { argumentRead, parsedFramework, SCRIPT_FILES } from "./places";

const SERVICE = "@nestjs/config.ConfigService";
const GETTERS = new Set(["get", "getOrThrow"]);
const PROVIDER_GETTER = /(?:^|\.)(?:get|resolve|inject)$/;

/** Also with type arguments, as in `ConfigService<Env, true>`. */
function namesService(file: SourceFile, type: Node | undefined): boolean {
  const named = type?.kind === "opaque" && type.type === "generic_type" ? type.children[0] : type;
  return named !== undefined && nameAt(file, named) === SERVICE;
}

/** `new ConfigService()` or `app.get(ConfigService)`. */
function givesService(file: SourceFile, node: Node | undefined): boolean {
  if (node?.kind !== "call") return false;
  if (namesService(file, node.callee)) return true;
  return PROVIDER_GETTER.test(nameAt(file, node.callee)) && namesService(file, node.positional[0]);
}

/** A parameter of `useFactory` gets what `inject` lists in its place. */
function isInjected(file: SourceFile, parameter: Node): boolean {
  const factory = file.outline.parentOf(parameter);
  if (factory?.kind !== "function") return false;
  const provider = file.outline.enclosing(factory, ({ kind }) => kind === "object");
  const entries = provider.kind === "object" ? provider.entries.filter((each) => each.kind === "entry") : [];
  const injected = entries.find((entry) => keyOf(entry) === "inject")?.value;
  if (injected?.kind !== "list" || !entries.some(({ value }) => value === factory)) return false;
  return namesService(file, injected.items[factory.parameters.indexOf(parameter)]);
}

function declaresService(file: SourceFile, declaration: NodeOf<"declaration">): boolean {
  const { type, value, decorators = [] } = declaration;
  if (namesService(file, type) || givesService(file, value) || isInjected(file, declaration)) return true;
  return decorators.some((each) => each.kind === "call" && namesService(file, each.positional[0]));
}

/** The fields of a class, with those that its constructor's parameters declare. */
function fieldsOf({ members }: NodeOf<"class">): NodeOf<"declaration">[] {
  const declarations = members.filter((member) => member.kind === "declaration");
  const constructor = declarations.find(({ target }) => target.kind === "name" && target.name === "constructor")?.value;
  const parameters = constructor?.kind === "function" ? constructor.parameters : [];
  return [...declarations, ...parameters.filter((parameter) => parameter.kind === "declaration")];
}

function isThis(node: Node): boolean {
  return node.kind === "name" && node.name === "this";
}

function isService(file: SourceFile, node: Node): boolean {
  const owner = file.outline.enclosing(node, ({ kind }) => kind === "class");
  const isOwn = isThis(node) || (node.kind === "name" && node.name === "super");
  if (owner.kind === "class" && isOwn) return owner.bases.some((base) => namesService(file, base));
  if (owner.kind === "class" && node.kind === "member" && isThis(node.object)) {
    const fields = fieldsOf(owner).filter(({ target }) => target.kind === "name" && target.name === node.name);
    return fields.some((field) => declaresService(file, field));
  }
  if (node.kind !== "name") return givesService(file, node);
  return (
    file.scopes.variableOf(node)?.definitions.some(({ declaration }) => declaresService(file, declaration)) ?? false
  );
}

/** As in `configService.get(key)`. */
export function isServiceGetter(file: SourceFile, { callee }: NodeOf<"call">): boolean {
  return callee.kind === "member" && GETTERS.has(callee.name) && isService(file, callee.object);
}

export const NEST = parsedFramework(SCRIPT_FILES, ["@nestjs/config"], (file) =>
  file.outline
    .all("call")
    .filter((call) => isServiceGetter(file, call))
    .flatMap((call) => argumentRead(file, call)),
);
