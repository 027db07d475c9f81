// https://docs.nestjs.com/techniques/configuration#using-the-configservice
import { SCRIPT_FILES } from "../../../packages/source-names";
import type { SourceFile } from "../../parse/source-file";
import { entryNamed, isNamed, type Node, type NodeOf } from "../../parse/tree/nodes";
import { nameAt } from "../../semantics";
import { classAround, declarationsOfMember } from "../../semantics/classes";
import { argumentRead, parsedFramework } from "./places";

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
  const entries = provider.kind === "object" ? provider.entries : [];
  const injected = entryNamed(entries, "inject");
  if (injected?.kind !== "list" || entryNamed(entries, "useFactory") !== factory) return false;
  return namesService(file, injected.items[factory.parameters.indexOf(parameter)]);
}

function declaresService(file: SourceFile, declaration: NodeOf<"declaration">): boolean {
  const { type, value, decorators = [] } = declaration;
  if (namesService(file, type) || givesService(file, value) || isInjected(file, declaration)) return true;
  return decorators.some((each) => each.kind === "call" && namesService(file, each.positional[0]));
}

function isService(file: SourceFile, node: Node): boolean {
  const owner = classAround(file, node);
  if (owner && (isNamed(node, "this") || isNamed(node, "super")))
    return owner.node.bases.some((base) => namesService(file, base));
  if (owner && node.kind === "member" && isNamed(node.object, "this"))
    return declarationsOfMember(owner, node.name).some((field) => declaresService(file, field));
  if (node.kind !== "name") return givesService(file, node);
  const definitions = file.scopes.variableOf(node)?.definitions ?? [];
  return definitions.some(({ declaration }) => declaresService(file, declaration));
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
