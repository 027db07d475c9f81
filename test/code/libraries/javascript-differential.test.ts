// Holds each model to the real package. The schema source is generated here, so running it is harmless.
import * as envalid from "envalid";
import fc from "fast-check";
import Joi from "joi";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z as zod4 } from "zod";
import { z as zod3 } from "zod-3";
import { codeOf } from "../../support/project";
import { runs, scaled } from "../../support/random";

const pick = (...choices: string[]) => fc.constantFrom(...choices);
const words = (text: string) => pick(...text.trim().split(/\s+/));
const some = (part: fc.Arbitrary<string>, most: number, separator = "") =>
  fc.array(part, { maxLength: most }).map((parts) => parts.join(separator));
const all = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? pick(part) : part))).map((texts) => texts.join(""));

const EVERYDAY = [
  ...["", " ", "a", "A", " a ", "b", "abc", "ABCDEF", "ß", "😀😀", "a,b", "null", "{}", "[1", "two words"],
  ...["0", "-0", "1", "3", "5", "-3", "1.5", "5.", ".5", "1e1", "0x10", "+4", " 7 ", "007", "80", "65536", "12px"],
  ...["Infinity", "NaN", "9007199254740993", "true", "false", "TRUE", " true", "yes", "off", "t", "Y", "enabled"],
  ...["https://h.example", " https://h.example/a ", "localhost:80", "h.example", "/path", "http://", "::1", "10.0.0.1"],
  ...["a@h.example", "a@localhost", "a b@h.example", "é@h.example", "123e4567-e89b-42d3-a456-426614174000"],
];
const strange = some(pick(..."aA015.-+e:/@ _x\t\u00a0é"), 7);

function zodSource(ownBases: string, ownMethods: string) {
  const text = all(
    words("z.string() z.string() z.coerce.string()"),
    some(
      words(`.min(1) .min(3) .max(3) .length(2) .url() .email() .uuid() .regex(/^[a-z]+$/) .regex(/b/i) .trim()
        .toLowerCase() .toUpperCase() .startsWith("a") .endsWith("e") .includes("@") .nonempty() .base64()`),
      2,
    ),
  );
  const number = all(
    "z.coerce.number()",
    some(words(".int() .min(1) .max(10) .gt(3) .lte(5) .positive() .nonnegative() .negative() .finite() .step(2)"), 3),
  );
  const other = words(`z.enum(["a","b"]) z.literal("") z.literal("true") z.nativeEnum({A:"a"}) z.coerce.boolean()
    z.string().transform(Number).pipe(z.number().int().min(2)) z.any() z.undefined() z.coerce.date() ${ownBases}
    z.string().transform((s)=>parseInt(s,10)).pipe(z.number().max(9)) z.string().transform(parseFloat).pipe(z.number())
    z.string().transform((s)=>JSON.parse(s))`);
  const base = fc.oneof(text, number, other);
  const wrapped = fc.oneof(
    { weight: 5, arbitrary: base },
    all("z.union([", base, ",", base, "])"),
    all(base, words(".or( .pipe("), base, ")"),
    all(
      "z.preprocess(",
      words(
        `Number JSON.parse (s)=>s||undefined (s)=>s===""?undefined:s (s)=>s==="a"?"abc":s (s)=>s&&String(s).trim()?s:"a" (s)=>!s?"a":s (s)=>s?"a":s`,
      ),
      ",",
      base,
      ")",
    ),
  );
  const methods = `.optional() .nullish() .nullable() .default("a") .default(3) .catch("a") .describe("d") .readonly()
    .refine((s)=>!s||["true","a"].includes(s.toLowerCase?.())) .refine((s)=>s?.length>2&&!isNaN(s)) .refine((s)=>s>3)
    .refine((s)=>s===undefined||s==5) .transform((s)=>s==="a"?null:s) .transform((s)=>String(s).trim().toUpperCase())
    .refine((s)=>s!=="b") .transform((s)=>s==="true") ${ownMethods}`;
  return all(wrapped, some(words(methods), 2));
}

const valibotPipe = fc.oneof(
  all(
    "v.pipe(v.string(),",
    some(
      words(`v.minLength(3) v.maxLength(3) v.length(2) v.nonEmpty() v.url() v.email() v.uuid() v.digits() v.trim()
        v.regex(/^[a-z]+$/) v.toLowerCase() v.startsWith("a") v.includes("@") v.check((s)=>s!=="b") v.toUpperCase()
        v.transform((s)=>s+"a") v.picklist(["a","abc"]) v.minValue(3)`),
      3,
      ",",
    ),
    ")",
  ),
  all(
    "v.pipe(v.string(),",
    words("v.transform(Number) v.toNumber() v.transform(parseFloat) v.transform(JSON.parse)"),
    ",",
    some(words("v.number() v.integer() v.minValue(1) v.maxValue(10) v.gtValue(3) v.finite() v.safeInteger()"), 3, ","),
    ")",
  ),
  words(`v.picklist(["a","b"]) v.literal("") v.enum({A:"a"}) v.string() v.unknown()`),
);
const valibotSource = fc.oneof(
  { weight: 3, arbitrary: valibotPipe },
  all(words("v.optional( v.nullish( v.nullable("), valibotPipe, pick(")", ',"a")')),
  all("v.fallback(", valibotPipe, ',"a")'),
  all("v.union([", valibotPipe, ",", valibotPipe, "])"),
);

const envalidSource = all(
  "envalid.",
  words("str num bool port url email host json makeValidator((s)=>s.length)"),
  "({",
  some(
    words(`default:"" default:3 devDefault:"a" default:undefined choices:["a","b"] choices:[1,80] desc:"d"`),
    2,
    ",",
  ),
  "})",
);

