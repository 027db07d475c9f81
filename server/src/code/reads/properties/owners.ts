// What an object whose property is named may be: the result of a schema, a table of keys, or just a value.
import { addNew } from "../../../collections";
import { isWithin } from "../../../workspace/paths";
import type { Program } from "../../program";
import { isEnvironmentValue } from "../accesses";
import { functionsIn } from "../callees";
import type { KeyText } from "../literal-read";
import { lookupsIn } from "../lookups";
import type { Parsed, Schema } from "../../libraries/schema";
import { nameAt, propertyOf, valueAt } from "../../semantics";
import { possibleValues } from "../../semantics/choices";
import { basesOf } from "../../semantics/classes";
import { dottedName, lastPart } from "../../semantics/names";
import { itemsOf } from "../../semantics/objects";
import { schemaInferredBy } from "../../semantics/types";
import { type Arguments, argumentsOf, callsBehind, UNKNOWN, type Value, type ValueOf } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";
import { mirroredBy, parsedBy, schemaCalling } from "./schema-mentions";

/** What a function such as `defineEnv` makes of the keys of that object. */
interface Keyed {
  readonly kind: "keyed";
  readonly keys: ValueOf<"object">;
}

export type Owner = Value | Parsed | Keyed;

const MOST_OWNERS = 200;

/** Takes every guess, since a use that is missed would be left behind by a rename. */
export class Owners {
  /** Each entry of an object asks for that object. */
  private readonly known = new Map<Node, Owner[]>();

  constructor(
    readonly program: Program,
    readonly schemas: readonly Schema[],
  ) {}

  at(expression: Located): Owner[] {
    const owners = this.known.get(expression.node) ?? this.of(this.program.valueOf(expression));
    this.known.set(expression.node, owners);
    return owners;
  }

  /** Without the values of which nothing is known. */
  of(value: Value): Owner[] {
    const values = possibleValues(value);
    for (const each of values)
      if (values.length < MOST_OWNERS) values.push(...this.behind(each).flatMap(possibleValues));
    return values.flatMap((each) => [
      ...this.parsedIn(each),
      ...this.keyedIn(each),
      ...(hasOwnProperties(each) ? [each] : []),
    ]);
  }

  /** With what they take over by a spread, from a base class or by embedding, as that has their properties too. */
  withParts(owners: readonly Owner[]): Owner[] {
    const all = [...owners];
    const seen = new Set<Node>();
    for (const owner of all) {
      if (all.length > MOST_OWNERS) break;
      if (owner.kind === "object")
        all.push(...owner.parts().flatMap((part) => ("spread" in part ? this.of(part.spread) : [])));
      if (owner.kind === "class" && addNew(seen, owner.at.node))
        all.push(...basesOf(owner.at).flatMap((node) => this.at({ file: owner.at.file, node })));
    }
    return all;
  }

  /** The objects in which a function looks up a text that it is given, as a service's `get(key)` does. */
  searchedBy(callee: Value, given: Arguments, isWanted: (name: KeyText) => boolean): Value[] {
    const { program } = this;
    const lookups = functionsIn(callee).flatMap((each) =>
      lookupsIn(program, each, given, { isWanted, target: "objects" }),
    );
    return lookups.flatMap(({ object }) => (object ? program.valueOf(object) : []));
  }

  /** What a call takes its properties from: the objects behind a proxy, and t3-env's `extends`. */
  private behind(value: Value): readonly Value[] {
    if (value.kind !== "call") return [];
    const name = dottedName(value.callee);
    if (lastPart(name) === "createEnv") return itemsOf(propertyOf(value.arguments.positional[0], "extends"));
    const [target = UNKNOWN, handler] = name === "Proxy" ? value.arguments.positional : [];
    const trap = propertyOf(handler, "get");
    const anyName: Value = { kind: "text", text: "name" };
    return trap ? this.searchedBy(trap, argumentsOf(target, anyName), (text) => text === anyName) : [];
  }

