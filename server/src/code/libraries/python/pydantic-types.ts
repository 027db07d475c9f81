// From a field's annotation to what it accepts.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import { callAt } from "../../source-facts";
import type { Located } from "../../parse/source-file";
import { entryNamed, type Node, type NodeOf } from "../../parse/tree/nodes";
import { anything, type Expectation, oneOf } from "../common/expectation";
import { isFloat } from "./built-ins";
import { type Class, enumValues, isEnum, lineageOf } from "./classes";
import { constrained, jsonList, jsonObject, PLAIN_TYPES } from "./pydantic-values";

export interface FieldType {
  readonly expectation: Expectation;
  readonly isOptional?: boolean;
  /** The model whose fields nest in this one. */
  readonly model?: Class | undefined;
  /** The `Field(...)` in its `Annotated`. */
  readonly field?: Located<NodeOf<"call">> | undefined;
  /** Something that cannot be followed sees the value first. */
  readonly isPreprocessed?: boolean;
  /** The text must be JSON before any validator sees it. In a union it need not be. */
  readonly isDecoded?: boolean;
  /** What each value of a dictionary must be. */
  readonly entry?: Expectation | undefined;
}

const MOST_STEPS = 200;
const UNKNOWN_TYPE: FieldType = { expectation: anything() };
const LIBRARY = /^(?:pydantic\w*|typing\w*|annotated_types|collections|pathlib|decimal|datetime)\./;
const LISTS = new Set("list List set Set frozenset FrozenSet tuple Tuple Sequence conlist conset".split(" "));
const OBJECTS = new Set(["dict", "Dict", "Mapping"]);
const HARMLESS_MARKS = new Set("AfterValidator PlainSerializer WrapSerializer Doc ForceDecode".split(" "));
const VALIDATOR_MARKS = new Set(["BeforeValidator", "WrapValidator", "PlainValidator"]);
const CONSTRAINING_MARKS = new Set(["Field", "StringConstraints", "Interval", "Len"]);
const SINGLE_LIMITS = new Map(
  Object.entries({ Gt: "gt", Ge: "ge", Lt: "lt", Le: "le", MinLen: "min_length", MaxLen: "max_length" }),
);

/** The short name of a built-in, or of something from pydantic or the standard library. */
export function knownName({ file, node }: Located): string {
  const name = nameAt(file, node);
  return LIBRARY.test(name) || !name.includes(".") ? lastPart(name) : "";
}

function members(values: readonly string[]): Expectation {
  const hasNumbers = values.some(isFloat);
  return oneOf(values, (value) => values.includes(value) || (hasNumbers && values.map(Number).includes(Number(value))));
}

function union(choices: readonly Expectation[]): Expectation {
  if (choices.length === 1 && choices[0]) return choices[0];
  if (choices.every((choice) => choice.members))
    return members([...new Set(choices.flatMap((choice) => choice.members ?? []))]);
  const types = [...new Set(choices.map(({ type }) => type))];
  const type = types.includes(undefined) ? undefined : types.join(" or ");
  // JSON is decoded first, and what comes of it may suit another choice.
  if (types.includes("list") || types.includes("JSON")) return anything(type);
  const refuse: Expectation["refuse"] = (value) => {
    const refusals = choices.map((choice) => choice.refuse(value));
    if (refusals.includes(undefined)) return undefined;
    return { expected: [...new Set(refusals.map((each) => each?.expected))].join(", or "), about: "other" };
  };
  return { type, limits: [], refuse };
}

/** Reads one annotation. Aliases may refer to each other without end, so its steps are counted. */
export class TypeReader {
  private steps = 0;

  constructor(private readonly program: Program) {}

