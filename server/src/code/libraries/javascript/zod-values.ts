// What zod 3 and 4 do with one value. https://zod.dev/api
import { dependencyAt } from "../../../packages/package";
import { folderOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import { propertyOf } from "../../semantics";
import { constantOf, isConstant, numberOf, textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import {
  anyOf,
  ANYTHING,
  lenient,
  optional,
  sequence,
  UNCHANGED,
  UNTOLD,
  type Validator,
  withoutClaims,
} from "../common/validator";
import { conversionBy, testBy } from "./callbacks";
import { type Chain, chainOf, constantsOf, membersOf, type Step, wordSet } from "./chains";

/** The module, with its subpath, and the `z` in it. */
export const NAMESPACE = /^(?:zod|@hono\/zod-openapi|nestjs-zod|astro)(?:\/[\w/-]+)?\.(?:z\.)?/;
const TRUTHY = ["true", "1", "yes", "on", "y", "enabled"];
const FALSY = ["false", "0", "no", "off", "n", "disabled"];
/** These may refuse a value, but neither change nor rescue one. */
const NEUTRAL = wordSet(`superRefine brand readonly register openapi nullable nonoptional multipleOf step safe
  cuid cuid2 ulid nanoid emoji base64 base64url hex jwt ip ipv4 ipv6 cidr cidrv4 cidrv6 hostname e164
  datetime date time duration iso.datetime iso.date iso.time iso.duration lowercase uppercase`);
const PLAIN_METHODS = checks.table({
  httpUrl: sequence(checks.URL_FORMAT, ANYTHING),
  "uuid guid uuidv4 uuidv7": checks.UUID,
  trim: checks.TRIM,
  toLowerCase: checks.LOWER_CASE,
  toUpperCase: checks.UPPER_CASE,
  finite: checks.FINITE,
  positive: checks.valueLimit("more than", 0),
  nonnegative: checks.valueLimit("at least", 0),
  negative: checks.valueLimit("less than", 0),
  nonpositive: checks.valueLimit("at most", 0),
  nonempty: checks.lengthLimit("at least", 1),
  "check overwrite": ANYTHING,
});
/** Since version 4, these stand alone too, as in `z.email()`. */
const FORMATS = wordSet("email url httpUrl uuid guid uuidv4 uuidv7");
/** Version 4 takes the white space out of a URL. */
const URL_FORMAT = sequence(checks.URL_FORMAT, { run: (value) => (/\s/.test(String(value)) ? UNTOLD : value) });
const VALUE_LIMITS = checks.table<checks.Relation>({
  gt: "more than",
  gte: "at least",
  lt: "less than",
  lte: "at most",
});

/** zod 4 refuses a little more than zod 3, which therefore stands in where the version cannot be told. */
function isVersion4({ namespace, path }: Chain, program: Program): boolean {
  if (/\/(?:v\d|mini)/.test(namespace)) return !namespace.includes("/v3");
  const range = dependencyAt(program.files, "npm", folderOf(path), "zod")?.range ?? "";
  return namespace.startsWith("zod") && /^[\^~]?4[\d.x]*$/.test(range);
}

export function zodValidator(schema: Value | undefined, program: Program): Validator {
  if (schema?.kind === "either") return anyOf(schema.choices.map((choice) => zodValidator(choice, program)));
  const chain = chainOf(schema, NAMESPACE);
  if (!chain) return ANYTHING;
  const context = { program, isVersion4: () => isVersion4(chain, program) };
  return chain.methods.reduce((inner, step) => afterMethod(inner, step, context), created(chain.first, context));
}

interface Context {
  readonly program: Program;
  readonly isVersion4: () => boolean;
}

function number({ isVersion4 }: Context): Validator {
  return isVersion4() ? sequence(checks.NUMBER, checks.FINITE) : checks.NUMBER;
}

function created(step: Step, context: Context): Validator {
  const { name, given } = step;
  const [first, second] = given;
  const inner = (schema: Value | undefined): Validator => zodValidator(schema, context.program);
  const coerces = propertyOf(first, "coerce") !== undefined;
  switch (name) {
    case "string":
      return coerces ? optional(checks.TEXT) : checks.TEXT;
    case "coerce.string":
      return optional(checks.TEXT);
    case "number":
      return sequence(coerces ? ANYTHING : checks.converted("number"), number(context));
    case "int":
      return sequence(checks.converted("integer"), checks.SAFE_INTEGER);
    case "coerce.number":
      return sequence({ run: Number }, number(context));
    case "boolean":
    case "coerce.boolean":
      return checks.anything("boolean");
    case "stringbool":
      return stringBoolean(first);
    case "enum":
    case "nativeEnum":
      return enumOf(constantsOf(first));
    case "literal":
      return enumOf(isConstant(first) ? [constantOf(first)] : constantsOf(first));
    case "union":
      return anyOf(membersOf(first).map(inner));
    case "array":
      return checks.anything("list");
    case "preprocess":
      return preprocessed(conversionBy(first), inner(second));
    case "optional":
    case "nullish":
    case "nullable":
    case "_default":
    case "pipe":
      return afterMethod(inner(first), { name: name.replace("_", ""), given: given.slice(1) }, context);
    default: {
      const isFormat = FORMATS.has(name) || (NEUTRAL.has(name) && name !== "date");
      return isFormat ? afterMethod(checks.TEXT, step, context) : ANYTHING;
    }
  }
}

/** Members that are not known may include `undefined`. */
function enumOf(values: ReturnType<typeof constantsOf>): Validator {
  return values ? checks.oneOf(values) : checks.anything("enum");
}

function preprocessed(conversion: Validator, inner: Validator): Validator {
  return conversion === ANYTHING ? lenient(inner) : sequence(conversion, inner);
}

function stringBoolean(options: Value | undefined): Validator {
  const words = (name: string, usual: string[]): string[] | undefined => {
    const given = propertyOf(options, name);
    return given ? constantsOf(given)?.map(String) : usual;
  };
  const truthy = words("truthy", TRUTHY);
  const falsy = words("falsy", FALSY);
  if (!truthy || !falsy) return checks.anything("boolean");
  const isSensitive = textOf(propertyOf(options, "case")) === "sensitive";
  return checks.booleanWords(truthy, falsy, (text) => (isSensitive ? text : text.toLowerCase()));
}

function afterMethod(inner: Validator, step: Step, context: Context): Validator {
  const [first] = step.given;
  switch (step.name) {
    case "optional":
    case "nullish":
    case "exactOptional":
      return optional(inner);
    case "default":
    case "prefault":
      return optional(inner, constantOf(first));
    case "catch":
      return { ...lenient(inner), fallback: inner.fallback ?? constantOf(first) };
    case "or":
      return anyOf([inner, zodValidator(first, context.program)]);
    case "describe":
      return { ...inner, documentation: textOf(first) };
    case "meta":
      return { ...inner, documentation: textOf(propertyOf(first, "description")) ?? inner.documentation };
    default: {
      const check = checkOf(step, inner.type, context);
      return check ? sequence(inner, check) : withoutClaims(inner);
    }
  }
}

function checkOf({ name, given }: Step, type: string | undefined, context: Context): Validator | undefined {
  const [first, second] = given;
  const relation = VALUE_LIMITS.get(name);
  if (relation) return checks.valueLimit(relation, numberOf(first));
  switch (name) {
    case "min":
      return checks.sizeLimit("at least", first, type);
    case "max":
      return checks.sizeLimit("at most", first, type);
    case "length":
      return checks.sizeLimit("exactly", first, type);
    case "int":
      return context.isVersion4() ? checks.SAFE_INTEGER : checks.INTEGER;
    case "email":
      return propertyOf(first, "pattern") ? { ...UNCHANGED, type: "email" } : checks.EMAIL;
    case "url":
      return propertyOf(first, "normalize") ? sequence(checks.URL_FORMAT, ANYTHING) : URL_FORMAT;
    case "regex":
      return checks.matching(first, context.program.testPattern);
    case "startsWith":
    case "endsWith":
    case "includes":
      return propertyOf(second, "position") ? UNCHANGED : checks.containing(name, first);
    case "refine":
      return propertyOf(second, "when") ? UNCHANGED : testBy(first);
    case "transform":
      return conversionBy(first);
    case "pipe":
      return zodValidator(first, context.program);
    default:
      return NEUTRAL.has(name) ? UNCHANGED : PLAIN_METHODS.get(name);
  }
}
