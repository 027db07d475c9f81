// With these, the small functions that a schema checks a value with can be worked out for that value.
import { constant, constantOf, isConstant, type Primitive, textOf, textValue } from "../constants";
import { itemsOf } from "../objects";
import { listOf, merged, UNKNOWN, type Value } from "../value";
import * as common from "./common";

type Known = Exclude<Primitive, undefined>;

/** A function of constants. If any value is not one, or `compute` gives nothing, the result is unknown. */
function ofConstants(compute: (first: Known, second?: Known) => Primitive): common.Builtin {
  return (values) => {
    const [first, second, third] = values.map(constantOf);
    const isKnown = values.every((value) => constantOf(value) !== undefined) && third === undefined;
    const result = isKnown && first !== undefined ? compute(first, second) : undefined;
    return result === undefined ? UNKNOWN : constant(result);
  };
}

function ofTexts(compute: (text: string, other: string) => Primitive): common.Builtin {
  return ofConstants((text, other = "") =>
    typeof text === "string" && typeof other === "string" ? compute(text, other) : undefined,
  );
}

/** Values of different types are converted first, which is not followed. */
function comparison(holds: (left: Known, right: Known) => boolean): common.Builtin {
  return ofConstants((left, right) =>
    right !== undefined && typeof left === typeof right ? holds(left, right) : undefined,
  );
}

function equality(isEqual: boolean): common.Builtin {
  const compared = comparison((left, right) => (left === right) === isEqual);
  return (values, file) => {
    // `null` and `undefined` are not told apart, so two of them may or may not be equal.
    const isOneNothing = values.filter(({ kind }) => kind === "nothing").length === 1;
    return isOneNothing && values.every(isConstant) ? constant(!isEqual) : compared(values, file);
  };
}

const parsedFloat = ofConstants((value) => parseFloat(String(value)));
const parsedInteger = ofConstants((value, radix) => parseInt(String(value), Number(radix ?? 0)));
const textIncludes = ofTexts((text, part) => text.includes(part));

const includes: common.Builtin = (values, file) => {
  const [list, wanted, start] = values;
  if (list?.kind !== "list") return textIncludes(values, file);
  // An empty list is there to be filled.
  const isKnown = list.items.length > 0 && !start && [wanted, ...list.items].every(isConstant);
  return isKnown ? constant(list.items.map(constantOf).includes(constantOf(wanted))) : UNKNOWN;
};

const asString: common.Builtin = ([value, radix]) => {
  if (value?.kind === "text") return value;
  return constantOf(value) === undefined || radix ? UNKNOWN : textValue(String(constantOf(value)));
};

const keysOf: common.Builtin = ([object]) =>
  object?.kind === "object"
    ? listOf(object.parts().map((part) => ("spread" in part ? UNKNOWN : textValue(part.name))))
    : UNKNOWN;

function pattern([written, flagsGiven]: readonly Value[]): Value {
  const source = textOf(written);
  const flags = flagsGiven ? textOf(flagsGiven) : "";
  return source === undefined || flags === undefined ? UNKNOWN : { kind: "pattern", source, flags };
}

const ENVIRONMENTS = [
  String.raw`(?:\w+\.)?(?:process|[Bb]un|std-env)\.env`,
  String.raw`import\.meta\.env`,
  String.raw`\$env/dynamic/(?:private|public)\.env`,
  String.raw`Deno\.env\.toObject\(\)`,
  String.raw`vite\.loadEnv\(\)`,
  String.raw`dotenv\.config\(\)\.parsed`,
  // A page that is built once and deployed often gets the environment in a global, such as `window._env_`.
  String.raw`window\.(?:ENV|_\w*(?:env|ENV|CONFIG)\w*)`,
];

export const javascript: common.Builtins = {
  environments: new RegExp(`^(?:${ENVIRONMENTS.join("|")})$`),
  hasKeysAsProperties: true,
  environmentTypes: ["ProcessEnv"],
  constants: {
    ...common.each("__dirname import.meta.dirname import.meta.dir", common.ownFolder),
    ...common.each("__filename import.meta.filename import.meta.url", common.ownFile),
    "process.env.PWD": common.workingFolder,
  },
  functions: {
    ...common.each("path.join path.posix.join pathe.join", common.joined),
    ...common.each("path.resolve path.posix.resolve pathe.resolve", common.resolved),
    ...common.each("path.dirname path.posix.dirname pathe.dirname", common.parent),
    ...common.each("url.fileURLToPath url.pathToFileURL path.normalize", common.same),
    ...common.each("Object.freeze Object.seal structuredClone Promise.resolve", common.same),
    ...common.each("process.cwd Deno.cwd", common.workingFolder),
    ...common.each("URL url.URL", common.fileUrl),
    ...common.each("parseFloat Number.parseFloat", parsedFloat),
    ...common.each("parseInt Number.parseInt", parsedInteger),
    Number: ofConstants((value) => Number(value)),
    String: asString,
    isNaN: ofConstants((value) => Number.isNaN(Number(value))),
    "Number.isNaN": ofConstants((value) => Number.isNaN(value)),
    "Number.isInteger": ofConstants((value) => Number.isInteger(value)),
    "Number.isFinite": ofConstants((value) => Number.isFinite(value)),
    "Object.assign": merged,
    "Object.keys": keysOf,
    "Object.values": ([object]) => (object?.kind === "object" ? listOf(itemsOf(object)) : UNKNOWN),
    "Deno.env.get": common.keyOrEnvironment("Deno.env.get()"),
    RegExp: pattern,
  },
  methods: {
    toString: asString,
    trim: common.trimmed,
    toUpperCase: common.upperCased,
    toLowerCase: ofTexts((text) => text.toLowerCase()),
    startsWith: ofTexts((text, part) => text.startsWith(part)),
    endsWith: ofTexts((text, part) => text.endsWith(part)),
    includes,
    join: common.joinedItems,
  },
  properties: { ...common.each("pathname href", common.same), length: ofTexts((text) => text.length) },
  operators: {
    ...common.each("=== ==", equality(true)),
    ...common.each("!== !=", equality(false)),
    "<": comparison((left, right) => left < right),
    "<=": comparison((left, right) => left <= right),
    ">": comparison((left, right) => left > right),
    ">=": comparison((left, right) => left >= right),
    "+": common.sum,
    "/": ofConstants((left, right) =>
      typeof left === "number" && typeof right === "number" ? left / right : undefined,
    ),
    typeof: ofConstants((value) => typeof value),
  },
  wrappers: ["Proxy"],
};