  read(written: Located): FieldType {
    if (++this.steps > MOST_STEPS) return UNKNOWN_TYPE;
    const { file, node } = this.program.follow(written);
    const at = (part: Node): Located => ({ file, node: part });
    if (node.kind === "class") return this.ofClass({ file, node });
    if (node.kind === "binary" && node.operator === "|") return this.ofUnion([at(node.left), at(node.right)]);
    if (node.kind === "index") {
      const given = node.index.kind === "list" ? node.index.items : [node.index];
      return this.ofGeneric(knownName(at(node.object)), given.map(at));
    }
    if (node.kind !== "call") return this.ofGeneric(knownName(at(node)), []);
    const { expectation } = this.ofGeneric(knownName(at(node.callee)), []);
    return { expectation: constrained(expectation, callAt(file, node).named) };
  }

  private ofGeneric(name: string, given: readonly Located[]): FieldType {
    const [first, ...rest] = given;
    if (LISTS.has(name)) {
      // Each place of a tuple has a type of its own.
      const isMixed = rest.some(({ node }) => node.kind !== "opaque" || node.type !== "ellipsis");
      return { expectation: jsonList(this.ofItem(isMixed ? undefined : first)), isDecoded: true };
    }
    if (OBJECTS.has(name)) {
      const entry = this.ofItem(rest[0]);
      return { expectation: jsonObject(entry), isDecoded: true, entry };
    }
    if (!first) return { expectation: PLAIN_TYPES.get(name) ?? anything(), isOptional: name === "Any" };
    if (name === "Optional") return { ...this.read(first), isOptional: true, isDecoded: false };
    if (name === "Union") return this.ofUnion(given);
    if (name === "Annotated") return rest.reduce((type, mark) => this.marked(type, mark), this.read(first));
    if (name !== "Literal") return UNKNOWN_TYPE;
    const values = given.map((each) => this.program.valueOf(each)).filter(({ kind }) => kind !== "nothing");
    const texts = values.flatMap((value) => (value.kind === "boolean" ? [] : (asSetting(value) ?? [])));
    return texts.length === values.length ? { expectation: members(texts) } : UNKNOWN_TYPE;
  }

  private ofItem(written: Located | undefined): Expectation {
    const type = written && this.read(written);
    return type && !type.isPreprocessed ? type.expectation : anything();
  }

  private ofUnion(given: readonly Located[]): FieldType {
    const types = given.filter(({ node }) => node.kind !== "nothing").map((each) => this.read(each));
    const isOptional = types.length < given.length || types.some((type) => type.isOptional);
    if (types.length <= 1) return { ...(types[0] ?? UNKNOWN_TYPE), isOptional, isDecoded: false };
    const isPreprocessed = types.some((type) => type.isPreprocessed);
    return { expectation: union(types.map((type) => type.expectation)), isOptional, isPreprocessed };
  }

  private ofClass(found: Class): FieldType {
    const lineage = lineageOf(this.program, found);
    if (lineage.foreign.some((name) => /^pydantic.*\.Base(?:Model|Settings)$/.test(name)))
      return { expectation: anything("JSON"), model: found };
    const values = isEnum(lineage) ? enumValues(lineage) : undefined;
    return values ? { expectation: members([...new Set(values.values())]) } : UNKNOWN_TYPE;
  }

  private marked(type: FieldType, written: Located): FieldType {
    const { file, node } = this.program.follow(written);
    const name = knownName({ file, node: node.kind === "call" ? node.callee : node });
    if (node.kind === "text" || HARMLESS_MARKS.has(name)) return type;
    if (node.kind === "call" && entryNamed(node.named, "coerce_numbers_to_str"))
      return { ...type, isPreprocessed: true };
    const limit = SINGLE_LIMITS.get(name);
    if (VALIDATOR_MARKS.has(name)) return { ...type, isPreprocessed: true };
    // Such as `NoDecode` and `Json`.
    if (node.kind !== "call" || !(limit ?? CONSTRAINING_MARKS.has(name)))
      return { ...type, isPreprocessed: true, isDecoded: false };
    const { positional, named } = callAt(file, node);
    const limits = limit && positional[0] ? new Map<string, Value>([[limit, positional[0]]]) : named;
    const field = name === "Field" ? { file, node } : type.field;
    return { ...type, expectation: constrained(type.expectation, limits), field };
  }
}