  private parsedIn(value: Value): Parsed[] {
    const held = callsBehind(value).flatMap(({ at }) => this.heldBy(at));
    switch (value.kind) {
      case "class":
        return this.heldBy(value.at);
      case "external":
        return this.global(value.importer, value.name);
      case "call":
        return [...held, ...this.parsedIn(value.callee)];
      case "member":
        return [...held, ...this.inMember(value)];
      case "parameter": {
        const { file, node } = value.at;
        const schema = value.of.parameters[0] === node ? schemaCalling(file, value.of) : undefined;
        return schema ? parsedBy(this.program, this.schemas, { file, node: schema }) : [];
      }
      case "type": {
        const { file, node } = value.at;
        const schema = schemaInferredBy(node);
        return schema
          ? parsedBy(this.program, this.schemas, { file, node: schema })
          : mirroredBy(this.schemas, file, node);
      }
      default:
        return held;
    }
  }

  private inMember({ object, property, at }: ValueOf<"member">): Parsed[] {
    const path = at?.file.path ?? "";
    const inner = this.parsedIn(object).flatMap((owner): Parsed[] => {
      const steps = [...owner.steps, property];
      const leadsOn = (declared: readonly string[]): boolean =>
        declared.length > steps.length && steps.every((step, index) => declared[index] === step);
      return owner.schema.declarations.some((each) => leadsOn(each.property)) ? [{ ...owner, steps }] : [];
    });
    return [...this.global(path, property), ...this.global(path, `.${property}`), ...inner];
  }

  private heldBy({ file, node }: Located): Parsed[] {
    const isHolder = ({ holder }: Schema): boolean =>
      holder?.path === file.path && holder.end === node.end && (holder.start === node.start || node.kind === "class");
    return this.schemas.filter(isHolder).map((schema) => ({ kind: "parsed", schema, steps: [] }));
  }

  /** Code outside every such folder is a layer or a package that any of them may use. */
  private global(path: string, name: string): Parsed[] {
    const giving = this.schemas.filter(({ globals }) => globals?.names.includes(name));
    const around = giving.filter(({ globals }) => globals && isWithin(path, globals.folder));
    return (around.length > 0 ? around : giving).map((schema) => ({ kind: "parsed", schema, steps: [] }));
  }

  /** `defineEnv({ X: ... })`: the function goes through its argument, and looks a name up in the environment. */
  private keyedIn(value: Value): Keyed[] {
    return callsBehind(value).flatMap(({ callee, arguments: given }) => {
      const positions = callee.kind === "function" ? keyTablesOf(callee.at) : [];
      const tables = positions.flatMap((at) => possibleValues(given.positional[at] ?? UNKNOWN));
      return tables.flatMap((keys): Keyed[] => (keys.kind === "object" ? [{ kind: "keyed", keys }] : []));
    });
  }
}

/** A struct literal has only the fields of its type. */
function hasOwnProperties(value: Value): boolean {
  if (value.kind === "object") return !value.at?.node.type;
  return ["class", "function", "module", "type", "environment"].includes(value.kind);
}

/** The positions of the parameters whose keys the function goes through, if it looks names up in the environment. */
function keyTablesOf({ file, node: callee }: Located<NodeOf<"function">>): number[] {
  const inside = nodesIn(callee);
  const positions = inside.flatMap((node) => {
    const listed = listedBy(file, node);
    const table = listed && valueAt({ file, node: listed });
    return table?.kind === "parameter" && table.of === callee ? callee.parameters.indexOf(table.at.node) : [];
  });
  const looksUp = (node: Node): boolean =>
    node.kind === "index" &&
    node.index.kind === "name" &&
    !file.scopes.isPattern(node) &&
    possibleValues(valueAt({ file, node: node.object })).some(isEnvironmentValue);
  return positions.length > 0 && inside.some(looksUp) ? positions : [];
}

/** The object whose keys a loop or a call goes through. */
function listedBy(file: SourceFile, node: Node): Node | undefined {
  if (node.kind === "unary" && node.operator === "each") return node.operand;
  const isListing = node.kind === "call" && ["Object.keys", "Object.entries"].includes(nameAt(file, node.callee));
  return isListing ? node.positional[0] : undefined;
}
