// Python's classes and enums, across files.
import type { Program } from "../../program";
import { nameAt, valueAt } from "../../semantics";
import { basesOf, type Class, declarationsIn, declaredName } from "../../semantics/classes";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import { idOf } from "../common/syntax";

export interface Lineage {
  /** The project's own classes. Each overrides those before it, and the class itself is last. */
  readonly classes: readonly Class[];
  /** The dotted names of the bases that are not the project's. */
  readonly foreign: readonly string[];
}

const MOST_CLASSES = 64;

export function lineageOf(program: Program, start: Class): Lineage {
  const classes: Class[] = [];
  const foreign: string[] = [];
  const seen = new Set<string>();
  const visit = (current: Class): void => {
    if (seen.has(idOf(current)) || seen.size >= MOST_CLASSES) return;
    seen.add(idOf(current));
    for (const node of basesOf(current).toReversed()) {
      const base = program.follow({ file: current.file, node: node.kind === "index" ? node.object : node });
      if (base.node.kind === "class") visit({ file: base.file, node: base.node });
      else foreign.push(nameAt(base.file, base.node));
    }
    classes.push(current);
  };
  visit(start);
  return { classes, foreign };
}

export function defines({ classes }: Lineage, ...names: string[]): boolean {
  return classes.some(({ node }) => declarationsIn(node).some((each) => names.includes(declaredName(each) ?? "")));
}

export function isEnum({ foreign }: Lineage): boolean {
  return foreign.some((name) => /^enum\.(?:Str|Int)?Enum$/.test(name));
}

/** Each member's value by its name. Nothing if one cannot be told, or if the enum finds its members in its own way. */
export function enumValues(lineage: Lineage): Map<string, string> | undefined {
  const own = lineage.classes.at(-1);
  const isCustom = defines(lineage, "_missing_", "__new__", "_generate_next_value_", "__get_pydantic_core_schema__");
  if (!own || isCustom || own.node.bases.some(({ kind }) => kind === "entry")) return undefined;
  if (own.node.members.some(({ kind }) => kind === "conditional")) return undefined;
  const values = new Map<string, string>();
  for (const member of declarationsIn(own.node)) {
    const name = declaredName(member) ?? "_";
    if (name.startsWith("_") || !member.value || member.value.kind === "function") continue;
    const isNamesake =
      lastPart(nameAt(own.file, member.value)) === "auto()" && lineage.foreign.includes("enum.StrEnum");
    const value = isNamesake ? name.toLowerCase() : asSetting(valueAt({ file: own.file, node: member.value }));
    if (value === undefined) return undefined;
    values.set(name, value);
  }
  return values.size > 0 ? values : undefined;
}
