// From a field's annotation to what it accepts.
import type { Located } from "../../parse/source-file";
import type { Node } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import type { Class } from "../../semantics/classes";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import { callAt } from "../../source-facts";
import * as checks from "../common/checks";
import { type Call, keywordArgument } from "../common/syntax";
import { alsoAccepting, anyOf, ANYTHING, type Validator } from "../common/validator";
import { isFloat } from "./built-ins";
import { enumValues, isEnum, lineageOf } from "./classes";
import { constrained, isComplex, jsonList, jsonObject, PLAIN_TYPES } from "./pydantic-values";

export interface FieldType {
  readonly validator: Validator;
  readonly isOptional?: boolean;
  /** The model whose fields nest in this one. */
  readonly model?: Class | undefined;
  /** The `Field(...)` in its `Annotated`. */
  readonly field?: Call | undefined;
  /** Something that cannot be followed sees the value first. */
  readonly isPreprocessed?: boolean;
  /** The text must be JSON before any validator sees it. In a union it need not be. */
  readonly isDecoded?: boolean;
  /** What each value of a dictionary must be. */
  readonly entry?: Validator | undefined;
}

const MOST_STEPS = 200;
const UNKNOWN_TYPE: FieldType = { validator: ANYTHING };
const LIBRARY = /^(?:pydantic\w*|typing\w*|annotated_types|collections|pathlib|decimal|datetime)\./;
const LISTS = new Set("list List set Set frozenset FrozenSet tuple Tuple Sequence conlist conset".split(" "));
const OBJECTS = new Set(["dict", "Dict", "Mapping"]);
const HARMLESS_MARKS = new Set("AfterValidator PlainSerializer WrapSerializer Doc ForceDecode".split(" "));
const VALIDATOR_MARKS = new Set(["BeforeValidator", "WrapValidator", "PlainValidator"]);
const CONSTRAINING_MARKS = new Set(["Field", "StringConstraints", "Interval", "Len"]);
const SINGLE_LIMITS = checks.table({
  Gt: "gt",
  Ge: "ge",
  Lt: "lt",
  Le: "le",
  MinLen: "min_length",
  MaxLen: "max_length",
});

/** The short name of a built-in, or of something from pydantic or the standard library. */
export function knownName({ file, node }: Located): string {
  const name = nameAt(file, node);
  return LIBRARY.test(name) || !name.includes(".") ? lastPart(name) : "";
}

/** A member that is a number may be spelt in other ways, such as `1.0`. */
function members(values: readonly string[]): Validator {
  const numbers = values.some(isFloat) ? values.map(Number) : [];
  return alsoAccepting(checks.oneOf(values), (value) => numbers.includes(Number(value)));
}

function union(choices: readonly Validator[]): Validator {
  const types = [...new Set(choices.map(({ type }) => type))];
  const type = types.includes(undefined) ? undefined : types.join(" or ");
  // JSON is decoded first, and what comes of it may suit another choice.
  return choices.some(isComplex) ? checks.anything(type) : { ...anyOf(choices), type };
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
    const { validator } = this.ofGeneric(knownName(at(node.callee)), []);
    return { validator: constrained(validator, callAt(file, node).named) };
  }

  private ofGeneric(name: string, given: readonly Located[]): FieldType {
    const [first, ...rest] = given;
    if (LISTS.has(name)) {
      // Each place of a tuple has a type of its own.
      const isMixed = rest.some(({ node }) => node.kind !== "opaque" || node.type !== "ellipsis");
      return { validator: jsonList(this.ofItem(isMixed ? undefined : first)), isDecoded: true };
    }
    if (OBJECTS.has(name)) {
      const entry = this.ofItem(rest[0]);
      return { validator: jsonObject(entry), isDecoded: true, entry };
    }
    if (!first) return { validator: PLAIN_TYPES.get(name) ?? ANYTHING, isOptional: name === "Any" };
    if (name === "Optional") return { ...this.read(first), isOptional: true, isDecoded: false };
    if (name === "Union") return this.ofUnion(given);
    if (name === "Annotated") return rest.reduce((type, mark) => this.marked(type, mark), this.read(first));
    if (name !== "Literal") return UNKNOWN_TYPE;
    const values = given.map((each) => this.program.valueOf(each)).filter(({ kind }) => kind !== "nothing");
    const texts = values.flatMap((value) => (value.kind === "boolean" ? [] : (asSetting(value) ?? [])));
    return texts.length === values.length ? { validator: members(texts) } : UNKNOWN_TYPE;
  }

  private ofItem(written: Located | undefined): Validator {
    const type = written && this.read(written);
    return type && !type.isPreprocessed ? type.validator : ANYTHING;
  }

  private ofUnion(given: readonly Located[]): FieldType {
    const types = given.filter(({ node }) => node.kind !== "nothing").map((each) => this.read(each));
    const isOptional = types.length < given.length || types.some((type) => type.isOptional);
    if (types.length <= 1) return { ...(types[0] ?? UNKNOWN_TYPE), isOptional, isDecoded: false };
    const isPreprocessed = types.some((type) => type.isPreprocessed);
    return { validator: union(types.map((type) => type.validator)), isOptional, isPreprocessed };
  }

  private ofClass(found: Class): FieldType {
    const lineage = lineageOf(this.program, found);
    if (lineage.foreign.some((name) => /^pydantic.*\.Base(?:Model|Settings)$/.test(name)))
      return { validator: checks.anything("JSON"), model: found };
    const values = isEnum(lineage) ? enumValues(lineage) : undefined;
    return values ? { validator: members([...new Set(values.values())]) } : UNKNOWN_TYPE;
  }

  private marked(type: FieldType, written: Located): FieldType {
    const { file, node } = this.program.follow(written);
    const name = knownName({ file, node: node.kind === "call" ? node.callee : node });
    if (node.kind === "text" || HARMLESS_MARKS.has(name)) return type;
    const coerces = keywordArgument({ file, node }, "coerce_numbers_to_str") !== undefined;
    if (coerces || VALIDATOR_MARKS.has(name)) return { ...type, isPreprocessed: true };
    const limit = SINGLE_LIMITS.get(name);
    // Such as `NoDecode` and `Json`.
    if (node.kind !== "call" || !(limit ?? CONSTRAINING_MARKS.has(name)))
      return { ...type, isPreprocessed: true, isDecoded: false };
    const { positional, named } = callAt(file, node);
    const limits = limit && positional[0] ? new Map<string, Value>([[limit, positional[0]]]) : named;
    const field = name === "Field" ? { file, node } : type.field;
    return { ...type, validator: constrained(type.validator, limits), field };
  }
}
