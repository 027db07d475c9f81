// django-environ: https://django-environ.readthedocs.io/en/latest/types.html
import type { Located } from "../../parse/source-file";
import { entryNamed } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { asSetting, textOf } from "../../semantics/constants";
import { UNKNOWN, type Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { toDeclaration } from "../common/declaration";
import { argumentAt, type Call, callsNamed, idOf, nameOfExpression, placeIn, valueIfGiven } from "../common/syntax";
import { alsoAccepting, ANYTHING, lenient, type Validator } from "../common/validator";
import type { KeyDeclaration, SchemaLibrary } from "../schema";
import { INT, JSON_TEXT } from "./built-ins";
import { alwaysRuns } from "./control-flow";
import { callLibrary, type CallMeaning, type TypedCall } from "./typed-calls";

const NAME = "django-environ";
const DEFAULT_NAMES = checks.table({
  db: "DATABASE_URL",
  cache: "CACHE_URL",
  email: "EMAIL_URL",
  search: "SEARCH_URL",
});
const CASTS = checks.table({
  int: INT,
  // It drops whatever is not part of a number.
  float: checks.numberText((value) => /\p{Nd}/u.test(value)),
  // Whatever is not true is false.
  bool: checks.anything("boolean"),
  "str bytes": checks.anything("string"),
  path: checks.anything("path"),
  json: JSON_TEXT,
  "list tuple": checks.anything("list"),
  dict: ANYTHING,
  "url db db_url cache cache_url email email_url search_url channels channels_url": checks.anything("URL"),
});
const TAKES_CAST = new Set(["", "get_value", "list", "tuple", "dict"]);

/** An entry of `Env(DEBUG=(bool, False))`. */
function schemeEntry({ file, node }: Located): { cast: Located | undefined; fallback?: Located | undefined } {
  if (node.kind !== "list") return { cast: { file, node } };
  const [cast, fallback] = node.items.map((item) => ({ file, node: item }));
  return fallback ? { cast, fallback } : { cast: { file, node } };
}

/** What has been assigned to an attribute of the object by the time of the call. */
function attributeAt(program: Program, call: TypedCall, name: string): Value | undefined {
  const assignments = [...new Set([call.origin.file, call.file])].flatMap((file) =>
    file.outline.all("declaration").flatMap((node) => {
      const { target } = node;
      if (target.kind !== "member" || target.name !== name) return [];
      const isOwn = idOf(program.follow({ file, node: target.object })) === idOf(call.origin);
      return isOwn && (file !== call.file || node.end <= call.node.start) ? [{ file, node }] : [];
    }),
  );
  const last = assignments.at(-1);
  return last && !alwaysRuns(last) ? UNKNOWN : valueIfGiven(program, last);
}

/** With no cast, it takes the type of the default. */
function castLike(program: Program, fallback: Located | undefined): string {
  const value = valueIfGiven(program, fallback);
  if (value?.kind === "boolean") return "bool";
  if (!fallback || value?.kind !== "number") return "";
  const { file, node } = program.follow(fallback);
  // The evaluator does not tell `1.0` from `1`.
  const written = file.text.slice(node.start, node.end);
  return /^[\d_\s*+()-]+$/.test(written) ? "int" : "float";
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  const { method, origin } = call;
  const assigned = attributeAt(program, call, "prefix");
  const prefix = assigned ? textOf(assigned) : "";
  if (prefix === undefined || !(TAKES_CAST.has(method) || CASTS.has(method))) return undefined;
  const name = argumentAt(call, 0, "var");
  const defaultName = DEFAULT_NAMES.get(method.replace(/_url$/, ""));
  const scheme = origin.node.kind === "call" ? origin.node.named : undefined;
  const entry = scheme && entryNamed(scheme, prefix + (textOf(valueIfGiven(program, name)) ?? defaultName ?? ""));
  const declared = entry && schemeEntry(program.follow({ file: origin.file, node: entry }));
  const written = argumentAt(call, TAKES_CAST.has(method) ? 2 : 1, "default") ?? declared?.fallback;
  const isSchemeKnown = entry !== undefined || scheme?.every(({ kind }) => kind === "entry") === true;

  let cast = method;
  if (!CASTS.has(method)) {
    const given = argumentAt(call, 1, "cast") ?? declared?.cast;
    const isSmart = isSchemeKnown && !attributeAt(program, call, "smart_cast");
    cast = given || !isSmart ? nameOfExpression(given) : castLike(program, written);
  }
  const fallback = valueIfGiven(program, written);
  const validator = withExemptions(CASTS.get(cast) ?? ANYTHING, fallback);
  const isNeeded = isSchemeKnown && !nameOfExpression(origin).includes("FileAware");
  return { name, defaultName, prefix, validator, fallback, isNeeded };
}

/** `$OTHER` stands for another key. A value that equals the default is not cast, and an empty one equals `None`. */
function withExemptions(validator: Validator, fallback: Value | undefined): Validator {
  const mayBeNone = fallback !== undefined && !["text", "number", "boolean"].includes(fallback.kind);
  const uncast = mayBeNone ? "" : textOf(fallback);
  return alsoAccepting(validator, (value) => value.startsWith("$") || value === uncast);
}

function schemeOf(program: Program, { file, node: call }: Call): KeyDeclaration[] {
  return call.named.flatMap((entry) => {
    if (entry.kind !== "entry" || entry.key.kind !== "text") return [];
    const { cast, fallback } = schemeEntry(program.follow({ file, node: entry.value }));
    return toDeclaration({
      key: entry.key.text,
      place: placeIn(file, entry.key),
      library: NAME,
      // Nothing is cast until a call reads the key.
      validator: lenient(CASTS.get(nameOfExpression(cast)) ?? ANYTHING),
      fallback: asSetting(valueIfGiven(program, fallback)),
      documentation: entry.doc ?? "",
    });
  });
}

export const djangoEnviron: SchemaLibrary = callLibrary({
  name: NAME,
  searchWords: ["environ.Env", "environ.FileAwareEnv", "from environ import"],
  objects: /^environ\.(?:FileAware)?Env\(\)$/,
  meaningOf,
  schemesIn: (program, files) =>
    callsNamed(files, /^environ\.(?:FileAware)?Env$/).flatMap((call) => schemeOf(program, call)),
});