const joiFlags = some(
  words(`.required() .optional() .allow("") .allow("b",null) .default("a") .empty("") .valid("a","abc") .valid(1,5)
    .invalid("b") .description("d") .failover("a") .custom((s)=>"a") .strict()`),
  2,
);
const joiBase = fc.oneof(
  all(
    "Joi.string()",
    some(
      words(`.min(0) .min(3) .max(3) .length(2) .uri() .uri({allowRelative:true}) .email({tlds:false}) .trim() .hex()
        .lowercase() .uppercase() .insensitive() .alphanum() .pattern(/^[a-z]+$/) .regex(/a/,{invert:true}) .hostname()
        .truncate()`),
      3,
    ),
  ),
  all(
    "Joi.number()",
    some(words(".integer() .port() .min(1) .min(5) .max(10) .greater(3) .positive() .precision(0)"), 3),
  ),
  all("Joi.boolean()", some(words('.truthy("yes") .falsy("0","off") .sensitive()'), 2)),
  words('Joi.any() Joi.valid("a") Joi.required()'),
);
const joiSource = all(
  fc.oneof({ weight: 6, arbitrary: joiBase }, all("Joi.alternatives().try(", joiBase, ",", joiBase, ")")),
  joiFlags,
);

const zodCase = (z, range: string, source: fc.Arbitrary<string>) => ({
  source,
  scope: { z },
  dependencies: { zod: range },
  program: (shape: string) => `import { z } from "zod"; z.object(${shape}).parse(process.env);`,
  // In an object, zod 4 tells a missing key from an undefined one. Making that object is slow.
  accepts: (KEY, env) => ("KEY" in env ? KEY.safeParse(env.KEY) : z.object({ KEY }).safeParse(env)).success,
});
const zod4Source = zodSource(
  `z.url() z.email() z.uuid() z.httpUrl() z.stringbool() z.stringbool({truthy:["Y"],case:"sensitive"})
    z.literal(["a","b"]) z.optional(z.url()) z.url({normalize:true}).endsWith("/")`,
  '.prefault("a") .meta({description:"d"})',
);

const LIBRARIES = {
  "zod 3": zodCase(zod3, "^3.25.0", zodSource("", "")),
  "zod 4": zodCase(zod4, "^4.1.0", zod4Source),
  "zod 4, where the version is not known": zodCase(zod4, "catalog:", zod4Source),
  valibot: {
    source: valibotSource,
    scope: { v },
    dependencies: { valibot: "1" },
    program: (shape: string) => `import * as v from "valibot"; v.parse(v.object(${shape}), process.env);`,
    accepts: (KEY, env) => v.safeParse(v.object({ KEY }), env).success,
  },
  envalid: {
    source: envalidSource,
    scope: { envalid },
    dependencies: { envalid: "8" },
    program: (shape: string) => `const envalid = require("envalid"); envalid.cleanEnv(process.env, ${shape});`,
    accepts(KEY, env) {
      let isAccepted = false;
      const reporter = ({ errors }) => void (isAccepted = !errors.KEY);
      envalid.cleanEnv({ ...env, NODE_ENV: "development" }, { KEY }, { reporter });
      return isAccepted;
    },
  },
  Joi: {
    source: joiSource,
    scope: { Joi },
    dependencies: { joi: "17" },
    program: (shape: string) => `import Joi from "joi"; Joi.attempt(process.env, Joi.object(${shape}));`,
    accepts: (schema, env) => !schema.validate(env.KEY).error,
  },
};

/** The libraries let the error of `JSON.parse` through, which stops the program as a refusal does. */
function unlessJsonIsBroken(accepts: () => boolean) {
  try {
    return accepts();
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

/** Nothing if the package does not allow that combination. */
function built(source: string, scope: object) {
  try {
    return new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));
  } catch {
    return undefined;
  }
}

test.each(Object.entries(LIBRARIES))(
  "%s: nothing that it accepts is refused, and most of what it refuses is",
  (_name, { source, scope, dependencies, program, accepts }) => {
    // A share of fewer schemas would say little.
    const sampling = { ...runs(1), numRuns: Math.max(60, scaled(60)) };
    const sources = [...new Set(fc.sample(source, sampling))].filter((each) => built(each, scope));
    const values = [undefined, ...EVERYDAY, ...fc.sample(strange, { ...runs(1), numRuns: 10 })];
    const wrong: string[] = [];
    let refused = 0;
    let caught = 0;
    for (let start = 0; start < sources.length; start += 100) {
      const batch = sources.slice(start, start + 100);
      const shape = `{${batch.map((each, at) => `KEY_${at}: ${each}`).join(",\n")}}`;
      const { declarations } = codeOf({ "package.json": JSON.stringify({ dependencies }), "env.ts": program(shape) });
      expect(declarations).toHaveLength(batch.length);
      batch.forEach((written, at) => {
        const schema = built(written, scope);
        for (const value of values) {
          const isRefused = value === undefined ? declarations[at].isRequired : declarations[at].judge(value);
          const isAccepted = unlessJsonIsBroken(() => accepts(schema, value === undefined ? {} : { KEY: value }));
          if (isAccepted && isRefused) wrong.push(`${written} ${JSON.stringify(value)}`);
          if (!isAccepted) refused++;
          if (!isAccepted && isRefused) caught++;
        }
      });
    }
    expect(wrong.slice(0, 12)).toEqual([]);
    expect(caught / refused).toBeGreaterThan(0.6);
  },
  600_000,
);
